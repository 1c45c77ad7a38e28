// For questions that want more than the best solution: one thread's view of the tree. It takes the
// solutions, and may drop a node for reasons that a cutoff cannot express.
#pragma once

#include <functional>

#include "host/problem/search_tree.hpp"

namespace wright {

class Sieve {
 public:
  struct Children {
    kernels::ChildCount counts = {};
    bool go_in_order = false;  // otherwise the lowest bound goes first
  };

  virtual ~Sieve() = default;

  // In the place of SearchTree::expand.
  virtual Children expand(const std::byte* node, const Path&, double cutoff,
                          std::byte* children) = 0;
  // A leaf below the cutoff. Each must be given once only.
  virtual void take(const Path&, double objective) = 0;
  // False only if nothing below the node is wanted.
  virtual bool may_want(const OpenNode& /*node*/) { return true; }
  // Hands on what it has taken, and learns what the other threads have found.
  virtual void flush() = 0;
};

// Empty in a search for the best solution.
using MakeSieve = std::function<std::unique_ptr<Sieve>()>;

}  // namespace wright
