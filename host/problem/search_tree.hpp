// An instance's tree for branch and bound, with the model's type hidden: nodes are plain bytes.
#pragma once

#include <optional>

#include "host/problem/table_store.hpp"
#include "kernels/core/frontier_ops.hpp"
#include "kernels/core/thread_search.hpp"
#include "wright/wright.hpp"

namespace wright {

// Which search suits the model.
enum class Order : std::uint8_t {
  kDepthFirst,
  // Searches below a rising ceiling. Pays where heuristics miss the optimum and a tree grows
  // steeply with the cutoff.
  kDepthFirstInPasses,
  kStageByStage,  // pays where merging removes most nodes
};

// Rough, and fixed so that runs can be repeated. Work is counted in simple operations.
struct TreeCosts {
  double per_node = 50;
  double effort_per_node = 1;  // of the model's local search, for as much work
};

class SearchTree {
 public:
  virtual ~SearchTree() = default;

  virtual Order order() const = 0;
  virtual TreeCosts costs() const { return {}; }
  virtual std::size_t node_bytes() const = 0;
  virtual int stages() const = 0;
  virtual int most_children(int stage) const = 0;
  virtual Solution decode(const Path&) const = 0;

  // These two leave the bound at minus infinity, or at the objective if the node is complete.
  virtual void root(std::byte* node) const = 0;
  virtual bool step(const std::byte* parent, int choice, std::byte* child) const = 0;
  virtual int choices(const std::byte* node) const = 0;
  virtual double bound(const std::byte* node, double cutoff) const = 0;
  // `children` has room for most_children of the parent's stage.
  virtual kernels::ChildCount expand(const std::byte* parent, double cutoff,
                                     std::byte* children) const = 0;

  // Null unless the model has a faster one than a stack of its nodes.
  virtual std::unique_ptr<kernels::ThreadSearch> thread_search() const { return nullptr; }

  virtual bool merges() const = 0;
  virtual std::uint64_t merge_rank(const std::byte* node) const = 0;
  virtual bool dominates(const std::byte* node, const std::byte* other) const = 0;
  // Always false for a model with no such rule: see kernels::Outdoes.
  virtual bool outdoes(const std::byte* /*node*/, const std::byte* /*other*/,
                       double /*margin*/) const {
    return false;
  }

  // On the calling thread's GPU. A tree has the one that its order needs.
  virtual std::unique_ptr<kernels::FrontierOps> gpu_frontier_ops(kernels::MemoryLimit) const = 0;
  virtual std::unique_ptr<kernels::GpuSearch> gpu_depth_first(kernels::MemoryLimit) const = 0;
  // The same tree without its vector kernel.
  virtual void use_scalar_lanes() = 0;
};

using kernels::OpenNode;

// The nodes along a path. Following a path reuses what it shares with the one before.
class Replay {
 public:
  explicit Replay(const SearchTree&);

  // Returns how many choices it shared with the path before, or nothing if there is no such path.
  std::optional<std::size_t> follow(const Path&);
  const std::byte* node(std::size_t depth) const { return &nodes_[depth * tree_.node_bytes()]; }
  const std::byte* last() const { return node(path_.size()); }

 private:
  const SearchTree& tree_;
  Path path_;
  std::vector<std::byte> nodes_;
};

}  // namespace wright
