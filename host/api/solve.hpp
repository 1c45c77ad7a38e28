// Solving with the settings that the public API leaves out.
#pragma once

#include "host/search/saving/checkpoint.hpp"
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
  // If the solve is the first step towards a list: the name that its checkpoint has.
  std::optional<SearchIdentity> identity = {};
};

struct Solved {
  Result result;
  std::optional<ShardReport> shard;
  std::string gpu_fault = {};         // that ended a search on GPUs alone
  std::optional<Survey> survey = {};  // of a list, a landscape or a front

  // Throws BackendFailed if there was one.
  void require_no_fault() const;
};

void check_options(const Setting&, const Instance&, const Options&);
Solved solve_in(const Setting&, const Instance&, const Options&);

Result solve_with(const Instance&, const Options&, Lanes);

}  // namespace wright
