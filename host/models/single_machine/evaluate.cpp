#include "host/models/single_machine/single_machine.hpp"

namespace wright::single_machine {
namespace {

double work_curve(const Shop& shop, double work) {
  if (!shop.share_curve) return std::pow(1 + work, shop.work_exponent);
  if (shop.total_time == 0) return 1;
  return std::pow(std::max(shop.total_time - work, 0.0) / shop.total_time, shop.work_exponent);
}

}  // namespace

std::vector<double> completions(const Shop& shop, const Sequence& sequence) {
  std::vector<double> ends(sequence.size());
  double clock = 0;
  double work = 0;
  for (int position = 0; position < shop.jobs(); ++position) {
    const double normal = shop.times[sequence[position]];
    const double actual = normal * std::max(shop.learning.factor(position) * work_curve(shop, work),
                                            shop.learning.threshold);
    work += shop.position_weights[position] * (shop.counts_actual_work ? actual : normal);
    ends[position] = clock += actual;
  }
  return ends;
}

double objective_of(const Shop& shop, const Sequence& sequence, const std::vector<double>& ends) {
  double weighted = 0;
  double tardiness = 0;
  double lateness = -kernels::kInfinity;
  for (std::size_t position = 0; position < ends.size(); ++position) {
    const int job = sequence[position];
    weighted += shop.weights[job] * ends[position];
    tardiness += std::max(ends[position] - shop.due_dates[job], 0.0);
    lateness = std::max(lateness, ends[position] - shop.due_dates[job]);
  }
  if (shop.objective == Objective::kMakespan) return ends.back();
  if (shop.objective == Objective::kMaxLateness) return lateness;
  return shop.objective == Objective::kTotalTardiness ? tardiness : weighted;
}

Evaluation evaluate(const Shop& shop, const Solution& solution) {
  const Sequence sequence = checked_sequence(solution, shop.jobs());
  const std::vector<double> ends = completions(shop, sequence);
  Evaluation result{.objective = objective_of(shop, sequence, ends)};
  result.schedule.reserve(ends.size());
  for (std::size_t position = 0; position < ends.size(); ++position)
    result.schedule.push_back({.job = sequence[position] + 1,
                               .machine = 1,
                               .start = position == 0 ? 0 : ends[position - 1],
                               .end = ends[position],
                               .normal_duration = shop.times[sequence[position]]});
  return result;
}

}  // namespace wright::single_machine
