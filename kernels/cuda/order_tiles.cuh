// For the filters of models that order jobs: a tile is all the orders of the last few.
#pragma once

#include "kernels/core/job_set.hpp"

namespace wright::kernels::cuda {

class OrderTiles {
 public:
  static constexpr int kTailJobs = 5;
  static constexpr Rank kRanks = 120;

  OrderTiles() = default;
  explicit OrderTiles(int jobs) : jobs_(jobs) {
    for (int left = kTailJobs + 1; left <= jobs; ++left)
      tiles_below_[left] = factorial(left - 1) / kRanks;
  }

  // Calls place(position, job, the jobs left with it) for the jobs before the tail, which it
  // returns.
  template <class Place>
  __device__ unsigned follow(Rank tile, Place place) const {
    auto left = static_cast<unsigned>(first_bits(jobs_));
#pragma unroll 1
    for (int count = jobs_; count > kTailJobs; --count) {
      const Rank choice = tile / tiles_below_[count];
      tile -= choice * tiles_below_[count];
      const int job = nth_job(left, static_cast<int>(choice));
      place(jobs_ - count, job, left);
      left ^= 1U << job;
    }
    return left;
  }

  __device__ static int first_job(unsigned jobs) { return __ffs(static_cast<int>(jobs)) - 1; }

  __device__ static int nth_job(unsigned jobs, int n) {
#pragma unroll 1
    for (; n > 0; --n) jobs &= jobs - 1;
    return first_job(jobs);
  }

 private:
  Rank tiles_below_[kMostEnumeratedJobs + 1];  // a choice, by the jobs left
  int jobs_;
};

}  // namespace wright::kernels::cuda
