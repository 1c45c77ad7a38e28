// Sequencing models keep the jobs still to place as bits; choice c is the c-th of them.
#pragma once

#include "kernels/core/model.hpp"

namespace wright::kernels {

using JobSet = std::uint64_t;
inline constexpr int kMostJobsInSet = 64;
inline constexpr int kMostEnumeratedJobs = 20;  // 21! does not fit a rank

WRIGHT_HD Rank factorial(int count) {
  Rank product = 1;
  for (; count > 1; --count) product *= count;
  return product;
}

// One job's place in a list that is sorted for a bound.
struct SortedJob {
  double time;
  int job;
};

// Copies the times of the jobs in `set`, in the list's order, and returns how many there are.
WRIGHT_HD int select_times(const SortedJob* list, int jobs, JobSet set, double* times) {
  int count = 0;
  for (int i = 0; i < jobs; ++i) {
    times[count] = list[i].time;  // overwritten unless it counts: a branch here is unpredictable
    count += static_cast<int>((set >> list[i].job) & 1);
  }
  return count;
}

}  // namespace wright::kernels
