// What `auto` does past the size that exact search supports: local search alone.
#pragma once

#include "host/search/search.hpp"
#include "host/search/tree/improvement.hpp"

namespace wright {

class LocalOnly final : public Search {
 public:
  LocalOnly(Run& run, std::uint64_t seed) : improvement_(nullptr, run, seed) {
    improvement_.begin(run.options().time_limit ? UINT64_MAX : kLongestHeuristic);
  }

  Kind kind() const override { return Kind::kHeuristic; }
  Share share(Shard /*shard*/) const override { return {}; }
  Standing standing() const override {
    return {.idle = !improvement_.busy(), .bound = -kernels::kInfinity};
  }

  void advance(double until) override {
    if (improvement_.busy()) improvement_.resume(until);
  }

 private:
  Improvement improvement_;
};

}  // namespace wright
