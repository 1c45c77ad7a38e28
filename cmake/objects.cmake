# An object library of all the .cpp files in some folders. Most of a file's compile time goes into
# the headers of libraries, so the files are either joined or share a precompiled header.
function(wright_add_objects target)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  add_library(${target} OBJECT ${sources})
  if(WRIGHT_UNITY)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 40)
  else()
    target_precompile_headers(${target} PRIVATE <fmt/format.h> <nlohmann/json.hpp> <filesystem>
                              <mutex> <stop_token> <deque> <span> <condition_variable>)
    # With a precompiled header, GCC 12 finds these inside the standard library.
    target_compile_options(${target} PRIVATE
                           "$<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overflow;-Wno-array-bounds>")
  endif()
endfunction()
