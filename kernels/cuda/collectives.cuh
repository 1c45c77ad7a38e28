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

// A value that the compiler must keep in a register, where it would work it out again in a loop.
__device__ inline int pinned(int value) {
  asm("" : "+r"(value));
  return value;
}

template <class T>
__device__ T from_lane(int lane, T value) {
  return __shfl_sync(kAllLanes, value, lane);
}

// Valid in every lane, if the order of the two operands does not matter.
template <class T, class Combine>
__device__ T warp_reduce(T mine, Combine combine) {
#pragma unroll
  for (int reach = 1; reach < kWarpLanes; reach *= 2)
    mine = combine(mine, __shfl_xor_sync(kAllLanes, mine, reach));
  return mine;
}

__device__ inline unsigned lanes_where(bool condition) {
  return __ballot_sync(kAllLanes, condition);
}

// How many of these lanes come before the caller.
__device__ inline int count_before(unsigned lanes) {
  unsigned before = 0;
  asm("mov.u32 %0, %%lanemask_lt;" : "=r"(before));
  return __popc(lanes & before);
}

}  // namespace wright::kernels::cuda
