// A vector kernel screens many small subtrees at once, one to a lane. It scores every solution in
// them but only filters: a subtree that may hold the winner is walked again by the scalar model.
#pragma once

#include <span>

#include "kernels/core/model.hpp"

namespace wright::kernels {

// Subtrees per call, at most: a multiple of every target's lane count.
inline constexpr int kScreenWidth = 48;
// Screens of job orders take subtrees of so many jobs.
inline constexpr int kMostScreenedJobs = 5;

template <class M>
struct Screen {
  // The largest subtree to take. Each of its ranks must be a solution.
  Rank max_ranks = 0;
  // States with the same shape have the same choices all the way down, and can share a vector.
  std::uint64_t (*shape)(const M::State&) = nullptr;
  // For each state, a value that no objective below it undercuts, as the model computes them.
  void (*least)(const M&, std::span<const typename M::State>, double* out) = nullptr;
};

}  // namespace wright::kernels
