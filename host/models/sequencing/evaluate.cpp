#include <fmt/core.h>

#include "host/models/checks.hpp"
#include "host/models/sequencing/walk.hpp"

namespace wright::sequencing {
namespace {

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
  return std::inner_product(values.begin(), values.end(), shop.goal.factors.begin(), 0.0);
}

}  // namespace

double apply(kernels::Op op, double left, double right) {
  using kernels::Op;
  switch (op) {
    case Op::kAdd:
      return left + right;
    case Op::kSubtract:
      return left - right;
    case Op::kMultiply:
      return left * right;
    case Op::kDivide:
      return left / right;
    case Op::kPower:
      return std::pow(left, right);
    case Op::kMin:
      return std::isunordered(left, right) ? NAN : std::min(left, right);
    case Op::kMax:
      return std::isunordered(left, right) ? NAN : std::max(left, right);
    case Op::kNegate:
      return -left;
    case Op::kExp:
      return std::exp(left);
    case Op::kOneLessExp:
      return -std::expm1(left);
    case Op::kLn:
      return std::log(left);
    default:
      return std::sqrt(left);
  }
}

Evaluation evaluate(const Shop& shop, const Solution& solution) {
  using namespace kernels;
  const Sequence sequence = checked_sequence(solution, shop.jobs());
  Evaluation result;
  result.schedule.reserve(sequence.size() * shop.machines());
  Walker<double> formula(shop);
  std::vector<double> arrivals;
  for (const int job : sequence) arrivals.push_back(shop.release(job));
  // Pauses come from the times between arrivals, since late clocks are too coarse to show them.
  std::vector<double> intervals(sequence.size());
  std::vector<double> work_left(sequence.size() + 1);
  for (int machine = 0; machine < shop.machines(); ++machine) {
    const std::vector<double>& times = shop.times[machine];
    const double total = shop.total_times[machine];
    for (int position = shop.jobs() - 1; position >= 0; --position)
      work_left[position] = work_left[position + 1] + times[sequence[position]];
    Walker<double>::Place place{.machine = machine};
    auto& past = place.past;
    double free_at = 0;
    double backlog = 0;  // from the last arrival until the machine is free
    for (int position = 0; position < shop.jobs(); ++position) {
      const double ahead =
          machine == 0 ? arrivals[position] - free_at : intervals[position] - backlog;
      if (position > 0) past[kIdle] += std::max(ahead, 0.0);
      past[kStart] = std::max(free_at, arrivals[position]);
      past[kShareLeft] = total > 0 ? work_left[position] / work_left[0] : 1;
      place.position = position;
      const double normal = times[place.job = sequence[position]];
      const double actual = formula(place);
      if (!is_valid_time(actual))
        throw InvalidTime(
            fmt::format("actual_time is {} for job {} on machine {} at position {}; it must be a "
                        "number from 0 to 1e200",
                        std::isnan(actual) ? "undefined" : fmt::format("{:.6g}", actual),
                        place.job + 1, machine + 1, position + 1));
      arrivals[position] = free_at = past[kStart] + actual;
      backlog = std::max(-ahead, 0.0) + actual;
      intervals[position] = std::max(ahead, 0.0) + actual;
      past[kWork] = work_left[position + 1] == 0 ? total : std::min(past[kWork] + normal, total);
      past[kLogWork] += std::log(normal);
      past[kActualWork] += shop.work_weight(position) * (shop.weighs_normal_work ? normal : actual);
      result.schedule.push_back({.job = place.job + 1,
                                 .machine = machine + 1,
                                 .start = past[kStart],
                                 .end = free_at,
                                 .normal_duration = normal});
    }
  }
  result.objective = objective_of(shop, sequence, arrivals);
  return result;
}

}  // namespace wright::sequencing
