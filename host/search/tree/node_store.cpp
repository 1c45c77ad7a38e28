#include "host/search/tree/node_store.hpp"

#include <algorithm>

namespace wright {
namespace {

constexpr std::size_t kBlockWorthMerging = 2048;

}  // namespace

void NodeStore::append(const kernels::StageGroup& group, double cutoff) {
  std::vector<Block>& blocks = stages_[group.stage];
  for (std::size_t done = 0; done < group.count;) {
    if (blocks.empty() || blocks.back().count == blocks.back().capacity)
      make_room(blocks, group.count - done, cutoff);
    Block& block = blocks.back();
    const std::size_t count = std::min(group.count - done, block.capacity - block.count);
    ops_.copy(&block.nodes[block.count * node_bytes_], group.nodes + done * node_bytes_,
              count * node_bytes_);
    block.count += count;
    block.least_bound = std::min(block.least_bound, group.least_bound);
    block.merged = block.sorted = false;
    done += count;
  }
}

// Merging comes before growing, so duplicates never take more than a share of the memory.
void NodeStore::make_room(std::vector<Block>& blocks, std::size_t wanted, double cutoff) {
  if (!blocks.empty() && blocks.back().count >= std::min(kBlockWorthMerging, largest_block_)) {
    Block& full = blocks.back();
    merge(full, cutoff);
    const std::size_t enough =
        full.capacity < largest_block_ ? full.capacity / 4 : full.capacity / 3 * 2;
    if (full.count <= enough) return;
  }
  if (blocks.empty() || blocks.back().capacity == largest_block_) blocks.emplace_back();
  Block& block = blocks.back();
  const std::size_t capacity =
      std::min(std::max(2 * block.capacity, block.count + wanted), largest_block_);
  if (capacity <= block.capacity) return;
  kernels::NodeMemory larger = ops_.allocate(capacity * node_bytes_);
  if (block.count > 0) ops_.copy(larger.get(), block.nodes.get(), block.count * node_bytes_);
  block.nodes = std::move(larger);
  capacity_ += capacity - block.capacity;
  block.capacity = capacity;
}

void NodeStore::merge(Block& block, double cutoff) {
  if (!merges_ || block.merged) return;
  block.count = ops_.merge(block.nodes.get(), block.count, cutoff);
  block.merged = true;
}

const NodeStore::Block& NodeStore::prepare(int stage, double cutoff, bool best_last) {
  Block& block = stages_.at(stage).back();
  if (block.least_bound >= cutoff) block.count = 0;
  merge(block, cutoff);
  if (best_last && !block.sorted) {
    ops_.sort_best_last(block.nodes.get(), block.count);
    block.sorted = true;
  }
  return block;
}

void NodeStore::drop(int stage, std::size_t count) {
  std::vector<Block>& blocks = stages_.at(stage);
  Block& block = blocks.back();
  block.count -= count;
  if (block.count == 0) {
    capacity_ -= block.capacity;
    blocks.pop_back();
    if (blocks.empty()) stages_.erase(stage);
  } else if (block.sorted) {
    kernels::NodeHeader best{};
    ops_.copy(&best, &block.nodes[(block.count - 1) * node_bytes_], sizeof(best));
    block.least_bound = best.bound;
  }
}

void NodeStore::drop_stage(int stage) {
  while (stages_.contains(stage)) drop(stage, stages_.at(stage).back().count);
}

}  // namespace wright
