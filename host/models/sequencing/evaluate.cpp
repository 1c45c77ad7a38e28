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
  const bool uses_logs =
      std::ranges::count(shop.formula.terms, kLogWork, &Formula::Term::variable) > 0;
  Evaluation result;
  result.schedule.reserve(sequence.size() * shop.machines());
  FormulaValue formula(shop);
  std::vector<double> arrivals(sequence.size());  // at the next machine, by position
  std::ranges::transform(sequence, arrivals.begin(), [&](int job) { return shop.release(job); });
  // Idle time is found from the intervals between arrivals. Subtracting two late clock times would
  // round a short pause away.
  std::vector<double> intervals(sequence.size());
  std::vector<double> times(sequence.size());
  std::vector<double> work_left(sequence.size() + 1);
  for (int machine = 0; machine < shop.machines(); ++machine) {
    const double total = shop.total_times[machine];
    for (int position = shop.jobs() - 1; position >= 0; --position) {
      times[position] = shop.times[machine][sequence[position]];
      work_left[position] = work_left[position + 1] + times[position];
    }
    Variables now = {};
    now[kTotalTime] = total;
    double free_at = 0;
    double backlog = 0;  // from the last arrival until the machine is free
    for (int position = 0; position < shop.jobs(); ++position) {
      const int job = sequence[position];
      const double normal = times[position];
      // Negative if the job arrives before the machine is free.
      const double pause =
          machine == 0 ? arrivals[position] - free_at : intervals[position] - backlog;
      if (position > 0) now[kIdle] += std::max(pause, 0.0);
      now[kStart] = std::max(free_at, arrivals[position]);
      now[kShareLeft] = total > 0 ? work_left[position] / work_left[0] : 1;
      now[kPosition] = position + 1;
      now[kNormalTime] = normal;
      const double actual = formula.of(machine, job, now);
      if (!is_valid_time(actual))
        throw InvalidTime(
            fmt::format("actual_time is {} for job {} on machine {} at position {}; it must be a "
                        "number from 0 to 1e200",
                        std::isnan(actual) ? "undefined" : fmt::format("{:.6g}", actual), job + 1,
                        machine + 1, position + 1));
      arrivals[position] = free_at = now[kStart] + actual;
      backlog = std::max(-pause, 0.0) + actual;
      intervals[position] = std::max(pause, 0.0) + actual;
      now[kWork] = work_left[position + 1] == 0 ? total : std::min(now[kWork] + normal, total);
      if (uses_logs) now[kLogWork] += std::log(normal);
      now[kActualWork] += shop.work_weight(position) * (shop.counts_normal_work ? normal : actual);
      result.schedule.push_back({.job = job + 1,
                                 .machine = machine + 1,
                                 .start = now[kStart],
                                 .end = free_at,
                                 .normal_duration = normal});
    }
  }
  result.objective = objective_of(shop, sequence, arrivals);
  return result;
}

}  // namespace wright::sequencing
