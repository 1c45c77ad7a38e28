set(dependencies wright_flags fmt::fmt hwy::hwy nlohmann_json::nlohmann_json TBB::tbb
                 Threads::Threads ${WRIGHT_CSV_LIBRARY})

wright_add_objects(wright_engine models search)
target_link_libraries(wright_engine PRIVATE ${dependencies})

# Reading and writing take no measurable time, and optimising them fully doubles the build's.
wright_add_objects(wright_front api io report)
target_link_libraries(wright_front PRIVATE ${dependencies})
target_compile_options(wright_front PRIVATE -Og)

# Everything below the command line, short of a CUDA runtime.
add_library(wright_core INTERFACE)
target_sources(wright_core INTERFACE $<TARGET_OBJECTS:wright_engine> $<TARGET_OBJECTS:wright_simd>
                                     $<TARGET_OBJECTS:wright_front>)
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
