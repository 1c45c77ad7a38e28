// Orders of jobs. Jobs count from 0 here, and from 1 in a Solution.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "host/problem/problem.hpp"
#include "host/problem/table_store.hpp"
#include "kernels/core/convex_curve.hpp"
#include "kernels/core/job_set.hpp"

namespace wright {

using Sequence = std::vector<int>;

// Refuses anything but each job once.
Sequence checked_sequence(const Solution&, int jobs);
Solution solution_of(const Sequence&);
// Choice c takes the c-th of `jobs` that is left.
Sequence sequence_of_choices(std::span<const int> choices, Sequence jobs);
// The same for the jobs in their own order.
Solution decode_forward(const Path&);
double count_orders(int jobs);

inline Sequence all_jobs(std::size_t count) {
  Sequence jobs(count);
  std::iota(jobs.begin(), jobs.end(), 0);
  return jobs;
}

// By their keys, which are listed by job. Ties keep their order.
void sort_by_keys(Sequence& jobs, const std::vector<double>& keys);

// By the first key, ties by the next, and last by job number.
template <class Key, class... Others>
Sequence sorted_jobs(std::size_t count, Key key, Others... others) {
  Sequence jobs;
  if constexpr (sizeof...(others) > 0)
    jobs = sorted_jobs(count, others...);
  else
    jobs = all_jobs(count);
  std::vector<double> keys(count);
  for (std::size_t job = 0; job < count; ++job) keys[job] = key(static_cast<int>(job));
  sort_by_keys(jobs, keys);
  return jobs;
}

std::vector<kernels::SortedJob> shortest_first(const std::vector<double>& times);

// Tabulates max(offset + scale x, 0)^exponent, which must be convex, for x from 0 to `range`.
kernels::ConvexCurve tabulate_power(TableStore&, double offset, double scale, double exponent,
                                    double range);

}  // namespace wright
