# Finds the CUDA Toolkit, if there is one, and sets WRIGHT_HAS_CUDA.
set(WRIGHT_HAS_CUDA OFF)
if(WRIGHT_CUDA)
  find_package(CUDAToolkit QUIET)
endif()
if(NOT WRIGHT_CUDA OR NOT CUDAToolkit_FOUND OR NOT CUDAToolkit_NVCC_EXECUTABLE)
  message(STATUS "Wright: building without CUDA")
  return()
endif()
if(CUDAToolkit_VERSION VERSION_LESS 12)
  message(WARNING "Building Wright without CUDA: ${CUDAToolkit_NVCC_EXECUTABLE} is of CUDA "
                  "${CUDAToolkit_VERSION}, and Wright needs 12 or later. "
                  "CUDAToolkit_ROOT names another toolkit.")
  return()
endif()
if(NOT CMAKE_CUDA_COMPILER)
  set(CMAKE_CUDA_COMPILER ${CUDAToolkit_NVCC_EXECUTABLE})
endif()

# nvcc rejects a host compiler that is newer than itself, and enable_language would stop on that.
if(NOT CMAKE_CUDA_HOST_COMPILER AND NOT DEFINED ENV{CUDAHOSTCXX})
  set(trial ${PROJECT_BINARY_DIR}/CMakeFiles/host_compiler.cu)
  file(WRITE ${trial} "#include <cmath>\n#include <concepts>\n__global__ void trial() {}\n")
  foreach(name IN ITEMS ${CMAKE_CXX_COMPILER} g++ g++-15 g++-14 g++-13 g++-12 g++-11)
    unset(candidate)
    find_program(candidate ${name} NO_CACHE)
    if(candidate)
      execute_process(COMMAND ${CMAKE_CUDA_COMPILER} -ccbin ${candidate} -std=c++20 -c ${trial}
                              -o ${trial}.o
                      RESULT_VARIABLE rejected OUTPUT_QUIET ERROR_VARIABLE complaint)
      if(NOT rejected)
        set(CMAKE_CUDA_HOST_COMPILER ${candidate} CACHE FILEPATH "The compiler that nvcc calls")
        break()
      endif()
    endif()
  endforeach()
  if(NOT CMAKE_CUDA_HOST_COMPILER)
    message(WARNING "Building Wright without CUDA: nvcc accepts none of the C++ compilers here. "
                    "Install a g++ that it supports, or name one with CUDAHOSTCXX. It said: "
                    "${complaint}")
    return()
  endif()
endif()
set(WRIGHT_HAS_CUDA ON)

# The GPUs in this machine, or else 7.5, whose PTX every later GPU can compile. `native` would
# fail where there is no GPU.
if(NOT DEFINED CMAKE_CUDA_ARCHITECTURES AND NOT DEFINED ENV{CUDAARCHS})
  execute_process(COMMAND nvidia-smi --query-gpu=compute_cap --format=csv,noheader
                  OUTPUT_VARIABLE present RESULT_VARIABLE failed ERROR_QUIET)
  execute_process(COMMAND ${CMAKE_CUDA_COMPILER} --list-gpu-arch OUTPUT_VARIABLE supported)
  string(REPLACE "." "" present "${present}")
  string(REGEX MATCHALL "[0-9]+" present "${present}")
  set(architectures "")
  foreach(architecture IN LISTS present)
    if(NOT failed AND supported MATCHES "compute_${architecture}\n")
      list(APPEND architectures ${architecture})
    endif()
  endforeach()
  list(REMOVE_DUPLICATES architectures)
  if(NOT architectures)
    set(architectures 75)
  endif()
  set(CMAKE_CUDA_ARCHITECTURES ${architectures} CACHE STRING "GPU architectures to build for")
endif()

enable_language(CUDA)
# CMake 3.25.1 does not know nvcc's flag for C++20.
if(NOT CMAKE_CUDA20_STANDARD_COMPILE_OPTION)
  set(CMAKE_CUDA20_STANDARD_COMPILE_OPTION -std=c++20)
  set(CMAKE_CUDA20_EXTENSION_COMPILE_OPTION -std=c++20)
endif()
set(CMAKE_CUDA_STANDARD 20)
set(CMAKE_CUDA_STANDARD_REQUIRED ON)
set(CMAKE_CUDA_VISIBILITY_PRESET hidden)
set(CMAKE_CUDA_RUNTIME_LIBRARY None) # each program links cudart or the interpreter
target_compile_definitions(wright_flags INTERFACE WRIGHT_HAS_CUDA)
