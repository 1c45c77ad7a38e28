// The plain evaluator of ordering problems. It checks every search, so it shares no arithmetic
// with their kernels or with the code that fills their tables. Only the rule for kinks is shared,
// since that is part of a formula's definition.
#include <fmt/core.h>

#include "host/models/sequencing/shop.hpp"
#include "host/problem/exact_sum.hpp"
#include "host/problem/tolerance.hpp"

namespace wright::sequencing {
namespace {

// The formula's variables for one operation, by kernels::Past and Variable.
using Variables = std::array<double, kJobParameter>;

double by_library(kernels::Op op, double x, double y) {
  using enum kernels::Op;
  switch (op) {
    case kAdd:
      return x + y;
    case kSubtract:
      return x - y;
    case kMultiply:
      return x * y;
    case kDivide:
      return x / y;
    case kPower:
      return std::pow(x, y);
    case kMin:
      return std::isunordered(x, y) ? NAN : std::min(x, y);
    case kMax:
      return std::isunordered(x, y) ? NAN : std::max(x, y);
    case kNegate:
      return -x;
    case kSqrt:
      return std::sqrt(x);
    case kLn:
      return std::log(x);
    case kExp:
      return std::exp(x);
    default:
      return -std::expm1(x);
  }
}

class FormulaValue {
 public:
  explicit FormulaValue(const Shop& shop)
      : shop_(shop), terms_(shop.formula.terms), values_(terms_.size()) {
    std::vector<bool> varies;
    for (const Formula::Term& term : terms_) {
      varies.push_back(term.is_leaf() ? term.variable >= 0 && term.variable != kPosition
                                      : varies[term.left] || varies[term.right]);
      (varies.back() ? by_operation_ : by_position_).push_back(varies.size() - 1);
    }
  }

  // Machine 0 must come first at each position. The other machines reuse the terms that depend on
  // the position alone.
  double of(int machine, int job, const Variables& now) {
    if (machine == 0) position_is_beside_kink_ = update(by_position_, machine, job, now);
    const bool is_beside_kink =
        update(by_operation_, machine, job, now) || position_is_beside_kink_;
    return is_beside_kink && shop_.has_own_formula ? with_errors(machine, job, now)
                                                   : values_.back();
  }

 private:
  kernels::Inexact leaf(const Formula::Term& term, int machine, int job,
                        const Variables& now) const {
    using kernels::inexact_number;
    if (term.op == Formula::Op::kNumber) return inexact_number(term.number);
    if (term.variable == kJobParameter)
      return inexact_number(shop_.job_parameters[term.index][job]);
    if (term.variable == kMachineParameter)
      return inexact_number(shop_.machine_parameters[term.index][machine]);
    return term.variable < kernels::kPasts && shop_.has_own_formula
               ? kernels::inexact_past(term.variable, now.data(), shop_.log_errors[machine])
               : inexact_number(now[term.variable]);
  }

  // Returns whether some operation came near its kink.
  bool update(const std::vector<std::size_t>& indices, int machine, int job, const Variables& now) {
    bool is_beside_kink = false;
    for (const std::size_t index : indices) {
      const Formula::Term& term = terms_[index];
      if (term.is_leaf()) {
        values_[index] = leaf(term, machine, job, now).value;
        continue;
      }
      const kernels::Op op = kernel_op(term.op);
      is_beside_kink |= kernels::is_beside_kink(op, values_[term.left], values_[term.right]);
      values_[index] = by_library(op, values_[term.left], values_[term.right]);
    }
    return is_beside_kink;
  }

  double with_errors(int machine, int job, const Variables& now) {
    inexact_.clear();
    for (const Formula::Term& term : terms_)
      inexact_.push_back(term.is_leaf() ? leaf(term, machine, job, now)
                                        : kernels::settle(kernel_op(term.op), inexact_[term.left],
                                                          inexact_[term.right], by_library));
    return inexact_.back().value;
  }

