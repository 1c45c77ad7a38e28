// Branch and bound on one GPU, as the host sees it: open nodes go in, and short slices are run.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "kernels/core/portable.hpp"

namespace wright::kernels {

// The choices from the root of a model's tree to one of its states.
using Path = std::vector<int>;

// A node in a form that any back end can take up.
struct OpenNode {
  Path path;
  double bound;
};

using NodeVisitor = std::function<void(const OpenNode&)>;

struct SliceReport {
  std::uint64_t nodes = 0;  // bounded in this slice
  std::uint64_t open = 0;
  double bound = kInfinity;              // not above that of any open node
  std::optional<OpenNode> best = {};     // a solution below the cutoff, its objective as the bound
  std::vector<OpenNode> solutions = {};  // instead of that, if it keeps every solution
};

class GpuSearch {
 public:
  virtual ~GpuSearch() = default;

  // From now on it reports every solution below the cutoff. It lowers no cutoff and merges no
  // nodes.
  virtual void keep_every_solution() = 0;
  // Forgets the open nodes and the best solution.
  virtual void clear() = 0;
  // The paths must exist.
  virtual void add(const std::vector<OpenNode>&) = 0;
  // Prunes at the cutoff, lowered by the solutions that it has found since the last clear().
  virtual SliceReport advance(double cutoff) = 0;
  // Removes some open nodes, but not the last: up to `share` of those that are at hand.
  virtual std::vector<OpenNode> give_away(double share) = 0;
  virtual void for_each_open(const NodeVisitor&) = 0;
};

}  // namespace wright::kernels
