// Device memory that is allocated once and lent out in pieces. cudaMalloc and cudaFree wait for
// the device, and a frontier changes its blocks at every step.
#pragma once

#include <map>

#include "kernels/cuda/runtime.cuh"

namespace wright::kernels::cuda {

class Arena {
 public:
  explicit Arena(std::size_t bytes) { add_slab(bytes); }

  // Adds a slab if it must: a search keeps the siblings along one path, however low its limit.
  std::byte* take(std::size_t bytes);
  void give_back(std::byte* piece);

 private:
  void add_slab(std::size_t bytes);

  std::vector<DeviceArray<std::byte>> slabs_;
  std::map<std::byte*, std::size_t> free_, lent_;
};

// For the temporary storage of Thrust's algorithms.
struct ArenaAllocator {
  using value_type = char;

  char* allocate(std::ptrdiff_t bytes) const { return reinterpret_cast<char*>(arena->take(bytes)); }
  void deallocate(char* piece, std::size_t /*bytes*/) const {
    arena->give_back(reinterpret_cast<std::byte*>(piece));
  }

  Arena* arena;
};

// A piece that only grows, and forgets its content when it does.
template <class T>
class Buffer {
 public:
  explicit Buffer(Arena& arena) : arena_(arena) {}

  T* at_least(std::size_t count) {
    if (count > capacity_) {
      if (memory_ != nullptr) arena_.give_back(memory_);
      memory_ = arena_.take(count * sizeof(T));
      capacity_ = count;
    }
    return get();
  }

  T* get() const { return reinterpret_cast<T*>(memory_); }

 private:
  Arena& arena_;
  std::byte* memory_ = nullptr;
  std::size_t capacity_ = 0;
};

}  // namespace wright::kernels::cuda
