set(dependencies wright_flags fmt::fmt hwy::hwy nlohmann_json::nlohmann_json TBB::tbb
                 Threads::Threads pugixml::pugixml ${WRIGHT_CSV_LIBRARY} ${WRIGHT_ZIP_LIBRARY}
                 ${WRIGHT_UCHARDET_LIBRARY})

wright_add_objects(wright_engine problem models search)
target_link_libraries(wright_engine PRIVATE ${dependencies})

wright_add_objects(wright_io io)
target_link_libraries(wright_io PRIVATE ${dependencies} taocpp::pegtl)
target_compile_options(wright_io PRIVATE -O2)

# These take no measurable time, and optimising them fully doubles the build's.
wright_add_objects(wright_front api report study)
target_link_libraries(wright_front PRIVATE ${dependencies})
target_compile_options(wright_front PRIVATE -Og)
# Except for a million jobs.
set_source_files_properties(report/result_json.cpp report/schedule_table.cpp PROPERTIES
                            COMPILE_OPTIONS -O2 SKIP_PRECOMPILE_HEADERS ON)

# Everything below the command line, short of a CUDA runtime.
add_library(wright_core INTERFACE)
target_sources(wright_core INTERFACE $<TARGET_OBJECTS:wright_engine> $<TARGET_OBJECTS:wright_simd>
                                     $<TARGET_OBJECTS:wright_io> $<TARGET_OBJECTS:wright_front>)
target_link_libraries(wright_core INTERFACE ${dependencies})
add_library(wright_gpu_runtime INTERFACE)
if(WRIGHT_HAS_CUDA)
  target_sources(wright_core INTERFACE $<TARGET_OBJECTS:wright_cuda>)
  target_link_libraries(wright_gpu_runtime INTERFACE CUDA::cudart_static)
endif()

wright_add_objects(wright_cli cli)
target_link_libraries(wright_cli PRIVATE ${dependencies} CLI11::CLI11)
target_compile_options(wright_cli PRIVATE -O0)

add_executable(wright_program main.cpp)
target_link_libraries(wright_program PRIVATE wright_core wright_cli wright_gpu_runtime)
set_target_properties(wright_program PROPERTIES OUTPUT_NAME wright)

if(WRIGHT_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI COMPONENTS CXX QUIET)
endif()
if(WRIGHT_MPI AND MPI_CXX_FOUND)
  add_executable(wright-mpi mpi_main.cpp)
  target_link_libraries(wright-mpi PRIVATE wright_core wright_cli wright_gpu_runtime MPI::MPI_CXX)
endif()

# The library is shared so that its users need none of its dependencies' headers, nor CUDA.
add_library(wright_library SHARED)
add_library(wright::wright ALIAS wright_library)
target_link_libraries(wright_library PRIVATE wright_core wright_gpu_runtime)
target_link_options(wright_library PRIVATE LINKER:--exclude-libs,ALL LINKER:--no-undefined)
target_compile_features(wright_library PUBLIC cxx_std_20)
target_include_directories(wright_library PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                         $<INSTALL_INTERFACE:include>)
set_target_properties(wright_library PROPERTIES OUTPUT_NAME wright EXPORT_NAME wright
                                        VERSION ${PROJECT_VERSION} LINKER_LANGUAGE CXX
                                        SOVERSION ${PROJECT_VERSION_MAJOR})
