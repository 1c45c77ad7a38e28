#include "host/models/sequencing/one_machine/one_machine.hpp"
#include "host/problem/search_tree_of.hpp"
#include "kernels/models/sequencing/one_machine.hpp"

namespace wright::sequencing::one_machine {
namespace {

using kernels::OneMachine;

OneMachine::Charge charge_for(const Shop& shop) {
  using enum OneMachine::Charge;
  if (shop.features.has(kTotalTardiness)) return kSumOfTardiness;
  return shop.features.has(kMakespan) || shop.features.has(kMaxLateness) ? kLatest : kSumOfEnds;
}

// After a job, the work is W + β p f(W). That rises with W wherever β p |f'(W)| <= 1, and |f'| only
// falls as W grows. Returns the W from which this holds for every job.
double steady_work(const Shop& shop) {
  const double exponent = shop.learning.work_exponent;
  const double steepest =
      shop.work_weight(shop.jobs() - 1) * std::ranges::max(shop.times[0]) * std::abs(exponent);
  if (shop.learning.by_share_left) return steepest <= shop.total_times[0] ? 0 : kernels::kInfinity;
  return std::pow(steepest, 1 / (1 - exponent)) - 1;
}

}  // namespace

std::unique_ptr<SearchTree> make_tree(const Shop& shop) {
  require_at_most("bnb", "jobs", shop.jobs(), kernels::kMostJobsInSet);
  const Learning& learning = shop.learning;
  const double total = shop.total_times[0];
  Compiled<OneMachine> compiled;
  auto& [model, store] = compiled;
  model.jobs = shop.jobs();
  model.charge = charge_for(shop);
  model.counts_actual_work = !shop.counts_normal_work && learning.paces.empty();
  model.threshold = learning.threshold;
  model.work_exponent = learning.work_exponent;
  const bool by_share = learning.by_share_left && total > 0;
  model.work_scale = by_share ? -1 / total : 1;
  model.work_origin = by_share ? total : -1;
  model.job_table = store.tabulate(shop.jobs(), [&](int job) {
    return OneMachine::Job{shop.times[0][job], shop.weight(job), shop.due_date(job)};
  });
  model.positions = store.tabulate(shop.jobs(), [&](int position) {
    return OneMachine::Position{learning.factor(position), shop.work_weight(position)};
  });
  model.shortest_first = store.add(shortest_first(shop.times[0]));
  const Sequence priority = priority_order(shop, natural_rule(shop));
  model.by_priority = store.add(std::vector<std::uint8_t>(priority.begin(), priority.end()));
  const double most_work = total * (learning.by_share_left ? 1 : shop.work_weight(shop.jobs() - 1));
  model.work_curve = tabulate_power(store, 1, model.work_scale, learning.work_exponent, most_work);
  model.steady_work = steady_work(shop);
  model.spread = 1 << std::clamp((shop.jobs() - 12) / 2, 0, 8);
  compiled.link();
  return make_search_tree<Order::kStageByStage>(std::move(compiled), decode_forward);
}

}  // namespace wright::sequencing::one_machine
