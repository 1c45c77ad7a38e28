// The one description of an ordering problem: jobs that pass through the machines in one order.
// `single-machine` and `flow-shop` are two ways to write it. See docs/models/sequencing.md.
#pragma once

#include <array>

#include "host/io/formula.hpp"
#include "host/models/registry.hpp"
#include "host/models/sequences.hpp"
#include "host/models/sequencing/features.hpp"
#include "kernels/models/sequencing/timing.hpp"

namespace wright::sequencing {

struct Objective {
  std::array<double, kCriteria> factors = {};

  // The criterion, if it is the whole objective.
  std::optional<Criterion> only() const;
  bool has_weights() const {
    return factors[kWeightedCompletion] + factors[kWeightedTardiness] +
               factors[kWeightedTardyJobs] >
           0;
  }
  bool has_due_dates() const {
    return std::accumulate(factors.begin() + kMaxLateness, factors.end(), 0.0) > 0;
  }
  std::string describe() const;
};

// The values of Formula::Term::variable. Those below these are the values of kernels::Past.
enum Variable : std::uint8_t {
  kNormalTime = kernels::kPasts,  // p
  kPosition,                      // r
  kTotalTime,                     // P
  kJobParameter,
  kMachineParameter,
  kWorkLeft  // R, only while the formula is read
};

// From kNegate on, both enumerations list the operations in the same order.
constexpr kernels::Op kernel_op(Formula::Op op) {
  return static_cast<kernels::Op>(static_cast<int>(op) - static_cast<int>(Formula::Op::kNegate) +
                                  static_cast<int>(kernels::Op::kNegate));
}
static_assert(kernel_op(Formula::Op::kMax) == kernels::Op::kMax);

// The shop's formula as parameters, for the searches that do not accept kAnyFormula. The curves are
// those of Li, Jiang and Ruiz (2018).
struct Learning {
  double experience = 0;           // ω
  double threshold = 0;            // θ
  double position_exponent = 0;    // α2
  double work_exponent = 0;        // α1
  double forgetting_rate = 0;      // σ
  bool by_share_left = true;       // the work curve is (1 - W / P)^α1, and otherwise (1 + W)^α1
  std::vector<double> paces = {};  // by position, if the user wrote the formula

  // The pace before the work curve and the threshold apply. Positions count from 0.
  double factor(int position) const {
    return paces.empty() ? (1 - experience) * std::pow(position + 1, position_exponent)
                         : paces[position];
  }
  bool always_at_threshold() const { return threshold >= 1 - experience; }
};

struct Shop {
  Matrix times;                     // p, by machine and job
  std::vector<double> total_times;  // P, by machine
  Objective objective;
  std::vector<double> release_dates, due_dates, weights;  // each is empty if it plays no part

  // How an operation is timed. Built-in learning is written as a formula too.
  Formula formula;
  bool has_own_formula = false;    // then its kinks are settled as kernels::settle says
  std::vector<double> log_errors;  // the rounding error of L, by machine
  Matrix job_parameters, machine_parameters;
  std::vector<double> work_weights;  // β: what each position adds to A; empty if all are 1
  bool counts_normal_work = false;   // A sums normal times, and otherwise actual times
  Learning learning;

  Features features;

  bool fits(Features accepted) const { return accepted.has_all(features); }
  bool uses(int variable) const {
    return std::ranges::count(formula.terms, variable, &Formula::Term::variable) > 0;
  }
  int jobs() const { return static_cast<int>(times.front().size()); }
  int machines() const { return static_cast<int>(times.size()); }
  double release(int job) const { return release_dates.empty() ? 0 : release_dates[job]; }
  double due_date(int job) const { return due_dates.empty() ? 0 : due_dates[job]; }
  double weight(int job) const { return weights.empty() ? 1 : weights[job]; }
  double work_weight(int position) const {
    return work_weights.empty() ? 1 : work_weights[position];
  }
  // Actual time over normal time, if that depends on the position alone.
  double pace_at(int position) const {
    return std::max(learning.factor(position), learning.threshold);
  }
};

// How many times as long as a usual formula this one takes. It scales the effort of heuristics.
inline int formula_cost(const Shop& shop) {
  return static_cast<int>(shop.formula.terms.size() / 48 + 1);
}

ModelInfo single_machine_info();
ModelInfo flow_shop_info();
const Generator& single_machine_generator();
const Generator& flow_shop_generator();

Shop read_shop(const Field& instance);
Outline outline_of(const Shop&, const Field& instance);
// Refuses an unknown name.
Objective objective_named(const std::string& name);
// The same shop under another objective. Refuses one that needs weights or due dates that it lacks.
Shop with_objective(Shop, const Outline&, const Objective&);
// For each job, the nearest earlier one that is identical to it, or -1. Exchanging two identical
// jobs changes no time and no objective, so the trees take them in one order only.
std::vector<int> earlier_twins(const Shop&);
// Of jobs that end at these times, in this order.
double objective_of(const Shop&, const Sequence&, const std::vector<double>& ends);
// When each job of the order ends, by position.
std::vector<double> job_ends_of(const Shop&, const Sequence&);
// The plain evaluator.
Evaluation evaluate(const Shop&, const Solution&, StopCheck = StopCheck());

}  // namespace wright::sequencing
