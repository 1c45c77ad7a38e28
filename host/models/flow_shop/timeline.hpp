// Scores sequences for the heuristics, reusing the start that they share with a reference. It
// is quick rather than exact in the last digits, so the plain evaluator has the last word.
#pragma once

#include <span>

#include "host/models/flow_shop/flow_shop.hpp"

namespace wright::flow_shop {

class Timeline {
 public:
  explicit Timeline(const Shop&);

  // It may lack jobs. The first `unchanged` are those of the reference before.
  double set_reference(std::span<const int> sequence, int unchanged = 0);
  // The makespan of a sequence that starts with the reference's first `unchanged` jobs; or
  // anything from `limit` up, once it is clear that it gets there.
  double makespan(std::span<const int> sequence, int unchanged, double limit);
  // Operations scheduled so far.
  std::uint64_t effort() const { return effort_; }

 private:
  struct Machine {
    double free_at = 0;
    double idle = 0;
    double memory = 1;
    double work_left = 0;
  };

  double work_factor(int machine, double work_left);
  void append(Machine* machines, int position, int job);
  Machine* before(int position) {
    return &reference_[static_cast<std::size_t>(position) * machines_];
  }

  const Shop& shop_;
  int machines_;
  std::vector<double> position_factors_;
  // By machine and whole work left, filled as needed: pow is most of the cost otherwise.
  std::vector<std::vector<double>> work_factors_;
  std::vector<Machine> reference_;  // by position and machine
  std::vector<Machine> trial_;
  std::uint64_t effort_ = 0;
};

}  // namespace wright::flow_shop
