file(GLOB_RECURSE simd_sources CONFIGURE_DEPENDS *.cpp)
add_library(wright_simd OBJECT ${simd_sources})
target_link_libraries(wright_simd PRIVATE wright_flags hwy::hwy)

if(WRIGHT_HAS_CUDA)
  set(stack_severity warning)
  if(WRIGHT_WERROR)
    set(stack_severity error)
  endif()
  file(GLOB_RECURSE cuda_sources CONFIGURE_DEPENDS *.cu)
  add_library(wright_cuda OBJECT ${cuda_sources})
  target_link_libraries(wright_cuda PRIVATE wright_flags)
  # Register spills are a warning, except where CUB's own sort and select spill on some GPUs.
  list(FILTER cuda_sources EXCLUDE REGEX "frontier_base\\.cu$")
  set_source_files_properties(${cuda_sources} PROPERTIES COMPILE_OPTIONS -Xptxas=-warn-spills)
  set_property(TARGET wright_cuda PROPERTY CUDA_COMPILER_LAUNCHER bash
               ${PROJECT_SOURCE_DIR}/cmake/check_stacks.sh ${stack_severity}
               ${CMAKE_CUDA_COMPILER_LAUNCHER})
  # The interpreter reads the PTX out of these same objects.
  target_compile_options(wright_cuda PRIVATE --no-compress)
endif()
