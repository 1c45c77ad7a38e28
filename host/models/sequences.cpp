#include "host/models/sequences.hpp"

#include <fmt/core.h>

#include "kernels/core/node.hpp"

namespace wright {

Sequence checked_sequence(const Solution& solution, int jobs) {
  const std::string allowed = fmt::format("it must list each job from 1 to {} once", jobs);
  Sequence sequence;
  std::vector<bool> seen(jobs);
  for (const int job : solution.sequence) {
    if (job < 1 || job > jobs)
      throw InputError(fmt::format("sequence has job {}; {}", job, allowed));
    if (seen[job - 1]) throw InputError(fmt::format("sequence has job {} twice; {}", job, allowed));
    seen[job - 1] = true;
    sequence.push_back(job - 1);
  }
  if (const auto missing = std::find(seen.begin(), seen.end(), false); missing != seen.end())
    throw InputError(fmt::format("sequence lacks job {}; {}", missing - seen.begin() + 1, allowed));
  return sequence;
}

Solution solution_of(const Sequence& sequence) {
  Solution solution{.sequence = sequence};
  for (int& job : solution.sequence) ++job;
  return solution;
}

Sequence sequence_of_choices(std::span<const int> choices, Sequence jobs) {
  for (auto next = jobs.begin(); const int choice : choices) {
    std::rotate(next, next + choice, next + choice + 1);
    ++next;
  }
  return jobs;
}

Solution decode_forward(const Path& path) {
  return solution_of(sequence_of_choices(path, all_jobs(path.size())));
}

double count_orders(int jobs) { return std::tgamma(jobs + 1); }

// A long list is sorted by digits, and a digit that all keys share costs nothing.
void sort_by_keys(Sequence& jobs, const std::vector<double>& keys) {
  constexpr int kDigitBits = 11;
  if (jobs.size() < 4096) {
    std::ranges::stable_sort(jobs, {}, [&](int job) { return keys[job]; });
    return;
  }
  std::vector<std::uint64_t> bits(jobs.size());
  std::uint64_t varying = 0;
  for (std::size_t i = 0; i < jobs.size(); ++i)
    varying |= (bits[i] = kernels::ordered_bits(keys[jobs[i]] + 0.0)) ^ bits[0];
  std::vector<std::uint64_t> moved_bits(bits.size());
  Sequence moved(jobs.size());
  while (varying != 0) {
    const int shift = kernels::lowest_bit(varying);
    const auto digit = [&](std::uint64_t key) {
      return key >> shift & kernels::first_bits(kDigitBits);
    };
    std::vector<int> places(kernels::bit(kDigitBits));
    for (const std::uint64_t key : bits) ++places[digit(key)];
    std::exclusive_scan(places.begin(), places.end(), places.begin(), 0);
    for (std::size_t i = 0; i < jobs.size(); ++i) {
      const int place = places[digit(bits[i])]++;
      moved_bits[place] = bits[i];
      moved[place] = jobs[i];
    }
    bits.swap(moved_bits);
    jobs.swap(moved);
    varying &= ~(kernels::first_bits(kDigitBits) << shift);
  }
}

std::vector<kernels::SortedJob> shortest_first(const std::vector<double>& times) {
  std::vector<kernels::SortedJob> list;
  for (const int job : sorted_jobs(times.size(), [&](int j) { return times[j]; }))
    list.push_back({times[job], job});
  return list;
}

kernels::ConvexCurve tabulate_power(TableStore& store, double offset, double scale, double exponent,
                                    double range) {
  constexpr double kMostIntervals = 4096;
  if (exponent == 0 || scale == 0 || range == 0)
    return {store.add<kernels::Knot>({{1, 0}, {1, 0}}), 0, 1};
  // A power of two, so that whole numbers fall on knots.
  double spacing = std::exp2(std::ceil(std::log2(range / kMostIntervals)));
  if (range >= 256) spacing = std::max(spacing, 1.0);
  const int intervals = static_cast<int>(range / spacing) + 1;
  const auto knot = [&](int index) -> kernels::Knot {
    const double base = offset + scale * (index * spacing);
    if (base <= 0) return {0, 0};
    const double value = std::pow(base, exponent);
    return {value, exponent * value / base * scale * spacing};
  };
  return {store.tabulate(intervals + 1, knot), 1 / spacing, intervals};
}

}  // namespace wright
