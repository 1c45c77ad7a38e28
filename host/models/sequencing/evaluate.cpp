// The plain evaluator of ordering problems. It checks every search, so it shares no arithmetic
// with their kernels or with the code that fills their tables.
#include <fmt/core.h>

#include "host/models/sequencing/shop.hpp"
#include "host/problem/tolerance.hpp"

namespace wright::sequencing {
namespace {

// The formula's variables for one operation, by kernels::Past and Variable.
using Variables = std::array<double, kJobParameter>;

class FormulaValue {
 public:
  explicit FormulaValue(const Shop& shop) : shop_(shop), values_(shop.formula.terms.size()) {}

  double of(int machine, int job, const Variables& variables) {
    for (double* value = values_.data(); const Formula::Term& term : shop_.formula.terms) {
      if (!term.is_leaf())
        *value++ = compute(term.op, values_[term.left], values_[term.right]);
      else if (term.variable == kJobParameter)
        *value++ = shop_.job_parameters[term.index][job];
      else if (term.variable == kMachineParameter)
        *value++ = shop_.machine_parameters[term.index][machine];
      else
        *value++ = term.op == Formula::Op::kNumber ? term.number : variables[term.variable];
    }
    return values_.back();
  }

 private:
  static double compute(Formula::Op op, double x, double y) {
    using enum Formula::Op;
    if (op == kMultiply) return x * y;
    if (op == kPower) return std::pow(x, y);
    if (std::isnan(x) || std::isnan(y)) return NAN;
    if (op == kMin || op == kMax) return (x < y) == (op == kMin) ? x : y;
    if (op == kAdd) return x + y;
    if (op == kSubtract) return x - y;
    if (op == kDivide) return x / y;
    if (op == kNegate) return -x;
    if (op == kSqrt) return std::sqrt(x);
    if (op == kLn) return std::log(x);
    return op == kExp ? std::exp(x) : -std::expm1(x);
  }

  const Shop& shop_;
  std::vector<double> values_;  // of each term
};

struct Machine {
  Variables now = {};
  double free_at = 0;
  double backlog = 0;                    // from the last arrival until the machine is free
  std::vector<double> shares_left = {};  // by position; empty if the formula has no S
};

std::vector<double> shares_left(const std::vector<double>& times, const Sequence& sequence) {
  std::vector<double> left(sequence.size());
  double work = 0;
  for (std::size_t position = left.size(); position-- > 0;)
    left[position] = work += times[sequence[position]];
  for (double& share : left) share = work > 0 ? share / work : 1;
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

Evaluation evaluate(const Shop& shop, const Solution& solution) {
  using namespace kernels;
  const Sequence sequence = checked_sequence(solution, shop.jobs());
  const auto uses = [&](int variable) {
    return std::ranges::count(shop.formula.terms, variable, &Formula::Term::variable) > 0;
  };
  const bool uses_logs = uses(kLogWork);
  std::vector<Machine> machines(shop.machines());
  for (int k = 0; k < shop.machines(); ++k) {
    machines[k].now[kTotalTime] = shop.total_times[k];
    if (uses(kShareLeft)) machines[k].shares_left = shares_left(shop.times[k], sequence);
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
      auto& [now, free_at, backlog, shares] = machines[k];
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
      now[kWork] = std::min(now[kWork] + normal, now[kTotalTime]);
      if (uses_logs) now[kLogWork] += std::log(normal);
      now[kActualWork] += shop.work_weight(position) * (shop.counts_normal_work ? normal : actual);
      result.schedule[k * sequence.size() + position] = {.job = job + 1,
                                                         .machine = k + 1,
                                                         .start = now[kStart],
                                                         .end = free_at,
                                                         .normal_duration = normal};
    }
    ends[position] = arrival;
  }
  result.objective = objective_of(shop, sequence, ends);
  return result;
}

}  // namespace wright::sequencing
