find_package(Python 3.10 COMPONENTS Interpreter Development.Module
             OPTIONAL_COMPONENTS Development.SABIModule QUIET)
if(NOT Python_FOUND)
  message(FATAL_ERROR "Wright needs the headers of Python 3.10 or later. "
                      "On Debian or Ubuntu: sudo apt install python3-dev")
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

# The command line is inside too, so that a wheel holds the kernels once.
nanobind_add_module(wright_python STABLE_ABI NB_SUPPRESS_WARNINGS NOSTRIP bindings/module.cpp
                    bindings/interrupt.cpp)
target_link_libraries(wright_python PRIVATE wright_core wright_cli wright_gpu_runtime)
wright_check_includes(wright_python ${CMAKE_CURRENT_SOURCE_DIR}/bindings python host/api host/study
                      host/report host/problem host/io host/cli/program.hpp)
target_link_options(wright_python PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(wright_python PROPERTIES OUTPUT_NAME _core LINKER_LANGUAGE CXX
                      LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/wright)
install(TARGETS wright_python DESTINATION wright COMPONENT python EXCLUDE_FROM_ALL)

if(WRIGHT_TESTS)
  # With these links the build folder holds the whole package.
  file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} wright/*.py)
  file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/wright)
  foreach(module IN LISTS modules)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${module} ${CMAKE_CURRENT_BINARY_DIR}/${module}
         SYMBOLIC)
  endforeach()
  add_test(NAME Python COMMAND ${Python_EXECUTABLE} -B -m pytest -q
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(Python PROPERTIES ENVIRONMENT PYTHONPATH=${CMAKE_CURRENT_BINARY_DIR})
endif()
