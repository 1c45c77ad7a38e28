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
  // Asked between slices; true saves the checkpoint at once.
  std::function<bool()> save_requested = {};
};

struct Solved {
  Result result;
  std::optional<ShardReport> shard;
  std::string gpu_fault = {};  // that ended a search on GPUs alone

  // Throws BackendFailed if there was one.
  void require_no_fault() const;
};

Solved solve_in(const Setting&, const Instance&, const Options&);

Result solve_with(const Instance&, const Options&, Lanes);

}  // namespace wright
