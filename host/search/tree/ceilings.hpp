// The ceilings of successive passes. Each pass proves that nothing lies below its ceiling, or finds
// the optimum; the steps are sized for a pass to take a few times the nodes of the last, so that
// the repeats cost little and the last pass starts just above the optimum.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "kernels/core/portable.hpp"

namespace wright {

struct Ceilings {
  double step = 0;
  std::uint64_t last_pass_nodes = 0;
  std::uint64_t nodes_before = 0;

  // `nodes` counts all passes so far. Infinite when the target is near enough for a last pass.
  double next(double bound, double target, std::uint64_t nodes) {
    constexpr double kGrowthWanted = 8;
    constexpr double kTrivialNodes = 2000;
    const std::uint64_t pass_nodes = nodes - nodes_before;
    const double growth = (pass_nodes + kTrivialNodes) / (last_pass_nodes + kTrivialNodes);
    if (step == 0)
      step = (target - bound) / 16;
    else
      step *= std::clamp(std::log(kGrowthWanted) / std::log(std::max(growth, 1.01)), 0.4, 1.5);
    // Trees grow steeply, and the first passes are too small to show it. A large pass may be the
    // last that a run has time for, and the bound rises only at its end; but where passes
    // hardly grow, the last one costs little more.
    constexpr std::uint64_t kLargePass = 100'000;
    step =
        std::min(step, std::max(std::abs(bound) / (pass_nodes < kLargePass || growth < 2 ? 32 : 64),
                                (target - bound) / 64));
    last_pass_nodes = pass_nodes;
    nodes_before = nodes;
    const bool worth_a_pass = bound + 1.5 * step < target && step > 1e-6 * std::abs(bound);
    return worth_a_pass ? bound + step : kernels::kInfinity;
  }
};

}  // namespace wright
