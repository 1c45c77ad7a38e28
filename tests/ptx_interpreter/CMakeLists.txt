file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
add_library(ptxemu STATIC ${sources})
set_target_properties(ptxemu PROPERTIES UNITY_BUILD ON)
# Optimised in every build type, or tests crawl. PTX's rounding modes use the host's.
target_compile_options(ptxemu PRIVATE -O2 -frounding-math -Wall -Wextra
                                      $<$<BOOL:${WRIGHT_WERROR}>:-Werror>)
target_include_directories(ptxemu SYSTEM PRIVATE ${CUDAToolkit_INCLUDE_DIRS})
target_link_libraries(ptxemu PUBLIC Threads::Threads)
