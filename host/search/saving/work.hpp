// Open work in a form that any back end, thread count or process can take up.
#pragma once

#include "host/io/bytes.hpp"
#include "host/problem/search_tree.hpp"
#include "kernels/core/rank_walk.hpp"

namespace wright {

void transfer(auto& archive, Record<kernels::RankRange> auto& range) {
  archive(range.begin, range.end);
}
void transfer(auto& archive, Record<kernels::Scored> auto& scored) {
  archive(scored.objective, scored.rank);
}

struct Work {
  std::vector<kernels::RankRange> ranges = {};
  std::string nodes = {};  // as NodePacker writes them

  void add(const Work& other) {
    ranges.insert(ranges.end(), other.ranges.begin(), other.ranges.end());
    nodes += other.nodes;
  }
};

void transfer(auto& archive, Record<Work> auto& work) { archive(work.ranges, work.nodes); }

// Writes each path as the choices that differ from the one before.
class NodePacker {
 public:
  explicit NodePacker(Work& work) : write_(work.nodes) {}
  void operator()(const OpenNode&);

 private:
  ByteWriter write_;
  Path previous_;
};

// In batches, since unpacked paths take many times the memory.
void unpack_nodes(const Work&, const std::function<void(const std::vector<OpenNode>&)>&);

inline constexpr int kMostShards = 100'000;

// Part `index`, from 1, of `count` parts of a search.
struct Shard {
  int index = 1;
  int count = 1;
};

// A shard's part of the work.
struct Share {
  Work work;
  std::string split_id = {};  // the same for all shards that cut the search the same way
};

void transfer(auto& archive, Record<Share> auto& share) { archive(share.work, share.split_id); }

}  // namespace wright
