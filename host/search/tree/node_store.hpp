// The open nodes of a frontier search, by stage, in a back end's memory.
#pragma once

#include <map>

#include "kernels/core/frontier_ops.hpp"

namespace wright {

class NodeStore {
 public:
  // Nodes are merged and sorted a block at a time, which keeps every step short.
  struct Block {
    kernels::NodeMemory nodes;
    std::size_t count = 0;
    std::size_t capacity = 0;
    double least_bound = kernels::kInfinity;
    bool merged = false;
    bool sorted = false;
  };
  using Stages = std::map<int, std::vector<Block>>;

  NodeStore(kernels::FrontierOps& ops, std::size_t node_bytes, std::size_t largest_block,
            bool merges)
      : ops_(ops), node_bytes_(node_bytes), largest_block_(largest_block), merges_(merges) {}

  // Only those that hold nodes.
  const Stages& stages() const { return stages_; }
  std::size_t bytes() const { return capacity_ * node_bytes_; }

  void append(const kernels::StageGroup&, double cutoff);
  // The block to take from next, merged. It may turn out empty.
  const Block& prepare(int stage, double cutoff, bool best_last);
  // Removes nodes from the end of that block.
  void drop(int stage, std::size_t count);
  void drop_stage(int stage);

 private:
  void merge(Block&, double cutoff);
  void make_room(std::vector<Block>&, std::size_t wanted, double cutoff);

  kernels::FrontierOps& ops_;
  std::size_t node_bytes_;
  std::size_t largest_block_;
  bool merges_;
  Stages stages_;
  std::size_t capacity_ = 0;
};

}  // namespace wright
