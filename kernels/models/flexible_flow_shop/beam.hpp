// A heuristic: builds many lists side by side, and after each operation keeps the most promising.
// The engine's own beam would not do: it ranks by the bound alone and stays below a pass's ceiling.
#pragma once

#include <memory>
#include <vector>

#include "kernels/models/flexible_flow_shop/flexible_flow_shop_search.hpp"

namespace wright::kernels::flexible {

class TickShop;

class Beam {
 public:
  // The model's tables must outlive the beam.
  explicit Beam(const FlexibleFlowShopSearch&);
  ~Beam();

  static std::size_t widest_within(std::size_t bytes);

  // A list promises its bound, plus this weight times when each stage could be done.
  void start(std::size_t width, double load_weight);
  bool is_over() const { return lists_.empty(); }

  struct Outcome {
    int bounded = 0;
    std::vector<int> choices = {};  // of a schedule below the cutoff, if one was completed
    double objective = kInfinity;
  };
  // Tries each operation after the next list.
  Outcome advance(double cutoff);

 private:
  using Model = FlexibleFlowShopSearch;

  struct List {
    Model::State state;
    std::uint16_t choices[Model::kJobs * Model::kStages];
  };
  struct Candidate {
    double promise;
    int list;
    int choice;
    auto operator<=>(const Candidate&) const = default;
  };

  Outcome extend(int list, double cutoff);
  void nominate(const Candidate&);
  void promote_candidates();

  std::unique_ptr<TickShop> shop_;
  std::size_t width_ = 0;
  double load_weight_ = 0;
  std::vector<List> lists_;
  int next_list_ = 0;
  std::vector<Candidate> candidates_;  // a heap, the least promising on top
};

}  // namespace wright::kernels::flexible
