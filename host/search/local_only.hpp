// What `auto` does past the size that exact search supports: local search, and the quick bound.
#pragma once

#include "host/search/improvement.hpp"
#include "host/search/search.hpp"

namespace wright {

class LocalOnly final : public Search {
 public:
  LocalOnly(const Problem& problem, Run& run)
      : run_(run), bound_(problem.quick_bound()), improvement_(problem, nullptr, run) {
    improvement_.begin(run.options().time_limit ? UINT64_MAX : kLongestHeuristic);
  }

  void advance(double until) override {
    if (!finished()) improvement_.resume(until);
  }

  bool finished() const override { return !improvement_.busy() || bound_ >= run_.target(); }
  double lower_bound() const override { return bound_; }
  void describe(Progress& /*progress*/) const override {}
  Backend backend() const override { return Backend::kCpu; }

 private:
  Run& run_;
  double bound_;
  Improvement improvement_;
};

}  // namespace wright
