# Each layer of host/ is a library target, and the build fails if a layer reaches above itself.

# Fails the build of `target` if a file in `folder` includes a project header that is not in one
# of the places listed after it.
function(wright_check_includes target folder)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*.?pp ${folder}/*.cu ${folder}/*.cuh)
  set(script ${PROJECT_SOURCE_DIR}/cmake/check_includes.cmake)
  add_custom_command(OUTPUT ${target}.checked DEPENDS ${files} ${script} VERBATIM
                     COMMAND ${CMAKE_COMMAND} "-DFOLDER=${folder}" "-DALLOWED=${ARGN}" -P ${script}
                     COMMAND ${CMAKE_COMMAND} -E touch ${target}.checked
                     COMMENT "Checking the includes of ${target}")
  target_sources(${target} PRIVATE ${target}.checked)
endfunction()

# The target wright_<name> from host/<name>/. It may use the layers after USES, and what they use.
function(wright_add_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES;LIBRARIES")
  set(reach ${name} ${layer_USES})
  foreach(lower IN LISTS layer_USES)
    list(APPEND reach ${wright_reach_${lower}})
  endforeach()
  list(REMOVE_DUPLICATES reach)
  set(wright_reach_${name} ${reach} PARENT_SCOPE)

  wright_add_objects(wright_${name} ${name})
  target_link_libraries(wright_${name} PRIVATE ${layer_LIBRARIES})
  list(TRANSFORM reach REPLACE "^.+" "host/\\0" OUTPUT_VARIABLE places)
  list(TRANSFORM places REPLACE "host/kernels" "kernels")
  wright_check_includes(wright_${name} ${CMAKE_CURRENT_SOURCE_DIR}/${name} ${places})

  # A layer could still declare a function that a higher one defines. Then this link fails.
  if(WRIGHT_TESTS AND NOT WRIGHT_SANITIZE)
    add_library(wright_${name}_alone MODULE)
    list(TRANSFORM reach PREPEND wright_)
    if(WRIGHT_HAS_CUDA AND wright_kernels IN_LIST reach)
      list(APPEND reach wright_cuda CUDA::cudart_static)
    endif()
    target_link_libraries(wright_${name}_alone PRIVATE ${reach} ${layer_LIBRARIES})
    target_link_options(wright_${name}_alone PRIVATE LINKER:--no-undefined LINKER:--strip-all)
    set_target_properties(wright_${name}_alone PROPERTIES LINKER_LANGUAGE CXX)
  endif()
endfunction()
