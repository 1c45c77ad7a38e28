#include "host/models/single_machine/single_machine.hpp"

namespace wright::single_machine {
namespace {

using kernels::Charge;

Charge charge_for(Objective objective) {
  if (objective == Objective::kTotalTardiness) return Charge::kTotalTardiness;
  const bool is_maximum = objective == Objective::kMakespan || objective == Objective::kMaxLateness;
  return is_maximum ? Charge::kMaxLateness : Charge::kWeightedCompletion;
}

void fill(const Shop& shop, kernels::SingleMachine& model, TableStore& store) {
  model.jobs = shop.jobs();
  model.charge = charge_for(shop.objective);
  model.counts_actual_work = shop.counts_actual_work;
  model.threshold = shop.learning.threshold;
  model.work_exponent = shop.work_exponent;
  const bool by_share = shop.share_curve && shop.total_time > 0;
  model.work_scale = by_share ? -1 / shop.total_time : 1;
  model.work_origin = by_share ? shop.total_time : -1;
  model.job_table = store.tabulate(shop.jobs(), [&](int j) {
    return kernels::SingleMachine::Job{shop.times[j], shop.weights[j], shop.due_dates[j]};
  });
  model.positions = store.tabulate(shop.jobs(), [&](int r) {
    return kernels::SingleMachine::Position{shop.learning.factor(r), shop.position_weights[r]};
  });
}

// W + β p pace(W) rises with W wherever β p |f'(W)| <= 1, and |f'| only falls.
double steady_work(const Shop& shop) {
  const double steepest =
      shop.position_weights.back() * std::ranges::max(shop.times) * std::abs(shop.work_exponent);
  if (shop.share_curve) return steepest <= shop.total_time ? 0 : kernels::kInfinity;
  return std::pow(steepest, 1 / (1 - shop.work_exponent)) - 1;
}

}  // namespace

Compiled<kernels::SingleMachine> compile(const Shop& shop) {
  Compiled<kernels::SingleMachine> compiled;
  fill(shop, compiled.model, compiled.store);
  compiled.link();
  return compiled;
}

Compiled<kernels::SingleMachineSearch> compile_search(const Shop& shop) {
  Compiled<kernels::SingleMachineSearch> compiled;
  auto& [model, store] = compiled;
  fill(shop, model, store);
  model.shortest_first = store.add(shortest_first(shop.times));
  const Sequence priority = rule_order(shop, natural_rule(shop));
  model.by_priority = store.add(std::vector<std::uint8_t>(priority.begin(), priority.end()));
  const double most_work = shop.total_time * (shop.share_curve ? 1 : shop.position_weights.back());
  model.work_curve = tabulate_power(store, 1, model.work_scale, shop.work_exponent, most_work);
  model.steady_work = steady_work(shop);
  model.spread = 1 << std::clamp((shop.jobs() - 12) / 2, 0, 8);
  compiled.link();
  return compiled;
}

}  // namespace wright::single_machine
