// The bulk operations of a frontier search, on nodes that stay in one back end's memory.
#pragma once

#include <memory>
#include <vector>

#include "kernels/core/node.hpp"

namespace wright::kernels {

class FrontierOps;

struct ReleaseNodes {
  FrontierOps* ops = nullptr;
  void operator()(std::byte* memory) const;
};
using NodeMemory = std::unique_ptr<std::byte[], ReleaseNodes>;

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

struct MemoryLimit {
  std::size_t bytes = 0;  // the user's; 0 for a safe share
  int sharers = 1;        // the processes that use the same memory

  std::size_t within(std::size_t safe, std::size_t most) const {
    return bytes == 0 ? safe / sharers : lesser(bytes, most);
  }
  std::size_t on_gpu(std::size_t free) const { return within(free / 4 * 3, free / 4 * 3); }
};

class FrontierOps {
 public:
  virtual ~FrontierOps() = default;

  // The bytes for nodes, their trail and scratch space.
  virtual std::size_t budget() const = 0;
  // The children that one expansion should make, at most.
  virtual std::size_t largest_expansion() const = 0;
  virtual NodeMemory allocate(std::size_t bytes) = 0;
  virtual void release(std::byte* memory) = 0;
  // Either side may be host memory.
  virtual void copy(void* to, const void* from, std::size_t bytes) = 0;

  // Also writes the parents' own links, to this back end's memory.
  virtual Expansion expand(const Parents&, double cutoff, Link* parent_links) = 0;
  // Drops dominated nodes and those at the cutoff or above, and returns how many are left.
  virtual std::size_t merge(std::byte* nodes, std::size_t count, double cutoff) = 0;
  virtual void sort_best_last(std::byte* nodes, std::size_t count) = 0;
};

inline void ReleaseNodes::operator()(std::byte* memory) const { ops->release(memory); }

}  // namespace wright::kernels
