// A vector kernel screens many small subtrees at once, one to a lane. It scores every solution in
// them, but knows no ranks: a subtree that may hold a wanted one is walked again by the scalar
// model.
#pragma once

#include <span>

#include "kernels/core/model.hpp"
#include "kernels/simd/score_buffer.hpp"

namespace wright::kernels {

// Subtrees per call, at most: a multiple of every target's lane count.
inline constexpr int kScreenWidth = 48;
// Screens of job orders take subtrees of so many jobs.
inline constexpr int kMostScreenedJobs = 5;

// A screen fills the one of these that is given.
struct ScreenOutput {
  // For each state, a value that no objective below it undercuts, as the model computes them.
  double* least = nullptr;
  // Every objective below the states, in any order, with the bits that the model gives it.
  ScoreBuffer* scores = nullptr;
};

template <class M>
struct Screen {
  // The largest subtree to take. Each of its ranks must be a solution.
  Rank max_ranks = 0;
  // States with the same shape have the same choices all the way down, and can share a vector.
  std::uint64_t (*shape)(const M::State&) = nullptr;
  void (*walk)(const M&, std::span<const typename M::State>, ScreenOutput) = nullptr;
};

}  // namespace wright::kernels
