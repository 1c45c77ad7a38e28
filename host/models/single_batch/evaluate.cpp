#include <algorithm>
#include <cmath>

#include "host/models/checks.hpp"
#include "host/models/single_batch/single_batch.hpp"

namespace wright::single_batch {

Operator::Operator(const Shop& shop)
    : shop_(shop), learning_slope_(-std::log2(shop.learning_rate)), unit_time_(shop.unit_time) {}

void Operator::make(int size) {
  const double m = learning_slope_;
  const double per_setup = std::floor(shop_.setup_time / unit_time_ + 1e-9);
  const double to_forget = std::floor(shop_.total_forgetting_time / unit_time_ + 1e-9);
  const double forgetting_slope =
      per_setup == 0 ? 0 : m * (1 - m) * std::log(size) / std::log(1 + per_setup);
  parts_lost_ += per_setup;
  parts_done_ += size;
  const double learning = std::pow(1 + parts_done_, -m);
  const double forgetting = std::pow(1 + parts_lost_ / to_forget, forgetting_slope) - 1;
  unit_time_ = std::clamp(shop_.unit_time * (learning + forgetting), shop_.min_unit_time,
                          shop_.max_unit_time);
}

Evaluation evaluate(const Shop& shop, const Solution& solution) {
  const std::vector<int> sizes = batch_sizes_in_steps(solution.batches, shop.parts, 1);
  Evaluation result;
  Operator worker(shop);
  double now = 0;
  for (int batch = static_cast<int>(sizes.size()); batch >= 1; --batch) {
    const int size = sizes[batch - 1];
    const double work = worker.unit_time() * size;
    const double setup = batch > 1 ? shop.setup_time : 0;
    result.schedule.push_back({.batch = batch,
                               .machine = 1,
                               .start = now,
                               .end = now + work,
                               .normal_duration = shop.unit_time * size});
    if (batch > 1)
      result.schedule.push_back({.kind = Activity::Kind::kSetup,
                                 .batch = batch - 1,
                                 .machine = 1,
                                 .start = now + work,
                                 .end = now + (work + setup),
                                 .normal_duration = setup});
    now += work + setup;
    worker.make(size);
    // Every part that has entered the shop stays until the due date.
    result.objective += (work + setup) * worker.parts_done();
  }
  if (shop.due_date) {
    shift(result.schedule, *shop.due_date - now);
    if (exceeds(now, with_tolerance(*shop.due_date))) mark_late(result, now, *shop.due_date);
  }
  return result;
}

}  // namespace wright::single_batch
