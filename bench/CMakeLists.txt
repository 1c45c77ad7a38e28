wright_add_objects(wright_bench_code .)
target_link_libraries(wright_bench_code PRIVATE wright_flags fmt::fmt nlohmann_json::nlohmann_json)
target_compile_definitions(wright_bench_code PRIVATE WRIGHT_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                     WRIGHT_BINARY_DIR="${PROJECT_BINARY_DIR}")

add_executable(wright-benchmarks)
target_link_libraries(wright-benchmarks PRIVATE wright_core wright_bench_code wright_gpu_runtime)
