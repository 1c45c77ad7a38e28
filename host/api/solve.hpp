// Solving with the settings that the public API leaves out.
#pragma once

#include "host/search/search.hpp"
#include "host/search/team.hpp"

namespace wright {

// What `merge` needs from a shard, beyond its result.
struct ShardReport {
  Shard shard;
  std::string search_id;  // the same for all shards of one search
  bool complete;
  double bound;                           // on its own share only
  std::optional<kernels::Scored> winner;  // if its schedule is its enumeration's own
};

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

// Sets the status, bound and gap from the objective. `bound` is infinite if nothing is left to
// search, and minus infinity if nothing is known.
void judge(Result&, double bound);

}  // namespace wright
