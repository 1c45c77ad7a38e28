set(dependencies wright_flags fmt::fmt hwy::hwy nlohmann_json::nlohmann_json TBB::tbb
                 Threads::Threads pugixml::pugixml ${WRIGHT_CSV_LIBRARY} ${WRIGHT_ZIP_LIBRARY}
                 ${WRIGHT_UCHARDET_LIBRARY})

# The layers, from the bottom up. docs/architecture.md draws them.
wright_add_layer(io LIBRARIES ${dependencies} taocpp::pegtl)
wright_add_layer(problem USES kernels LIBRARIES ${dependencies})
wright_add_layer(search USES problem io LIBRARIES ${dependencies})
wright_add_layer(models USES problem io LIBRARIES ${dependencies})
wright_add_layer(report USES problem io LIBRARIES ${dependencies})
wright_add_layer(api USES search models LIBRARIES ${dependencies})
wright_add_layer(study USES api report LIBRARIES ${dependencies})
wright_add_layer(cli USES study LIBRARIES ${dependencies} CLI11::CLI11)

# The upper layers take no measurable time, and optimising them fully would double the build time.
target_compile_options(wright_io PRIVATE -O2)
foreach(layer api report study)
  target_compile_options(wright_${layer} PRIVATE -Og)
endforeach()
target_compile_options(wright_cli PRIVATE -O0)
# These two print schedules of up to a million jobs.
set_source_files_properties(report/result_json.cpp report/schedule_table.cpp PROPERTIES
                            COMPILE_OPTIONS -O2 SKIP_PRECOMPILE_HEADERS ON)

# Everything below the command line, except a CUDA runtime. The most optimised layers come first,
# because the linker keeps the first copy of an inline function.
add_library(wright_core INTERFACE)
foreach(layer search models problem kernels io api report study)
  target_sources(wright_core INTERFACE $<TARGET_OBJECTS:wright_${layer}>)
endforeach()
target_link_libraries(wright_core INTERFACE ${dependencies})
add_library(wright_gpu_runtime INTERFACE)
if(WRIGHT_HAS_CUDA)
  target_sources(wright_core INTERFACE $<TARGET_OBJECTS:wright_cuda>)
  target_link_libraries(wright_gpu_runtime INTERFACE CUDA::cudart_static)
endif()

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
