// What the lanes of a warp, or the threads of a block, compute together. All of them must call.
#pragma once

#include <cub/block/block_reduce.cuh>

#include "kernels/cuda/runtime.cuh"

namespace wright::kernels::cuda {

inline constexpr unsigned kAllLanes = ~0U;

struct Sum {
  template <class T>
  __device__ T operator()(T a, T b) const {
    return a + b;
  }
};

struct Greatest {
  template <class T>
  __device__ T operator()(T a, T b) const {
    return greater(a, b);
  }
};

struct Least {
  template <class T>
  __device__ T operator()(T a, T b) const {
    return lesser(a, b);
  }
};

// Valid in the block's first thread.
template <class T, class Combine>
__device__ T block_reduce(const T& mine, Combine combine) {
  using Reduce = cub::BlockReduce<T, kBlockThreads>;
  __shared__ typename Reduce::TempStorage storage;
  return Reduce(storage).Reduce(mine, combine);
}

// Unlike threadIdx, the compiler keeps this and what follows from it out of loops.
__device__ inline int lane_index() {
  int lane = 0;
  asm("mov.u32 %0, %%laneid;" : "=r"(lane));
  __builtin_assume(lane >= 0 && lane < kWarpLanes);
  return lane;
}

// What the compiler must keep in a register, where it would work it out again in a loop.
__device__ inline int pinned(int value) {
  asm("" : "+r"(value));
  return value;
}

template <class T>
__device__ T* pinned(T* pointer) {
  asm("" : "+l"(pointer));
  __builtin_assume(__isGlobal(pointer));
  return pointer;
}

template <class T>
__device__ T* pinned_in_shared(T* pointer) {
  const auto address =
      static_cast<unsigned>(pinned(static_cast<int>(__cvta_generic_to_shared(pointer))));
  return static_cast<T*>(__builtin_assume_aligned(__cvta_shared_to_generic(address), alignof(T)));
}

// Shuffles a word at a time. CUDA's own forms of these load their constants into registers.
template <class T, class Shuffle>
__device__ T shuffle_words(T value, Shuffle shuffle) {
  struct Words {
    unsigned at[sizeof(T) / 4];
  };
  auto words = same_bits<Words>(value);
  for (unsigned& word : words.at) shuffle(word);
  return same_bits<T>(words);
}

template <class T>
__device__ T from_lane(int lane, T value) {
  return shuffle_words(value, [lane](unsigned& word) {
    asm volatile("shfl.sync.idx.b32 %0, %1, %2, 31, -1;" : "=r"(word) : "r"(word), "r"(lane));
  });
}

// Combines each lane's value with those of the lanes before it, at least kLanes - 1 of them.
template <int kLanes, class T, class Combine>
__device__ T scan_upward(T mine, Combine combine) {
  if constexpr (kLanes > 1) {
    constexpr int kReach = ((kLanes < kWarpLanes ? kLanes : kWarpLanes) + 1) / 2;
    mine = scan_upward<kReach>(mine, combine);
    return combine(
        mine, shuffle_words(mine, [](unsigned& word) {
          asm volatile("shfl.sync.up.b32 %0, %1, %2, 0, -1;" : "=r"(word) : "r"(word), "n"(kReach));
        }));
  }
  return mine;
}

// The same with the lanes after it. Both may take a value twice, as a maximum allows.
template <int kLanes, class T, class Combine>
__device__ T scan_downward(T mine, Combine combine) {
  if constexpr (kLanes > 1) {
    constexpr int kReach = ((kLanes < kWarpLanes ? kLanes : kWarpLanes) + 1) / 2;
    mine = scan_downward<kReach>(mine, combine);
    return combine(mine, shuffle_words(mine, [](unsigned& word) {
                     asm volatile("shfl.sync.down.b32 %0, %1, %2, 31, -1;"
                                  : "=r"(word)
                                  : "r"(word), "n"(kReach));
                   }));
  }
  return mine;
}

// From the lane whose number differs in this bit.
template <int kBit, class T>
__device__ T from_across(T value) {
  return shuffle_words(value, [](unsigned& word) {
    asm volatile("shfl.sync.bfly.b32 %0, %1, %2, 31, -1;" : "=r"(word) : "r"(word), "n"(kBit));
  });
}

// Valid in every lane, if the order of the two operands does not matter.
template <int kReach = kWarpLanes / 2, class T, class Combine>
__device__ T warp_reduce(T mine, Combine combine) {
  mine = combine(mine, from_across<kReach>(mine));
  if constexpr (kReach > 1) mine = warp_reduce<kReach / 2>(mine, combine);
  return mine;
}

__device__ inline unsigned lanes_where(bool condition) {
  return __ballot_sync(kAllLanes, condition);
}

__device__ inline int last_of(unsigned lanes) {
  int lane = 0;
  asm("bfind.u32 %0, %1;" : "=r"(lane) : "r"(lanes));
  return lane;
}

// How many of these lanes come before the caller.
__device__ inline int count_before(unsigned lanes) {
  unsigned before = 0;
  asm("mov.u32 %0, %%lanemask_lt;" : "=r"(before));
  return __popc(lanes & before);
}

}  // namespace wright::kernels::cuda
