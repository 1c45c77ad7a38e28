// All that a search needs to go on where it stopped: docs/formats.md.
#pragma once

#include "host/search/saving/work.hpp"
#include "host/search/tree/ceilings.hpp"

namespace wright {

struct Ledger {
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
};

void transfer(auto& archive, Record<Ledger> auto& ledger) {
  archive(ledger.spent.evaluated, ledger.spent.nodes, ledger.spent.seconds, ledger.bound,
          ledger.solution, ledger.past_relaxation, ledger.relaxed_solution, ledger.begun,
          ledger.ceiling, ledger.ceilings.step, ledger.ceilings.last_pass_nodes,
          ledger.ceilings.nodes_before, ledger.best, ledger.work);
}

// Which search a checkpoint belongs to.
struct SearchIdentity {
  std::string fingerprint;  // of the instance
  std::string method;
  Shard shard;
};

std::string encode_checkpoint(const SearchIdentity&, const Ledger&);
// Refuses bytes that are damaged or belong to another search.
Ledger decode_checkpoint(const SearchIdentity&, std::string_view bytes);

}  // namespace wright
