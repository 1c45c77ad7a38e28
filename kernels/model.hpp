// What the engine needs to know of a model: a tree of partial schedules.
#pragma once

#include <concepts>
#include <type_traits>

#include "kernels/tables.hpp"

namespace wright::kernels {

// The place of a solution in the order of enumeration.
using Rank = std::uint64_t;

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

}  // namespace wright::kernels
