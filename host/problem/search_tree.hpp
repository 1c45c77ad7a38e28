// An instance's tree for branch and bound, with the model's type hidden: nodes are plain bytes.
#pragma once

#include <optional>

#include "host/problem/table_store.hpp"
#include "kernels/core/frontier_ops.hpp"
#include "wright/wright.hpp"

namespace wright {

// Which search suits the model on a CPU.
enum class Order : std::uint8_t {
  kDepthFirst,
  // Searches below a rising ceiling. Pays where heuristics miss the optimum and a tree grows
  // steeply with the cutoff.
  kDepthFirstInPasses,
  kStageByStage,  // pays where merging removes most nodes
};

struct TreeTraits {
  Order order = Order::kDepthFirst;
  // False if the CPU has a bound that a GPU thread cannot run, so that `auto` stays there.
  bool suits_gpu = true;
};

class SearchTree {
 public:
  virtual ~SearchTree() = default;

  virtual TreeTraits traits() const = 0;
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

  virtual bool merges() const = 0;
  virtual std::uint64_t merge_rank(const std::byte* node) const = 0;
  virtual bool dominates(const std::byte* node, const std::byte* other) const = 0;

  virtual std::unique_ptr<kernels::FrontierOps> gpu_ops(int gpu) const = 0;
  // The same tree without its vector kernel.
  virtual void use_scalar_lanes() = 0;
};

// A node in a form that any back end can take up.
struct OpenNode {
  Path path;
  double bound;
};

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
