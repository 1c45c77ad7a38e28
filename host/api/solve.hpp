// Solving with the settings that the public API leaves out.
#pragma once

#include "host/search/saving/shard_merge.hpp"
#include "host/search/search.hpp"
#include "host/search/workers/team.hpp"

namespace wright {

struct Setting {
  Lanes lanes = Lanes::kVector;
  std::optional<Shard> shard = {};
  Team* team = nullptr;
};

struct Solved {
  Result result;
  std::optional<ShardReport> shard;
};

Solved solve_in(const Setting&, const Instance&, const Options&);

inline Result solve_with(const Instance& instance, const Options& options, Lanes lanes) {
  return solve_in({.lanes = lanes}, instance, options).result;
}

}  // namespace wright
