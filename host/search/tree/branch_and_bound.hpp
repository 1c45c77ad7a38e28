// Branch and bound: CPU threads take turns with the heuristics, and GPUs work throughout.
#pragma once

#include "host/search/search.hpp"
#include "host/search/tree/improvement.hpp"
#include "host/search/tree/tree_workers.hpp"

namespace wright {

class BranchAndBound final : public Search {
 public:
  // Processes that share a search give different seeds. `is_hopeless` says whether a proof looks
  // out of reach just now.
  BranchAndBound(std::shared_ptr<const SearchTree>, Run&, std::uint64_t seed,
                 std::function<bool()> is_hopeless);

  Kind kind() const override {
    return tree_->order() == Order::kDepthFirstInPasses ? Kind::kPasses : Kind::kOnePass;
  }
  Share share(Shard) const override;
  double root_bound() const override { return root_bound_; }
  void clear() override { workers_.clear(); }
  void add(const Work& work) override { workers_.add(work); }
  Work open_work() override { return workers_.open_work(); }
  Work give_away() override { return workers_.give_away(); }
  void advance(double until) override;
  Standing standing() const override;

 private:
  void begin_round();
  void improve(double until);

  std::shared_ptr<const SearchTree> tree_;
  Run& run_;
  double root_bound_;
  std::function<bool()> is_hopeless_;
  TreeWorkers workers_;
  Improvement improvement_;
  std::uint64_t next_round_ = 0;  // the node count at which the heuristics get their next turn
  double objective_before_round_ = kernels::kInfinity;
  int rounds_ = 0;
  int idle_rounds_ = 0;
};

}  // namespace wright