  const Shop& shop_;
  const std::vector<Formula::Term>& terms_;
  std::vector<std::size_t> by_position_, by_operation_;
  std::vector<double> values_;  // of each term
  std::vector<kernels::Inexact> inexact_;
  bool position_is_beside_kink_ = false;
};

struct Machine {
  Variables now = {};
  ExactSum work = {};
  double free_at = 0;
  double backlog = 0;                    // from the last arrival until the machine is free
  std::vector<double> shares_left = {};  // by position; empty if the formula has no S
};

std::vector<double> shares_left(const std::vector<double>& times, const Sequence& sequence) {
  std::vector<double> left(sequence.size());
  ExactSum work;
  for (std::size_t position = left.size(); position-- > 0;)
    left[position] = work.add(times[sequence[position]]);
  for (const double all = left[0]; double& share : left) share = all > 0 ? share / all : 1;
  return left;
}

}  // namespace

double objective_of(const Shop& shop, const Sequence& sequence, const std::vector<double>& ends) {
  std::array<double, kCriteria> values = {};
  values[kMakespan] = ends.back();
  values[kMaxLateness] = -kernels::kInfinity;
  for (std::size_t position = 0; position < ends.size(); ++position) {
    const double weight = shop.weight(sequence[position]);
    const double due_date = shop.due_date(sequence[position]);
    const double lateness = ends[position] - due_date;
    const double is_tardy = ends[position] > with_tolerance(due_date) ? 1 : 0;
    values[kTotalCompletion] += ends[position];
    values[kWeightedCompletion] += weight * ends[position];
    values[kMaxLateness] = std::max(values[kMaxLateness], lateness);
    values[kMaxTardiness] = std::max(values[kMaxTardiness], lateness);
    values[kTotalTardiness] += std::max(lateness, 0.0);
    values[kWeightedTardiness] += weight * std::max(lateness, 0.0);
    values[kTardyJobs] += is_tardy;
    values[kWeightedTardyJobs] += weight * is_tardy;
  }
  return std::inner_product(values.begin(), values.end(), shop.objective.factors.begin(), 0.0);
}

Evaluation evaluate(const Shop& shop, const Solution& solution, StopCheck check) {
  using namespace kernels;
  const Sequence sequence = checked_sequence(solution, shop.jobs());
  const bool uses_logs = shop.uses(kLogWork);
  std::vector<Machine> machines(shop.machines());
  for (int k = 0; k < shop.machines(); ++k) {
    machines[k].now[kTotalTime] = shop.total_times[k];
    if (shop.uses(kShareLeft)) machines[k].shares_left = shares_left(shop.times[k], sequence);
  }
  Evaluation result;
  result.schedule.resize(sequence.size() * machines.size());
  FormulaValue formula(shop);
  std::vector<double> ends(sequence.size());
  for (int position = 0; position < shop.jobs(); ++position) {
    const int job = sequence[position];
    // With a million jobs, each time is a cache miss unless it is asked for ahead.
    __builtin_prefetch(&shop.times[0][sequence[std::min(position + 16, shop.jobs() - 1)]]);
    double arrival = shop.release(job);
    // Idle time is found from the interval since the last arrival. Subtracting two late clock times
    // would round a short pause away.
    double interval = 0;
    for (int k = 0; k < shop.machines(); ++k) {
      auto& [now, work, free_at, backlog, shares] = machines[k];
      const double normal = shop.times[k][job];
      // Negative if the job arrives before the machine is free.
      const double pause = k == 0 ? arrival - free_at : interval - backlog;
      if (position > 0) now[kIdle] += std::max(pause, 0.0);
      now[kStart] = std::max(free_at, arrival);
      if (!shares.empty()) now[kShareLeft] = shares[position];
      now[kPosition] = position + 1;
      now[kNormalTime] = normal;
      const double actual = formula.of(k, job, now);
      if (!is_valid_time(actual))
        throw InvalidTime(
            fmt::format("actual_time is {} for job {} on machine {} at position {}; it must be a "
                        "number from 0 to 1e200",
                        std::isnan(actual) ? "undefined" : fmt::format("{:.6g}", actual), job + 1,
                        k + 1, position + 1));
      arrival = free_at = now[kStart] + actual;
      backlog = std::max(-pause, 0.0) + actual;
      interval = std::max(pause, 0.0) + actual;
      now[kWork] = work.add(normal);
      if (uses_logs) now[kLogWork] += std::log(normal);
      now[kActualWork] += shop.work_weight(position) * (shop.counts_normal_work ? normal : actual);
      result.schedule[k * sequence.size() + position] = {.job = job + 1,
                                                         .machine = k + 1,
                                                         .start = now[kStart],
                                                         .end = free_at,
                                                         .normal_duration = normal};
    }
    ends[position] = arrival;
    check.spend(machines.size() * shop.formula.terms.size());
  }
  result.objective = objective_of(shop, sequence, ends);
  return result;
}

std::vector<double> job_ends_of(const Shop& shop, const Sequence& order) {
  std::vector<double> by_job(order.size());
  for (const Activity& activity : evaluate(shop, solution_of(order)).schedule)
    by_job[activity.job - 1] = std::max(by_job[activity.job - 1], activity.end);
  std::vector<double> ends;
  for (const int job : order) ends.push_back(by_job[job]);
  return ends;
}

}  // namespace wright::sequencing
