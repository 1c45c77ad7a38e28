#include "tests/support/back_ends.hpp"

#include <hwy/targets.h>

#include "host/api/solve.hpp"

namespace wright::test {

Result enumerate_scalar(const Instance& instance) {
  return solve_with(instance, {.method = "exhaustive", .backend = Backend::kCpu, .threads = 1},
                    Lanes::kScalar);
}

std::vector<Result> enumerate_on_each_target(const Instance& instance) {
  std::vector<Result> results;
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    results.push_back(solve(instance, {.method = "exhaustive",
                                       .backend = Backend::kCpu,
                                       .threads = static_cast<int>(results.size()) + 1}));
  }
  hwy::SetSupportedTargetsForTest(0);
  return results;
}

bool identical(const Result& a, const Result& b) {
  return a.status == b.status && a.objective == b.objective && a.solution == b.solution &&
         a.stats.evaluated == b.stats.evaluated;
}

}  // namespace wright::test
