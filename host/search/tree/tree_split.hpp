// Divides a tree among shards. Every shard must cut it alike, on any machine and at any time.
#pragma once

#include "host/search/tree/tree_choice.hpp"

namespace wright {

// Into equally many subtrees near the root, without looking at bounds. Large subtrees keep most of
// the merging. Checkpoints of format 2 and before rely on this cut for every tree.
Share split_blindly(const SearchTree&, Shard, double root_bound);

struct ShardPlan {
  int tree = 0;
  std::optional<Share> share = {};  // nothing if the tree is to be split blindly
};

// Finds a schedule in a fixed amount of work, and offers it to the run. With that schedule it
// chooses the tree, and deals out many small subtrees that its bounds leave open. It ignores the
// time limit, because a run that never gets through it would never advance. Nothing if it
// is stopped.
std::optional<ShardPlan> plan_shard(Run&, TreeChoice& own_trees, Shard);

}  // namespace wright
