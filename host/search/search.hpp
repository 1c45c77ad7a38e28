// A search advances in slices. Between two slices no thread is at work, so its state can be read.
#pragma once

#include "host/search/run.hpp"

namespace wright {

// How the CPU does its work. Only benchmarks and tests ask for anything but the fastest.
enum class Lanes : std::uint8_t { kVector, kScalar };

class Search {
 public:
  virtual ~Search() = default;

  // Works until it has finished, the run is stopped, or the run's clock reaches `until`.
  virtual void advance(double until) = 0;
  virtual bool finished() const = 0;
  // No solution is below both this and the run's objective.
  virtual double lower_bound() const = 0;
  // Fills in the counts, and the fraction done if that is known.
  virtual void describe(Progress&) const = 0;
  virtual Backend backend() const = 0;
};

}  // namespace wright
