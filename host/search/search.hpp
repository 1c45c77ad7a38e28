// One process's part of a search. It advances in slices; between two slices no CPU thread is at
// work, and the host knows what each GPU has to do, so open work can be read, saved or handed on.
#pragma once

#include "host/problem/run.hpp"
#include "host/search/saving/work.hpp"
#include "host/search/workers/gpu_roster.hpp"

namespace wright {

// How the CPU does its work. Only benchmarks and tests ask for anything but the fastest.
enum class Lanes : std::uint8_t { kVector, kScalar };

struct Standing {
  bool idle = true;  // its open work is done, or at the cutoff
  double bound =
      kernels::kInfinity;     // no solution in its work is below this and the run's objective
  std::uint64_t pieces = 0;   // ranks or nodes that it could share
  Stats done = {};            // its counts only
  kernels::Scored best = {};  // of enumeration
  GpuTally gpus = {};
  int rounds = 0;  // rises each time its work has doubled
};

class Search {
 public:
  enum class Kind : std::uint8_t {
    kEnumeration,  // ends when its work is done, whatever the bound
    kOnePass,      // ends when the bound reaches the target
    kPasses,       // the same, below rising ceilings
    kHeuristic,    // ends when its effort is spent
  };

  virtual ~Search() = default;
  virtual Kind kind() const = 0;

  // A search starts with no work.
  virtual Share share(Shard) const = 0;
  // Valid for the whole instance.
  virtual double root_bound() const { return -kernels::kInfinity; }
  virtual void clear() {}
  virtual void add(const Work&) {}
  // May first take in what GPUs have found meanwhile.
  virtual Work open_work() { return {}; }
  // Removes about half of the open work.
  virtual Work give_away() { return {}; }
  // The winner of enumeration so far, from elsewhere.
  virtual void learn(kernels::Scored /*best*/) {}

  // Works until it is idle, the run is stopped, or the run's clock reaches `until`.
  virtual void advance(double until) = 0;
  virtual Standing standing() const = 0;
};

}  // namespace wright
