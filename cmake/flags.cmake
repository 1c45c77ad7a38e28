# wright_flags: how all of the project's own code is compiled.
add_library(wright_flags INTERFACE)
target_include_directories(wright_flags INTERFACE ${PROJECT_SOURCE_DIR}
                                                  ${PROJECT_SOURCE_DIR}/host/include)
target_compile_definitions(wright_flags INTERFACE
  WRIGHT_VERSION="${PROJECT_VERSION}"
  # The vector kernels use operators and arrays of vectors, which scalable vectors lack.
  "$<$<COMPILE_LANGUAGE:CXX>:HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV|HWY_SSSE3)>")

# No fused multiply-add unless the code asks for one: every back end must round alike.
set(host_flags -Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off -fno-math-errno)
set(device_flags --fmad=false -Xcompiler=-Wall,-Wextra,-ffp-contract=off)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  list(APPEND host_flags -msse4.2 -mpopcnt)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  list(APPEND host_flags -Wno-restrict) # fires inside std::string's operator+ at -O3
endif()
if(NOT CMAKE_BUILD_TYPE) # inside a project that names none
  list(APPEND host_flags -O2)
endif()
if(WRIGHT_WERROR)
  list(APPEND host_flags -Werror)
  list(APPEND device_flags --Werror=all-warnings)
endif()
if(WRIGHT_SANITIZE)
  list(APPEND host_flags -fsanitize=${WRIGHT_SANITIZE} -fno-sanitize-recover=all)
  target_link_options(wright_flags INTERFACE -fsanitize=${WRIGHT_SANITIZE})
endif()
target_compile_options(wright_flags INTERFACE "$<$<COMPILE_LANGUAGE:CXX>:${host_flags}>"
                                              "$<$<COMPILE_LANGUAGE:CUDA>:${device_flags}>")
