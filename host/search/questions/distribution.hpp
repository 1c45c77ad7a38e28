// The distribution of some solutions' values, in a fixed amount of memory. Distributions add up to
// the same counts in any order, so threads, GPUs and shards need not know the range beforehand.
#pragma once

#include <span>

#include "host/io/bytes.hpp"
#include "kernels/core/scores.hpp"

namespace wright {

struct Distribution {
  struct Tally {
    double value;
    std::uint64_t count;
  };

  std::uint64_t total = 0;
  // All the rest is over the feasible solutions.
  std::uint64_t feasible = 0;
  double least = kernels::kInfinity;
  double most = -kernels::kInfinity;
  double mean = 0;
  double squares = 0;  // of the distances from the mean
  bool is_whole = true;
  // On the finest grid that holds the values in 16,384 bins.
  std::vector<std::uint64_t> fine_bins;
  std::vector<Tally> near_least;  // the values that may be equal to the least
  // For each ranked value: how many are better, and then how many are better or equal.
  std::vector<std::uint64_t> below;

  void add(kernels::Scores&, std::span<const double> ranked);
  void add(const Distribution&);

  std::uint64_t optima() const;
  // With 0 bins, whole values get a bin each if they span at most 4,096.
  Histogram histogram(int bins) const;

 private:
  void widen_to(double low, double high);
  void add_moments(std::uint64_t count, double their_mean, double their_squares);
  void add_near_least(Tally);
};

void transfer(auto& archive, Record<Distribution::Tally> auto& tally) {
  archive(tally.value, tally.count);
}

void transfer(auto& archive, Record<Distribution> auto& values) {
  archive(values.total, values.feasible, values.least, values.most, values.mean, values.squares,
          values.is_whole, values.fine_bins, values.near_least, values.below);
}

}  // namespace wright
