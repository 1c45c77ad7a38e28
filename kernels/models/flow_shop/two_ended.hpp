// Where position alone sets a job's pace, a flow shop can be scheduled from both ends, and each
// node branches at the end that leaves fewer children (Gmys). Choice c < jobs puts job c at the
// front; choice jobs + c puts it at the back.
#pragma once

#include "kernels/core/model.hpp"

namespace wright::kernels {

// The children at one end that stay below the cutoff.
struct Survivors {
  int count = 0;
  double sum_of_bounds = 0;

  WRIGHT_HD void add(double bound) {
    ++count;
    sum_of_bounds += bound;
  }

  // Fewer, or as many but closer to being pruned.
  WRIGHT_HD bool beats(const Survivors& other) const {
    return count < other.count || (count == other.count && sum_of_bounds > other.sum_of_bounds);
  }
};

// Identical jobs can change places, so of those that are left only the first need go next.
// `earlier_twins` has each job's nearest, or -1.
template <class M>
WRIGHT_HD bool waits_for_twin(const M& model, const typename M::State& state, int job) {
  const int twin = model.tables[model.earlier_twins][job];
  return twin >= 0 && model.is_left(state, twin);
}

// Such a child is pruned, not absent: saved paths may pass through it.
template <class M>
WRIGHT_HD double twin_preview(const M& model, const typename M::State& state, int choice) {
  const int job = choice < model.jobs ? choice : choice - model.jobs;
  return model.is_left(state, job) && waits_for_twin(model, state, job) ? kInfinity : -kInfinity;
}

// Either end's children hold every completion, so the choice only affects the speed.
template <class M>
WRIGHT_HD ChoiceRange better_end(const M& model, const typename M::State& state, double cutoff) {
  const typename M::Fork fork = model.fork(state);
  Survivors front;
  Survivors back;
  for (int choice = 0; choice < 2 * model.jobs; ++choice) {
    const bool at_back = choice >= model.jobs;
    const int job = at_back ? choice - model.jobs : choice;
    if (!model.is_left(state, job) || waits_for_twin(model, state, job)) continue;
    const double bound = model.child_bound(state, fork, choice, cutoff);
    if (bound < cutoff) (at_back ? back : front).add(bound);
  }
  return back.beats(front) ? ChoiceRange{model.jobs, 2 * model.jobs} : ChoiceRange{0, model.jobs};
}

}  // namespace wright::kernels
