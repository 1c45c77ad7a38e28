// One CPU thread's part of a depth-first search.
#pragma once

#include <deque>

#include "kernels/core/gpu_search.hpp"

namespace wright::kernels {

class ThreadSearch {
 public:
  // It ends at whichever comes first. A step is the least work that the search can pause after.
  struct Stretch {
    int steps;
    std::uint64_t nodes;
  };

  virtual ~ThreadSearch() = default;

  virtual bool empty() const = 0;
  virtual std::size_t size() const = 0;
  virtual double least_bound() const = 0;
  virtual void for_each(const NodeVisitor&) const = 0;

  // Only while it is empty. Takes from 1 to `most` nodes off the front of the pool.
  virtual void take(std::deque<OpenNode>& pool, std::size_t most) = 0;
  // Returns the children bounded. Ends after a solution, whose objective is given as the bound.
  virtual std::uint64_t advance(Stretch, double cutoff, const NodeVisitor& on_solution) = 0;
  // Some of the shallowest nodes, which are likely the largest pieces of work; never the last.
  virtual void give_away_shallow(std::deque<OpenNode>& pool) = 0;
  // Every other node of each depth, so that both halves are about as hard.
  virtual void give_away_half(std::vector<OpenNode>& given) = 0;
};

}  // namespace wright::kernels
