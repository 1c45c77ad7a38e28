#include <algorithm>

#include "kernels/cuda/launch.hpp"
#include "kernels/cuda/runtime.cuh"

namespace wright::kernels::cuda {
namespace {

__global__ void probe() {}

Inventory without_driver() {
  int version = 0;
  if (cudaDriverGetVersion(&version) != cudaSuccess || version == 0)
    return {.fault = "no NVIDIA driver is installed"};
  constexpr int kBuiltWith = CUDART_VERSION / 1000;
  return {.fault = "the NVIDIA driver supports CUDA " + std::to_string(version / 1000) +
                   ", and this build needs CUDA " + std::to_string(kBuiltWith) +
                   (kBuiltWith == 13 ? ", from driver 580 on" : "") +
                   "; update the driver or build with an older toolkit",
          .has_unusable_gpu = true};
}

}  // namespace

Inventory list_gpus() {
  int count = 0;
  const cudaError_t status = cudaGetDeviceCount(&count);
  if (status == cudaErrorInsufficientDriver || status == cudaErrorStubLibrary)
    return without_driver();
  if (status == cudaErrorNoDevice || (status == cudaSuccess && count == 0))
    return {.fault = "no CUDA device is visible"};
  if (status != cudaSuccess) return {.fault = cudaGetErrorString(status), .has_unusable_gpu = true};

  Inventory inventory;
  for (int index = 0; index < count; ++index) {
    cudaDeviceProp device{};
    // If this fails, so does opening the GPU, which says why.
    static_cast<void>(cudaGetDeviceProperties(&device, index));
    inventory.gpus.push_back({index, device.name,
                              std::to_string(device.major) + "." + std::to_string(device.minor),
                              device.totalGlobalMem, ""});
  }
  return inventory;
}

// Only a launch shows that the build holds code which this GPU can run.
void open_gpu(int index) {
  check(cudaSetDevice(index), "open the device");
  probe<<<1, 1>>>();
  const cudaError_t status = cudaGetLastError();
  if (status == cudaErrorNoKernelImageForDevice || status == cudaErrorUnsupportedPtxVersion)
    throw std::runtime_error(
        "this build has no kernel image for the GPU; rebuild with CMAKE_CUDA_ARCHITECTURES set to "
        "its compute capability");
  check(status, "launch a kernel");
  await_kernels();
}

void await_kernels() {
  cudaEvent_t done = nullptr;
  check(cudaEventCreateWithFlags(&done, cudaEventBlockingSync | cudaEventDisableTiming),
        "create an event");
  cudaError_t status = cudaEventRecord(done);
  if (status == cudaSuccess) status = cudaEventSynchronize(done);
  static_cast<void>(cudaEventDestroy(done));
  check(status, "run a kernel");
}

std::size_t free_memory() {
  std::size_t available = 0;
  std::size_t total = 0;
  check(cudaMemGetInfo(&available, &total), "query free memory");
  return available;
}

unsigned full_grid(const void* kernel, std::size_t scratch_bytes, int most_resident,
                   std::size_t shared_bytes) {
  int gpu = 0;
  int multiprocessors = 0;
  int resident = 0;
  check(cudaGetDevice(&gpu), "query the device");
  check(cudaDeviceGetAttribute(&multiprocessors, cudaDevAttrMultiProcessorCount, gpu),
        "query the device");
  check(cudaOccupancyMaxActiveBlocksPerMultiprocessorWithFlags(&resident, kernel, kBlockThreads,
                                                               shared_bytes, cudaOccupancyDefault),
        "query a kernel");
  const std::size_t blocks = multiprocessors * std::clamp(resident, 1, most_resident);
  const std::size_t room = std::min(kMostScratchBytes, free_memory() / 8);
  return std::clamp<std::size_t>(room / kBlockThreads / (scratch_bytes + 1), 1, blocks);
}

}  // namespace wright::kernels::cuda
