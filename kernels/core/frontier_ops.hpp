// The bulk operations of a frontier search, on nodes that stay in one back end's memory.
#pragma once

#include <memory>
#include <vector>

#include "kernels/core/node.hpp"

namespace wright::kernels {

using NodeMemory = std::unique_ptr<std::byte[], void (*)(void*)>;

// The children that fell into one stage. Valid until the next expansion.
struct StageGroup {
  int stage;
  const std::byte* nodes;
  std::size_t count;
  double least_bound;
};

struct Expansion {
  std::vector<StageGroup> groups;
  std::uint64_t bounded = 0;
};

struct Parents {
  const std::byte* nodes;
  std::size_t count;
  int stage;
  std::uint32_t first_index;  // the children's links number the parents from here
};

struct MemoryShare {
  std::size_t safe;  // bytes to take when the user sets no limit
  std::size_t most;  // whatever the limit
};

class FrontierOps {
 public:
  virtual ~FrontierOps() = default;

  virtual MemoryShare memory() const = 0;
  // The children that one expansion should make, at most.
  virtual std::size_t largest_expansion() const = 0;
  virtual NodeMemory allocate(std::size_t bytes) = 0;
  // Either side may be host memory.
  virtual void copy(void* to, const void* from, std::size_t bytes) = 0;

  // Also writes the parents' own links to host memory.
  virtual Expansion expand(const Parents&, double cutoff, Link* parent_links) = 0;
  // Drops dominated nodes and those at the cutoff or above, and returns how many are left.
  virtual std::size_t merge(std::byte* nodes, std::size_t count, double cutoff) = 0;
  virtual void sort_best_last(std::byte* nodes, std::size_t count) = 0;
};

}  // namespace wright::kernels
