#include "kernels/cuda/launch.hpp"
#include "kernels/cuda/runtime.cuh"

namespace wright::kernels::cuda {
namespace {

__global__ void probe() {}

// Only a launch shows that the build holds code which this GPU can run.
std::string try_launch(int gpu) {
  cudaError_t status = cudaSetDevice(gpu);
  if (status == cudaSuccess) {
    probe<<<1, 1>>>();
    status = cudaGetLastError();
  }
  if (status == cudaSuccess) status = cudaDeviceSynchronize();
  if (status == cudaSuccess) return "";
  static_cast<void>(cudaGetLastError());  // clears it, for the next GPU
  if (status == cudaErrorNoKernelImageForDevice || status == cudaErrorUnsupportedPtxVersion)
    return "this build has no kernel image for the GPU; rebuild with CMAKE_CUDA_ARCHITECTURES set "
           "to its compute capability";
  return cudaGetErrorString(status);
}

}  // namespace

Inventory take_inventory() {
  int count = 0;
  const cudaError_t status = cudaGetDeviceCount(&count);
  if (status == cudaErrorInsufficientDriver)
    return {{},
            "no NVIDIA driver, or one too old for CUDA " + std::to_string(CUDART_VERSION / 1000)};
  if (status == cudaErrorNoDevice || (status == cudaSuccess && count == 0))
    return {{}, "no CUDA device is visible"};
  if (status != cudaSuccess) return {{}, cudaGetErrorString(status)};

  Inventory inventory;
  bool any_usable = false;
  for (int index = 0; index < count; ++index) {
    cudaDeviceProp device{};
    const cudaError_t described = cudaGetDeviceProperties(&device, index);
    inventory.gpus.push_back(
        {index, device.name, std::to_string(device.major) + "." + std::to_string(device.minor),
         device.totalGlobalMem,
         described == cudaSuccess ? try_launch(index) : cudaGetErrorString(described)});
    any_usable |= inventory.gpus.back().fault.empty();
  }
  if (!any_usable) inventory.fault = inventory.gpus.front().fault;
  return inventory;
}

}  // namespace wright::kernels::cuda
