find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_library(WRIGHT_MPFR_LIBRARY mpfr REQUIRED)
include(GoogleTest)

wright_add_objects(wright_test_code support engine models gpu io cli)
target_sources(wright_test_code PRIVATE ../bench/census.cpp)
target_link_libraries(wright_test_code PUBLIC wright_flags fmt::fmt hwy::hwy GTest::gtest
                                              GTest::gmock rapidcheck ${WRIGHT_MPFR_LIBRARY})
target_compile_options(wright_test_code PRIVATE -O0)
target_compile_definitions(wright_test_code PRIVATE WRIGHT_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                    WRIGHT_BINARY_DIR="${PROJECT_BINARY_DIR}")
if(WRIGHT_SANITIZE)
  target_compile_definitions(wright_test_code PRIVATE WRIGHT_SANITIZED)
endif()
# The first configures Highway for itself, and the others overload the names of <cmath>.
set_source_files_properties(models/flexible_outlook_test.cpp support/precise.cpp
                            support/exact_orders.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(NOT WRIGHT_UNITY)
  target_precompile_headers(wright_test_code PRIVATE <gmock/gmock.h> <rapidcheck.h>)
endif()

# wright_core comes first in every link, so that its optimised copies of inline functions win.
add_executable(wright-tests)
target_link_libraries(wright-tests PRIVATE wright_core wright_test_code wright_gpu_runtime
                                           GTest::gtest_main)
add_dependencies(wright-tests wright_program)
gtest_discover_tests(wright-tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)

if(TARGET wright-mpi AND NOT WRIGHT_SANITIZE) # Open MPI leaks and races in code that is not ours
  add_dependencies(wright-tests wright-mpi)
  target_compile_definitions(wright_test_code PRIVATE WRIGHT_HAS_MPI)
endif()

if(PROJECT_IS_TOP_LEVEL AND NOT WRIGHT_SANITIZE)
  add_test(NAME Package.TheInstalledProgramAndLibrarySolveAnExample
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/check installed ${PROJECT_BINARY_DIR})
endif()

# Only so that they are compiled and linted; scripts/fuzz builds the fuzzers.
add_library(wright_fuzz_target OBJECT fuzz/readers.cpp fuzz/formula.cpp)
target_link_libraries(wright_fuzz_target PRIVATE wright_flags fmt::fmt)
target_compile_options(wright_fuzz_target PRIVATE -O0)

# The tests of the kernels run twice: above, on a GPU if there is one, and here.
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
                       TEST_PREFIX emulated. TEST_FILTER *OnCuda*:*CudaDevices
                       PROPERTIES ENVIRONMENT PTXEMU_DEVICES=2 ENVIRONMENT_MODIFICATION PTXEMU_MIB=set:32)
  gtest_discover_tests(wright-tests-emulated DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
                       TEST_PREFIX one-device. TEST_FILTER *SmallCases*OnCuda*
                       PROPERTIES ENVIRONMENT PTXEMU_MIB=32)
  foreach(errors 1 2 3)
    gtest_discover_tests(wright-tests-emulated DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
                         TEST_PREFIX approx-${errors}. TEST_FILTER FilterOnCuda.*
                         PROPERTIES ENVIRONMENT PTXEMU_APPROX=${errors})
  endforeach()
endif()
