// A node of branch and bound, and the making of its children: the same code on CPU and GPU.
#pragma once

#include <cstddef>

#include "kernels/core/model.hpp"

namespace wright::kernels {

// How a node was reached: its parent's place among the expanded nodes, and the choice made there.
struct Link {
  std::int32_t parent_stage = -1;  // -1: the root
  std::uint32_t parent_index = 0;
  std::int32_t choice = 0;
};

// All that the engine reads of a node. A complete solution is in the stage after the last.
struct NodeHeader {
  double bound;
  std::int32_t stage;
  Link link;
};

template <class M>
struct Node {
  NodeHeader header;
  M::State state;
};

WRIGHT_HD NodeHeader& header_at(std::byte* node) { return *reinterpret_cast<NodeHeader*>(node); }

WRIGHT_HD const NodeHeader& header_at(const std::byte* node) {
  return *reinterpret_cast<const NodeHeader*>(node);
}

template <class M>
WRIGHT_HD const Node<M>& node_at(const std::byte* node) {
  return *reinterpret_cast<const Node<M>*>(node);
}

// Unsigned integers in the order of the doubles.
WRIGHT_HD std::uint64_t ordered_bits(double value) {
  const auto bits = same_bits<std::uint64_t>(value);
  return has_bit(bits, 63) ? ~bits : bits | bit(63);
}

template <Bounded M>
WRIGHT_HD ChoiceRange choices_to_try(const M& model, const typename M::State& state,
                                     double cutoff) {
  if constexpr (Narrows<M>)
    return model.narrow(state, cutoff);
  else
    return {0, model.choices(state)};
}

template <Bounded M>
WRIGHT_HD int stage_of(const M& model, const typename M::State& state) {
  return model.complete(state) ? model.stages() : model.stage(state);
}

WRIGHT_HD double from_ordered_bits(std::uint64_t bits) {
  return same_bits<double>(has_bit(bits, 63) ? bits ^ bit(63) : ~bits);
}

enum class Fate : std::uint8_t { kAbsent, kPruned, kKept };

template <Bounded M>
WRIGHT_HD Fate make_child(const M& model, const Node<M>& parent, const typename M::Fork& fork,
                          int choice, double cutoff, Node<M>& child) {
  if constexpr (Previews<M>)
    if (model.preview(parent.state, fork, choice) >= cutoff) return Fate::kPruned;
  if (!model.step(parent.state, fork, choice, child.state)) return Fate::kAbsent;
  const double bound = model.complete(child.state)
                           ? model.objective(child.state)
                           : greater(model.bound(child.state, cutoff), parent.header.bound);
  if (bound >= cutoff) return Fate::kPruned;
  child.header = {bound, stage_of(model, child.state), {.choice = choice}};
  return Fate::kKept;
}

struct ChildCount {
  int kept = 0;
  int bounded = 0;
};

// Writes the children that may beat the cutoff to `out`, which has room for all.
template <Bounded M>
ChildCount expand_node(const M& model, const Node<M>& parent, double cutoff, Node<M>* out) {
  const ChoiceRange range = choices_to_try(model, parent.state, cutoff);
  const typename M::Fork fork = model.fork(parent.state);
  ChildCount counts;
  for (int choice = range.begin; choice < range.end; ++choice) {
    const Fate fate = make_child(model, parent, fork, choice, cutoff, out[counts.kept]);
    counts.bounded += fate != Fate::kAbsent ? 1 : 0;
    counts.kept += fate == Fate::kKept ? 1 : 0;
  }
  return counts;
}

// Sorting by this brings rivals together, the likely winners first.
template <Merges M>
WRIGHT_HD std::uint64_t merge_rank(const M& model, const typename M::State& state) {
  return (model.merge_key(state) & ~first_bits(32)) |
         (ordered_bits(model.merge_order(state)) >> 32);
}

WRIGHT_HD bool are_rivals(std::uint64_t rank, std::uint64_t other) {
  return (rank ^ other) >> 32 == 0;
}

}  // namespace wright::kernels
