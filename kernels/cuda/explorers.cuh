// The device memory of a depth-first search. An explorer is a warp with a stack of fixed size.
// Explorers fill the pool in one kernel and take from it in the next, so no data passes between
// two warps within a kernel, and nothing depends on the order in which a GPU shows its writes.
#pragma once

#include "kernels/core/node.hpp"
#include "kernels/cuda/runtime.cuh"

namespace wright::kernels::cuda {

inline constexpr int kMostExploredStages = 512;

using Choice = std::uint16_t;

// A child of a node on its explorer's current path, or the root if its depth is 0.
struct alignas(8) Untried {
  std::uint32_t step;  // the depth, and the choice in the low half
  float bound;         // rounded down

  WRIGHT_HD static Untried of(int depth, int choice, float bound) {
    return {static_cast<std::uint32_t>((depth << 16) + choice), bound};
  }
  WRIGHT_HD unsigned depth() const { return step >> 16; }
  WRIGHT_HD int choice() const { return static_cast<int>(step & 0xFFFF); }
};

// A lower value has a greater key, so that zero bytes mean none and atomicMax keeps the least.
using LeastKey = unsigned long long;

WRIGHT_HD LeastKey key_of(double value) { return ~ordered_bits(value); }
WRIGHT_HD double value_of(LeastKey key) { return key == 0 ? kInfinity : from_ordered_bits(~key); }

struct alignas(8) StackEnds {
  int bottom;  // rises as the shallowest nodes are shared
  int top;
};

struct Solved {
  LeastKey objective;
  int depth;
};

struct alignas(16) Round {
  int kept;    // pool nodes from the round before, and from the host
  int shared;  // and from explorers
  int busy;    // explorers that start with work
  int taken;   // requests to the pool; those beyond its size come from idle explorers

  WRIGHT_HD int pool_size() const { return kept + shared; }
  WRIGHT_HD int pool_left() const { return greater(pool_size() - taken, 0); }
};

struct Control {
  Round rounds[3];  // the last, the present, and the next being zeroed
  LeastKey incumbent;
};

// What the host reads after a slice.
struct SliceRecord {
  unsigned long long nodes;
  unsigned long long steps;
  unsigned long long open;
  LeastKey bound;
  int pool_size;
  int incumbent_claimed;
  int listed;  // requests for a place in the list; those beyond its capacity were refused
  Solved best;
  Choice best_path[kMostExploredStages];
};

// A node of the pool is so many words: its Untried, then the choices that lead to its parent.
WRIGHT_HD int pool_words(int stages) { return 1 + (stages + 3) / 4; }
WRIGHT_HD Choice* path_in_pool(Untried* node) { return reinterpret_cast<Choice*>(node + 1); }

struct Explorers {
  int count;
  int stages;
  int stack_capacity;
  Control* control;
  SliceRecord* record;
  StackEnds* ends;
  Solved* solved;
  Untried* stacks;
  Choice* paths;
  Choice* best_paths;
  std::byte* states;  // [explorer][depth], of the nodes on its path
  Untried* pool;
  // Solutions in the form of pool nodes, if every solution is kept; otherwise null.
  Untried* list;
  int list_capacity;

  WRIGHT_HD Untried* stack_of(std::size_t i) const { return stacks + i * stack_capacity; }
  WRIGHT_HD Choice* path_of(std::size_t i) const { return paths + i * stages; }
  WRIGHT_HD Choice* best_path_of(std::size_t i) const { return best_paths + i * stages; }
  WRIGHT_HD Untried* pool_node(std::size_t i) const { return pool + i * pool_words(stages); }
};

struct RoundPlan {
  int round;  // its place in Control
  int steps;
  double cutoff;
};

}  // namespace wright::kernels::cuda
