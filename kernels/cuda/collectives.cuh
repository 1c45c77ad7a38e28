// What the lanes of a warp, or the threads of a block, compute together. All of them must call.
#pragma once

#include <cub/block/block_reduce.cuh>
#include <cub/warp/warp_reduce.cuh>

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

__device__ inline int lane_index() { return static_cast<int>(threadIdx.x % kWarpLanes); }

template <class T>
__device__ T from_lane(int lane, T value) {
  return __shfl_sync(kAllLanes, value, lane);
}

// Valid in every lane.
template <class T, class Combine>
__device__ T warp_reduce(T mine, Combine combine) {
  using Reduce = cub::WarpReduce<T>;
  typename Reduce::TempStorage unused;  // a whole warp reduces by shuffles
  return from_lane(0, Reduce(unused).Reduce(mine, combine));
}

__device__ inline unsigned lanes_where(bool condition) {
  return __ballot_sync(kAllLanes, condition);
}

// How many of these lanes come before the caller.
__device__ inline int count_before(unsigned lanes) {
  return __popc(lanes & ((1U << lane_index()) - 1));
}

}  // namespace wright::kernels::cuda
