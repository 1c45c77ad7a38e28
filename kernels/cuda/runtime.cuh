// Checked calls and owned memory over the CUDA runtime.
#pragma once

#include <cuda_runtime.h>

#include <memory>
#include <stdexcept>
#include <string>

#include "kernels/cuda/tuning.hpp"

namespace wright::kernels::cuda {

inline void check(cudaError_t status, const char* action) {
  if (status != cudaSuccess)
    throw std::runtime_error(std::string("CUDA failed to ") + action + ": " +
                             cudaGetErrorString(status));
}

inline void select_gpu(int gpu) { check(cudaSetDevice(gpu), "select a device"); }

inline void copy_bytes(void* to, const void* from, std::size_t bytes) {
  check(cudaMemcpy(to, from, bytes, cudaMemcpyDefault), "copy memory");
}

// A destructor cannot throw. A failure here is a fault of the context, which the next call reports.
inline void release(void* memory) { static_cast<void>(cudaFree(memory)); }

template <class T>
using DeviceArray = std::unique_ptr<T[], void (*)(void*)>;

template <class T>
DeviceArray<T> allocate(std::size_t count) {
  void* memory = nullptr;
  check(cudaMalloc(&memory, (count == 0 ? 1 : count) * sizeof(T)), "allocate memory");
  return {static_cast<T*>(memory), release};
}

template <class T>
T download(const T* on_device) {
  T value;
  copy_bytes(&value, on_device, sizeof(T));
  return value;
}

inline unsigned blocks_for(std::size_t threads) {
  return static_cast<unsigned>((threads + kBlockThreads - 1) / kBlockThreads);
}

__device__ inline std::size_t thread_index() {
  return std::size_t{blockIdx.x} * kBlockThreads + threadIdx.x;
}

// At least `threads` threads; the kernel ignores the surplus.
template <class Kernel, class... Arguments>
void launch(Kernel kernel, std::size_t threads, const Arguments&... arguments) {
  kernel<<<blocks_for(threads), kBlockThreads>>>(arguments...);
  check(cudaGetLastError(), "launch a kernel");
}

// A model whose tables are on a GPU, which it selects.
template <class M>
class DeviceModel {
 public:
  DeviceModel(const M& model, int gpu) : model_(model) {
    select_gpu(gpu);
    tables_ = allocate<std::byte>(model.tables.bytes);
    copy_bytes(tables_.get(), model.tables.base, model.tables.bytes);
    model_.tables.base = tables_.get();
  }

  const M& operator*() const { return model_; }

 private:
  M model_;
  DeviceArray<std::byte> tables_{nullptr, release};
};

}  // namespace wright::kernels::cuda
