#include "host/models/flow_shop/flow_shop.hpp"

namespace wright::flow_shop {
namespace {

double learning_at(const Shop& shop, int machine, int position, double work_left) {
  const double total = shop.total_times[machine];
  const double share_left = total == 0 ? 1 : std::min(work_left / total, 1.0);
  return std::max(
      shop.learning.factor(position) * std::pow(share_left, shop.learning.work_exponent),
      shop.learning.threshold);
}

// The pace at each position, with nothing forgotten. The work left is summed from the back, because
// subtracting the work done would lose digits.
std::vector<double> learning_along(const Shop& shop, int machine, const Sequence& sequence) {
  std::vector<double> learning(sequence.size());
  double work_left = 0;
  for (int position = shop.jobs() - 1; position >= 0; --position) {
    work_left += shop.times[machine][sequence[position]];
    learning[position] =
        learning_at(shop, machine, position, position == 0 ? shop.total_times[machine] : work_left);
  }
  return learning;
}

}  // namespace

// First some job must reach the machine. Then the machine does all its work, at best shortest first
// and with nothing forgotten. Then its last job must pass the remaining machines.
double machine_bound(const Shop& shop) {
  const int last = shop.jobs() - 1;
  const auto as_last = [&](int k, int job) {
    return shop.times[k][job] * learning_at(shop, k, last, shop.times[k][job]);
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
    const Sequence order = sorted_jobs(shop.jobs(), [&](int job) { return shop.times[k][job]; });
    const std::vector<double> learning = learning_along(shop, k, order);
    double busy = 0;
    for (int position = 0; position <= last; ++position)
      busy += shop.times[k][order[position]] * learning[position];
    bound = std::max(bound, std::ranges::min(heads) + busy + least_tail[k]);
    for (int job = 0; job <= last; ++job) heads[job] += shop.times[k][job] * shop.pace_at(0);
  }
  return bound;
}

// The longest job passes all machines. Each other job is before it on the first machine, or after
// it on the last. No pace is below that of a job that comes last.
double job_bound(const Shop& shop) {
  const int last = shop.machines() - 1;
  const auto least = [&](int k, int job) {
    return shop.times[k][job] * learning_at(shop, k, shop.jobs() - 1, shop.times[k][job]);
  };
  double others = 0;
  double excess = 0;
  for (int job = 0; job < shop.jobs(); ++job) {
    double trip = 0;
    for (int k = 0; k <= last; ++k) trip += least(k, job);
    const double passing = std::min(least(0, job), least(last, job));
    others += passing;
    excess = std::max(excess, trip - passing);
  }
  return others + excess;
}

}  // namespace wright::flow_shop
