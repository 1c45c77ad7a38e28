// Branch and bound: an explorer on the CPU or a GPU, taking turns with the heuristics.
#pragma once

#include "host/search/ceilings.hpp"
#include "host/search/improvement.hpp"
#include "host/search/search.hpp"

namespace wright {

class BranchAndBound final : public Search {
 public:
  BranchAndBound(const Problem&, std::unique_ptr<SearchTree>, Run&);

  void advance(double until) override;
  bool finished() const override;
  double lower_bound() const override;
  void describe(Progress&) const override;
  Backend backend() const override { return backend_; }

 private:
  std::unique_ptr<Explorer> make_explorer() const;
  void begin_pass();
  bool pass_is_over() const;
  void begin_round();
  void consider_moving_to_gpu();

  std::unique_ptr<SearchTree> tree_;
  Run& run_;
  Backend backend_;
  bool may_move_;
  double proved_bound_;  // by the root, or by a finished pass
  Ceilings ceilings_;
  std::unique_ptr<Explorer> explorer_;
  std::uint64_t earlier_nodes_ = 0;  // of explorers before this one
  Improvement improvement_;
  std::uint64_t next_round_ = 0;  // the node count at which the heuristics get their next turn
  double objective_before_round_ = kernels::kInfinity;
  int idle_rounds_ = 0;
};

}  // namespace wright
