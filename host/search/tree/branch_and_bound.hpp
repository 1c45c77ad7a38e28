// Branch and bound: an explorer on the CPU or a GPU, taking turns with the heuristics.
#pragma once

#include "host/search/search.hpp"
#include "host/search/tree/improvement.hpp"

namespace wright {

class BranchAndBound final : public Search {
 public:
  // Processes that share a search give different seeds.
  BranchAndBound(std::unique_ptr<SearchTree>, Run&, std::uint64_t seed);

  Kind kind() const override {
    return tree_->traits().order == Order::kDepthFirstInPasses ? Kind::kPasses : Kind::kOnePass;
  }
  Backend backend() const override { return backend_; }
  Share share(Shard) const override;
  double root_bound() const override { return root_bound_; }
  void clear() override;
  void add(const Work&) override;
  Work open_work() const override;
  Work give_away() override;
  void advance(double until) override;
  Standing standing() const override;

 private:
  std::uint64_t tree_nodes() const { return earlier_nodes_ + explorer_->nodes(); }
  void begin_round();
  void consider_moving_to_gpu();

  std::unique_ptr<SearchTree> tree_;
  Run& run_;
  Backend backend_;
  bool may_move_;
  double root_bound_;
  std::unique_ptr<Explorer> explorer_;
  std::uint64_t earlier_nodes_ = 0;  // of explorers before this one
  Improvement improvement_;
  std::uint64_t next_round_ = 0;  // the node count at which the heuristics get their next turn
  double objective_before_round_ = kernels::kInfinity;
  int idle_rounds_ = 0;
};

}  // namespace wright
