// The open work of a depth-first search that expands many nodes of one depth at a time. Each depth
// has a batch of expanded nodes, and a short record for each of their children that is untried.
#pragma once

#include <algorithm>
#include <cmath>
#include <memory>

#include "kernels/core/thread_search.hpp"
#include "kernels/models/flow_shop/classical_flow_shop.hpp"

namespace wright::kernels {

class ClassicalLevels : public ThreadSearch {
 public:
  // The shop's sums must fit 16 bits, and it must outlive the search.
  explicit ClassicalLevels(const SmallClassicalShop& shop) : shop_(shop), levels_(shop.jobs) {}

  bool empty() const override { return deepest_ < 0; }
  std::size_t size() const override;
  double least_bound() const override;
  void for_each(const NodeVisitor&) const override;
  void take(std::deque<OpenNode>& pool, std::size_t most) override;
  std::uint64_t advance(Stretch, double cutoff, const NodeVisitor& on_solution) override;
  void give_away_shallow(std::deque<OpenNode>& pool) override;
  void give_away_half(std::vector<OpenNode>& given) override;

 protected:
  static constexpr int kBatch = 128;
  static constexpr int kMostMachines = 20;
  static constexpr int kMostJobs = 64;
  static constexpr int kJobsPerWord = 16;

  struct Child {
    std::int16_t bound;
    std::uint8_t parent;
    std::uint8_t choice;
  };

  // Rows have a lane for each node.
  struct Batch {
    using Row = std::int16_t[kBatch];
    alignas(64) Row front[kMostMachines];
    Row back[kMostMachines];
    Row work[kMostMachines];
    Row left[kMostJobs / kJobsPerWord];
    Child origins[kBatch];
    Child children[kBatch * kMostJobs];  // by parent, to within a vector
  };

  // Makes `count` nodes from their origins among the parents.
  virtual void make_nodes(const Batch& parents, Batch&, int count) const = 0;
  // Records the children below the limit, and returns how many there are.
  virtual int expand_nodes(Batch&, int count, std::int16_t limit) const = 0;

  const SmallClassicalShop& shop() const { return shop_; }

 private:
  struct Level {
    std::unique_ptr<Batch> batch;
    int untried = 0;
  };

  Batch& batch_at(int depth);
  void put(const SmallClassicalShop::State&, Batch&, int lane) const;
  std::uint64_t step(std::int16_t limit);
  OpenNode open_node(int depth, Child) const;
  template <class Nodes>
  void give_every_other(int depth, Nodes& given);
  void find_deepest();

  const SmallClassicalShop& shop_;
  std::vector<Level> levels_;         // by the depth of the batch
  std::vector<Path> base_paths_;      // of the first batch
  int deepest_ = -1;                  // level with untried children
  std::optional<double> root_bound_;  // if the root itself is still to be expanded
};

// With the vector kernel for this machine; null if there is none.
std::unique_ptr<ThreadSearch> make_batch_search(const SmallClassicalShop&);

}  // namespace wright::kernels
