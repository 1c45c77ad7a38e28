// Where position alone sets a job's pace, a flow shop can be scheduled from both ends, and each
// node branches at the end that leaves fewer children (Gmys). Choice c < jobs puts job c at the
// front; choice jobs + c puts it at the back.
#pragma once

#include "kernels/core/job_set.hpp"
#include "kernels/core/node.hpp"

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
// `earlier_twins` has each job's nearest, or -1. Lists and counts restore the other orders: see
// host/models/sequencing/order_listing.hpp.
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
// `note(choice, bound)` learns of each child below the cutoff.
template <class M, class Note>
WRIGHT_HD ChoiceRange better_end(const M& model, const typename M::State& state, double cutoff,
                                 Note note) {
  const typename M::Fork fork = model.fork(state);
  Survivors front;
  Survivors back;
  for (int choice = 0; choice < 2 * model.jobs; ++choice) {
    const bool at_back = choice >= model.jobs;
    const int job = at_back ? choice - model.jobs : choice;
    if (!model.is_left(state, job) || waits_for_twin(model, state, job)) continue;
    const double bound = model.child_bound(state, fork, choice, cutoff);
    if (bound >= cutoff) continue;
    (at_back ? back : front).add(bound);
    note(choice, bound);
  }
  return back.beats(front) ? ChoiceRange{model.jobs, 2 * model.jobs} : ChoiceRange{0, model.jobs};
}

template <class M>
WRIGHT_HD ChoiceRange better_end(const M& model, const typename M::State& state, double cutoff) {
  return better_end(model, state, cutoff, [](int /*choice*/, double /*bound*/) {});
}

// As expand_node for a positional shop, but it keeps the bounds that chose the end.
template <class M>
ChildCount expand_better_end(const M& model, const Node<M>& parent, double cutoff, Node<M>* out) {
  double bounds[2 * kMostJobsInSet];
  for (int choice = 0; choice < 2 * model.jobs; ++choice) bounds[choice] = kInfinity;
  const ChoiceRange range = better_end(model, parent.state, cutoff,
                                       [&](int choice, double bound) { bounds[choice] = bound; });
  ChildCount counts{0, count_bits(parent.state.left)};
  for (int choice = range.begin; choice < range.end; ++choice) {
    if (bounds[choice] == kInfinity) continue;
    Node<M>& child = out[counts.kept];
    model.step(parent.state, {}, choice, child.state);
    double bound = bounds[choice];
    if (!model.complete(child.state))
      bound = greater(greater(bound, parent.header.bound),
                      model.best_blend(child.state, model.blend_count, cutoff, model.machines));
    child.header = {bound, model.stage(child.state), {.choice = choice}};
    counts.kept += bound < cutoff ? 1 : 0;
  }
  return counts;
}

}  // namespace wright::kernels
