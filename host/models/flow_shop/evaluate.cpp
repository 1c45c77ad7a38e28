#include "host/models/flow_shop/flow_shop.hpp"

namespace wright::flow_shop {
namespace {

double learning_at(const Shop& shop, int machine, int position, double work_done) {
  const double total = shop.total_times[machine];
  const double share_left = total == 0 ? 1 : std::max(1 - work_done / total, 0.0);
  return std::max(shop.learning.factor(position) * std::pow(share_left, shop.work_exponent),
                  shop.learning.threshold);
}

}  // namespace

Evaluation evaluate(const Shop& shop, const Solution& solution) {
  const Sequence sequence = checked_sequence(solution, shop.jobs());
  Evaluation result;
  std::vector<double> arrivals(sequence.size());
  for (int machine = 0; machine < shop.machines(); ++machine) {
    double free_at = arrivals.front();
    double idle = 0;
    double work_done = 0;
    for (int position = 0; position < shop.jobs(); ++position) {
      const double normal = shop.times[machine][sequence[position]];
      const double start = std::max(free_at, arrivals[position]);
      idle += start - free_at;
      const double learning = learning_at(shop, machine, position, work_done);
      const double forgotten = 1 - std::exp(-shop.forgetting_rate * idle);
      arrivals[position] = free_at = start + normal * (learning + (1 - learning) * forgotten);
      work_done += normal;
      result.schedule.push_back({.job = sequence[position] + 1,
                                 .machine = machine + 1,
                                 .start = start,
                                 .end = free_at,
                                 .normal_duration = normal});
    }
  }
  result.objective = arrivals.back();
  return result;
}

// Some job must reach the machine, the machine does all its work, at best shortest-first and with
// nothing forgotten, and some job must then leave the shop.
double machine_bound(const Shop& shop) {
  const int last = shop.jobs() - 1;
  const auto as_last = [&](int k, int job) {
    return shop.times[k][job] *
           learning_at(shop, k, last, shop.total_times[k] - shop.times[k][job]);
  };
  std::vector<double> heads(shop.jobs());
  std::vector<double> tails(shop.jobs());
  std::vector<double> least_tail(shop.machines());
  for (int k = shop.machines() - 1; k >= 0; --k) {
    least_tail[k] = std::ranges::min(tails);
    for (int job = 0; job <= last; ++job) tails[job] += as_last(k, job);
  }
  double bound = 0;
  for (int k = 0; k < shop.machines(); ++k) {
    double busy = 0;
    double work_done = 0;
    for (int position = 0; const kernels::SortedJob& next : shortest_first(shop.times[k])) {
      busy += next.time * learning_at(shop, k, position++, work_done);
      work_done += next.time;
    }
    bound = std::max(bound, std::ranges::min(heads) + busy + least_tail[k]);
    for (int job = 0; job <= last; ++job) heads[job] += shop.times[k][job] * shop.pace_at(0);
  }
  return bound;
}

}  // namespace wright::flow_shop
