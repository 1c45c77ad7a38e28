// A model's look-up tables are offsets into one block of memory, so that the engine can move them
// to a device, or into its shared memory, without knowing what they hold.
#pragma once

#include <cstddef>

#include "kernels/core/portable.hpp"

namespace wright::kernels {

template <class T>
struct Table {
  std::size_t offset = 0;
};

struct Tables {
  const std::byte* base = nullptr;
  std::size_t bytes = 0;         // a multiple of 8
  std::byte* scratch = nullptr;  // on a GPU: the model's kScratchBytes for each thread

  template <class T>
  WRIGHT_HD const T* operator[](Table<T> table) const {
    return reinterpret_cast<const T*>(base + table.offset);
  }
};

// A local variable of a model that is too large for the stack of a GPU thread. The model gives
// its size as kScratchBytes, and a thread has one at a time.
template <class T>
struct Scratch {
#ifdef __CUDA_ARCH__
  WRIGHT_HD explicit Scratch(const Tables& tables)
      : value(reinterpret_cast<T*>(tables.scratch)[blockIdx.x * blockDim.x + threadIdx.x]) {}
  T& value;
#else
  WRIGHT_HD explicit Scratch(const Tables& /*tables*/) {}
  T value;
#endif
};

}  // namespace wright::kernels
