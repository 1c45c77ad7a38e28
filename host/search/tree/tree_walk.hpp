// Visits every leaf of a tree that is below the cutoff, once, and gives it to a sieve.
#pragma once

#include "host/search/search.hpp"
#include "host/search/tree/tree_split.hpp"
#include "host/search/tree/tree_workers.hpp"

namespace wright {

class TreeWalk final : public Search {
 public:
  TreeWalk(std::shared_ptr<const SearchTree> tree, Run& run, const MakeSieve& sieves)
      : tree_(std::move(tree)), run_(run), workers_(tree_, run, sieves) {}

  Kind kind() const override { return Kind::kEnumeration; }
  // The cut must not depend on the cutoff, which differs between shards and passes.
  Share share(Shard shard) const override {
    return split_blindly(*tree_, shard, -kernels::kInfinity);
  }
  void add(const Work& work) override { workers_.add(work); }
  Work open_work() override { return workers_.open_work(); }
  Work give_away() override { return workers_.give_away(); }
  void advance(double until) override { workers_.advance({until, UINT64_MAX}); }

  Standing standing() const override {
    return {.idle = workers_.open_bound() >= run_.cutoff(),
            .bound = -kernels::kInfinity,
            .pieces = workers_.open_count(),
            .done = {.nodes = workers_.cpu_nodes() + workers_.gpu_nodes(),
                     .gpu_nodes = workers_.gpu_nodes()},
            .gpus = workers_.gpu_tally()};
  }

 private:
  std::shared_ptr<const SearchTree> tree_;
  Run& run_;
  TreeWorkers workers_;
};

}  // namespace wright
