// All that a search needs to go on where it stopped: docs/formats.md.
#pragma once

#include "host/search/saving/work.hpp"
#include "host/search/tree/ceilings.hpp"

namespace wright {

struct SearchState {
  Stats spent = {};
  double bound = -kernels::kInfinity;  // proved for this shard's share
  std::optional<Solution> solution = {};
  bool past_relaxation = false;
  std::optional<Solution> relaxed_solution = {};

  // The pass under way, if one has begun. Its work is all that can get below its ceiling.
  bool begun = false;
  double ceiling = kernels::kInfinity;
  Ceilings ceilings = {};
  kernels::Scored best = {};
  Work work = {};
  int tree = 0;  // that the work lies in; 0 is Problem::search_tree
  // Whether a shard has chosen its tree and its share. With no share, the tree is split blindly.
  bool is_planned = false;
  std::optional<Share> share = {};
  std::string findings =
      {};  // as a Collector saves them; empty while the search is for the optimum
};

void transfer(auto& archive, Record<SearchState> auto& state) {
  archive(state.spent.evaluated, state.spent.nodes, state.spent.seconds, state.bound,
          state.solution, state.past_relaxation, state.relaxed_solution, state.begun, state.ceiling,
          state.ceilings.step, state.ceilings.last_pass_nodes, state.ceilings.nodes_before,
          state.best, state.work);
  const auto ends_here = [&] {
    if constexpr (requires { archive.at_end(); }) {
      if (archive.at_end()) state.is_planned = true;
      return archive.at_end();
    }
    return false;
  };
  if (ends_here()) return;  // format 1
  archive(state.spent.gpu_evaluated, state.spent.gpu_nodes, state.tree);
  if (ends_here()) return;  // format 2
  archive(state.is_planned, state.share);
  if (!ends_here()) archive(state.findings);
}

// Which search a checkpoint belongs to.
struct SearchIdentity {
  std::string fingerprint;  // of the instance
  std::string method;
  Shard shard;
};

std::string encode_checkpoint(const SearchIdentity&, const SearchState&);
// Refuses bytes that are damaged or belong to another search.
SearchState decode_checkpoint(const SearchIdentity&, std::string_view bytes);

}  // namespace wright
