// Checked calls and owned memory over the CUDA runtime, on the calling thread's device.
#pragma once

#include <cuda_runtime.h>

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "kernels/core/portable.hpp"
#include "kernels/cuda/tuning.hpp"

namespace wright::kernels::cuda {

inline void check(cudaError_t status, const char* action) {
  if (status != cudaSuccess)
    throw std::runtime_error(std::string("CUDA failed to ") + action + ": " +
                             cudaGetErrorString(status));
}

inline void copy_bytes(void* to, const void* from, std::size_t bytes) {
  check(cudaMemcpy(to, from, bytes, cudaMemcpyDefault), "copy memory");
}

inline void zero_bytes(void* memory, std::size_t bytes) {
  check(cudaMemset(memory, 0, bytes), "clear memory");
}

// A destructor cannot throw. A failure here is a fault of the context, which the next call reports.
struct Release {
  void operator()(void* memory) const { static_cast<void>(cudaFree(memory)); }
};

template <class T>
using DeviceArray = std::unique_ptr<T[], Release>;

template <class T>
DeviceArray<T> allocate(std::size_t count) {
  void* memory = nullptr;
  if (count > 0) check(cudaMalloc(&memory, count * sizeof(T)), "allocate memory");
  return DeviceArray<T>(static_cast<T*>(memory));
}

template <class T>
DeviceArray<T> upload(const T* values, std::size_t count) {
  DeviceArray<T> on_device = allocate<T>(count);
  if (count > 0) copy_bytes(on_device.get(), values, count * sizeof(T));
  return on_device;
}

template <class T>
T download(const T* on_device) {
  T value;
  copy_bytes(&value, on_device, sizeof(T));
  return value;
}

template <class T>
std::vector<T> download(const T* on_device, std::size_t count) {
  std::vector<T> values(count);
  if (count > 0) copy_bytes(values.data(), on_device, count * sizeof(T));
  return values;
}

// Sleeps until the kernels have run. A copy would spin, on a core that the CPU's search needs.
void await_kernels();
std::size_t free_memory();

// The blocks that the card runs at once, as far as each thread's scratch memory allows.
unsigned full_grid(const void* kernel, std::size_t scratch_bytes,
                   int most_resident = kMostBlocksResident, std::size_t shared_bytes = 0);

inline unsigned blocks_for(std::size_t threads) {
  return static_cast<unsigned>((threads + kBlockThreads - 1) / kBlockThreads);
}

__device__ inline unsigned thread_index() { return blockIdx.x * kBlockThreads + threadIdx.x; }
__device__ inline unsigned grid_threads() { return gridDim.x * kBlockThreads; }

struct Grid {
  unsigned blocks;
  std::size_t shared_bytes = 0;
};

template <class Kernel, class... Arguments>
void launch(Kernel kernel, Grid grid, const Arguments&... arguments) {
  kernel<<<grid.blocks, kBlockThreads, grid.shared_bytes>>>(arguments...);
  check(cudaGetLastError(), "launch a kernel");
}

}  // namespace wright::kernels::cuda
