find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

wright_add_objects(wright_test_code support engine models io cli)
target_link_libraries(wright_test_code PUBLIC wright_flags fmt::fmt hwy::hwy GTest::gtest
                                              GTest::gmock rapidcheck)
target_compile_options(wright_test_code PRIVATE -O0)
target_compile_definitions(wright_test_code PRIVATE WRIGHT_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                    WRIGHT_BINARY_DIR="${PROJECT_BINARY_DIR}")
if(NOT WRIGHT_UNITY)
  target_precompile_headers(wright_test_code PRIVATE <gmock/gmock.h> <rapidcheck.h>)
endif()

# wright_core comes first in every link, so that its optimised copies of inline functions win.
add_executable(wright-tests)
target_link_libraries(wright-tests PRIVATE wright_core wright_test_code wright_gpu_runtime
                                           GTest::gtest_main)
add_dependencies(wright-tests wright_program)
gtest_discover_tests(wright-tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)

# The tests with Cuda in their name run twice: above, on a GPU if there is one, and here.
if(WRIGHT_HAS_CUDA AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64")
  add_subdirectory(ptx_interpreter)
  add_executable(wright-emulated ../host/main.cpp)
  target_link_libraries(wright-emulated PRIVATE wright_core wright_cli ptxemu)
  add_dependencies(wright-tests wright-emulated)
  target_compile_definitions(wright_test_code PRIVATE WRIGHT_HAS_EMULATOR)

  add_executable(wright-tests-emulated)
  target_link_libraries(wright-tests-emulated PRIVATE wright_core wright_test_code ptxemu
                                                      GTest::gtest_main)
  gtest_discover_tests(wright-tests-emulated DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
                       TEST_PREFIX emulated. TEST_FILTER *Cuda*
                       PROPERTIES ENVIRONMENT PTXEMU_DEVICES=2)
endif()
