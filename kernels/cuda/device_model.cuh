// A model on a GPU: its tables, and each thread's memory for what is too large for a stack.
#pragma once

#include <type_traits>

#include "kernels/core/tables.hpp"
#include "kernels/cuda/runtime.cuh"

namespace wright::kernels::cuda {

template <class T>
inline constexpr std::size_t kSpilledBytes = sizeof(T) > kLargestOnStack ? sizeof(T) : 0;

// A thread's own T: on its stack if it is small, and else its element of `spilled`.
template <class T>
class Own {
 public:
  __device__ explicit Own([[maybe_unused]] std::byte* spilled) {
    if constexpr (kSpilledBytes<T> > 0) value_ = reinterpret_cast<T*>(spilled) + thread_index();
  }

  __device__ T& operator*() {
    if constexpr (kSpilledBytes<T> > 0)
      return *value_;
    else
      return value_;
  }

 private:
  std::conditional_t<(kSpilledBytes<T> > 0), T*, T> value_;
};

template <class M>
constexpr std::size_t scratch_bytes_of() {
  if constexpr (requires { M::kScratchBytes; })
    return M::kScratchBytes;
  else
    return 0;
}

template <class M>
class DeviceModel {
 public:
  // For kernels of up to `blocks` blocks, whose threads each spill so many bytes.
  DeviceModel(const M& model, unsigned blocks, std::size_t spilled_bytes)
      : model_(model),
        tables_(upload(model.tables.base, model.tables.bytes)),
        scratch_(allocate<std::byte>(scratch_bytes_of<M>() * blocks * kBlockThreads)),
        spilled_(allocate<std::byte>(spilled_bytes * blocks * kBlockThreads)) {
    model_.tables.base = tables_.get();
    model_.tables.scratch = scratch_.get();
    if constexpr (requires { model_.share_tables(); }) model_.share_tables();
  }

  const M& operator*() const { return model_; }
  std::byte* spilled() const { return spilled_.get(); }

 private:
  M model_;
  DeviceArray<std::byte> tables_, scratch_, spilled_;
};

}  // namespace wright::kernels::cuda
