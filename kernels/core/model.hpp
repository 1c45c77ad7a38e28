// What the engine needs to know of a model: a tree of partial schedules.
#pragma once

#include <concepts>
#include <type_traits>

#include "kernels/core/question.hpp"
#include "kernels/core/tables.hpp"

namespace wright::kernels {

// The Fork of a model whose children share no work.
struct NoFork {};

template <class M>
concept Model =
    std::is_trivially_copyable_v<M> && std::is_trivially_copyable_v<typename M::State> &&
    requires(const M model, const M::State state, const M::Fork fork, M::State child) {
      { model.tables } -> std::convertible_to<Tables>;
      { model.root() } -> std::same_as<typename M::State>;
      { model.choices(state) } -> std::same_as<int>;
      // The work that all children of a state share.
      { model.fork(state) } -> std::same_as<typename M::Fork>;
      // False if the choice does not exist here, or repeats another path's schedule.
      { model.step(state, fork, 0, child) } -> std::same_as<bool>;
      { model.complete(state) } -> std::same_as<bool>;
      // Of a complete state; infinite if it breaks a constraint.
      { model.objective(state) } -> std::same_as<double>;
    };

template <class M>
concept Enumerable = Model<M> && requires(const M model, const M::State state) {
  { M::kEnumerationDepth } -> std::convertible_to<int>;
  // How many ranks lie below a choice: 1 if it completes the solution, else its choices' sum.
  { model.ranks_below(state, 0) } -> std::same_as<Rank>;
};

// A model for branch and bound.
template <class M>
concept Bounded = Model<M> && requires(const M model, const M::State state) {
  // If the best completion of an incomplete state is below the cutoff, this is not above it.
  // A bound may therefore stop as soon as it reaches the cutoff.
  { model.bound(state, 0.0) } -> std::same_as<double>;
  // Of an incomplete state: below stages(), and rising along every path.
  { model.stage(state) } -> std::same_as<int>;
  { model.stages() } -> std::same_as<int>;
  // The most children that a state of this stage can have.
  { model.most_children(0) } -> std::same_as<int>;
};

struct ChoiceRange {
  int begin;
  int end;
};

// The optional parts of a bounded model follow.

// Some of the choices, which between them hold a best completion if that is below the cutoff.
template <class M>
concept Narrows = requires(const M model, const M::State state) {
  { model.narrow(state, 0.0) } -> std::same_as<ChoiceRange>;
};

// A bound on a child that is much cheaper than stepping to it.
template <class M>
concept Previews = requires(const M model, const M::State state, const M::Fork fork) {
  { model.preview(state, fork, 0) } -> std::same_as<double>;
};

// dominates(a, b): b's best completion is no better than a's. It is asked only of states in one
// stage whose keys agree in their high bits, and mostly with a before b in the merge order.
// No such rule is safe for lists and counts, since it drops ties and runners-up.
template <class M>
concept Merges = requires(const M model, const M::State state) {
  { model.merge_key(state) } -> std::same_as<std::uint64_t>;
  { model.merge_order(state) } -> std::same_as<double>;
  { model.dominates(state, state) } -> std::same_as<bool>;
};

// outdoes(a, b, margin): b's best completion is worse than a's by at least the margin. It is asked
// of the same states as dominates(). Lists and counts use it in that rule's place: no completion of
// `a` is below the optimum, so none of `b` is within the margin of it.
template <class M>
concept Outdoes = Merges<M> && requires(const M model, const M::State state) {
  { model.outdoes(state, state, 0.0) } -> std::same_as<bool>;
};

// That rule for a model whose objective is the state's `cost` plus what is still to come.
template <class M>
bool outdoes_in_cost(const M& model, typename M::State a, const typename M::State& b,
                     double margin) {
  a.cost += margin;
  return model.dominates(a, b);
}

// States that differ by rounding noise must merge. Over 10,000 stages this slack adds up to a
// tenth of what `optimal` allows.
WRIGHT_HD bool at_most(double a, double b) { return a <= b + 1e-14 * greater(b, -b); }

}  // namespace wright::kernels
