// The heuristics that take turns with branch and bound: a model's local search, or a beam search.
#pragma once

#include "host/search/tree/explorer.hpp"

namespace wright {

class Improvement {
 public:
  // `tree` may be null; `seed` sets processes that share a search apart.
  Improvement(const SearchTree* tree, Run&, std::uint64_t seed);

  // Spends about what bounding `effort` nodes takes, in as many calls of resume as that needs.
  void begin(std::uint64_t effort);
  bool busy() const { return effort_left_ > 0 || beam_ != nullptr; }
  void resume(double until);
  // From now on resume() returns within milliseconds of its time, for GPUs that need seeing to.
  // Runs can then no longer be repeated exactly.
  void keep_turns_short();
  // Those that the beams bounded.
  std::uint64_t nodes() const { return nodes_; }

 private:
  void resume_local_search(double until);
  void resume_beam(double until);

  const SearchTree* tree_;
  Run& run_;
  std::vector<std::unique_ptr<Improver>> improvers_;
  std::uint64_t effort_left_ = 0;
  std::optional<std::uint64_t> short_turn_;  // its effort
  std::unique_ptr<Explorer> beam_;
  std::size_t beam_width_ = 0;
  std::uint64_t last_beam_nodes_ = 0;
  std::uint64_t nodes_ = 0;
};

}  // namespace wright
