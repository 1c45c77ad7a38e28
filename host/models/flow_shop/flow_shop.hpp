// A permutation flow shop whose workers learn and forget: docs/models/flow-shop.md.
#pragma once

#include "host/models/sequences.hpp"
#include "host/problem/search_tree.hpp"

namespace wright::flow_shop {

struct Shop {
  Matrix times;                     // p, by machine and job
  std::vector<double> total_times;  // P, by machine
  PositionLearning learning;
  double work_exponent;    // α1
  double forgetting_rate;  // σ

  int jobs() const { return static_cast<int>(times.front().size()); }
  int machines() const { return static_cast<int>(times.size()); }
  // Whether the position alone sets the pace of a job, so that a schedule can be read backward.
  bool is_positional() const;
  double pace_at(int position) const {
    return std::max(learning.factor(position), learning.threshold);
  }
};

ModelInfo info();
const Generator& generator();
Shop read_shop(const Field&);
// The built-in learning, for sequencing::set_formula.
std::string learning_formula(const Shop&);
Evaluation evaluate(const Shop&, const Solution&);
double machine_bound(const Shop&);
double job_bound(const Shop&);

// "johnson", "greedy", "jih", "jsh", "gih" or "gsh"; for two machines.
Sequence paper_heuristic(const Shop&, std::string_view name, const Run&);
// On normal times unless `with_effects`.
Sequence neh(const Shop&, bool with_effects, const Run&);

std::unique_ptr<Enumeration> make_orders(const Shop&);
std::unique_ptr<SearchTree> make_forward_tree(const Shop&);
// These are for a positional shop. The last two are null if it is too large for them.
std::unique_ptr<SearchTree> make_two_ended_tree(const Shop&);
std::unique_ptr<SearchTree> make_insertion_tree(const Shop&, const Run&);
std::unique_ptr<SearchTree> make_paired_tree(const Shop&);

// A unit of a positional shop's local search is about eight simple operations. The costly trees
// are for small shops, whose optimum it finds early.
inline TreeCosts costs_of(double per_node) { return {per_node, std::min(per_node / 8, 4.0)}; }

}  // namespace wright::flow_shop
