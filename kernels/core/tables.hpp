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
  std::size_t bytes = 0;  // a multiple of 8

  template <class T>
  WRIGHT_HD const T* operator[](Table<T> table) const {
    return reinterpret_cast<const T*>(base + table.offset);
  }
};

}  // namespace wright::kernels
