file(GLOB_RECURSE simd_sources CONFIGURE_DEPENDS *.cpp)
add_library(wright_kernels OBJECT ${simd_sources})
target_link_libraries(wright_kernels PRIVATE wright_flags hwy::hwy)
wright_check_includes(wright_kernels ${CMAKE_CURRENT_SOURCE_DIR} kernels)

if(WRIGHT_HAS_CUDA)
  set(stack_severity warning)
  if(WRIGHT_WERROR)
    set(stack_severity error)
  endif()
  file(GLOB engine_sources CONFIGURE_DEPENDS cuda/*.cu)
  file(GLOB_RECURSE model_sources CONFIGURE_DEPENDS models/*.cu)
  if(WRIGHT_UNITY)
    # CMake does not join CUDA files, and most of a file's time goes into CUB's headers.
    function(join_sources list name)
      list(TRANSFORM ${list} REPLACE "(.+)" "#include \"\\1\"\n" OUTPUT_VARIABLE lines)
      string(JOIN "" content ${lines})
      file(CONFIGURE OUTPUT ${name}.cu CONTENT "${content}")
      set(${list} ${CMAKE_CURRENT_BINARY_DIR}/${name}.cu PARENT_SCOPE)
    endfunction()
    join_sources(engine_sources joined_engine)
    join_sources(model_sources joined_models)
  endif()
  add_library(wright_cuda OBJECT ${model_sources} ${engine_sources})
  target_link_libraries(wright_cuda PRIVATE wright_flags)
  # Register spills are a warning, except among Thrust's kernels, which spill on some GPUs.
  set_source_files_properties(${model_sources} PROPERTIES COMPILE_OPTIONS -Xptxas=-warn-spills)
  set_property(TARGET wright_cuda PROPERTY CUDA_COMPILER_LAUNCHER bash
               ${PROJECT_SOURCE_DIR}/cmake/check_stacks.sh ${stack_severity}
               ${CMAKE_CUDA_COMPILER_LAUNCHER})
  # The interpreter reads the PTX out of these same objects.
  target_compile_options(wright_cuda PRIVATE --no-compress)
endif()
