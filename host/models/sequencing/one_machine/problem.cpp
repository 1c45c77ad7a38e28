#include "host/models/sequencing/compile.hpp"
#include "host/models/sequencing/one_machine/one_machine.hpp"
#include "host/models/sequencing/searches.hpp"
#include "host/problem/enumeration_of.hpp"
#include "host/problem/run.hpp"
#include "host/problem/search_tree_of.hpp"
#include "kernels/models/sequencing/screen.hpp"

namespace wright::sequencing {
namespace one_machine {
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

Compiled<OneMachine> compile(const Shop& shop) {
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
  return compiled;
}

class OneMachineProblem final : public ShopProblem {
 public:
  using ShopProblem::ShopProblem;

  double quick_bound() const override { return pairing_bound(shop()); }
  std::vector<std::string_view> heuristics() const override {
    return {"spt", "wspt", "edd", "local-search"};
  }

  void run_heuristic(std::string_view name, Run& run) const override {
    if (name != "local-search") return run.offer(solution_of(priority_order(shop(), name)));
    seed(run);
    improver(0)->improve(
        run, std::min(std::uint64_t{128} * shop().jobs() * shop().jobs(), kLongestHeuristic));
  }

  void seed(Run& run) const override {
    run_heuristic(natural_rule(shop()), run);
    run_heuristic("spt", run);
  }

  std::optional<std::string_view> proving_rule() const override { return optimal_rule(shop()); }
  std::optional<std::string_view> own_search() const override {
    constexpr int kMostDecomposedJobs = 1000;
    const bool decomposes = shop().fits({kTotalTardiness}) && shop().jobs() <= kMostDecomposedJobs;
    return decomposes ? std::optional("lawler") : std::nullopt;
  }
  bool run_own_search(Run& run) const override {
    const std::optional<Sequence> best = decompose(shop(), run);
    if (best) run.offer(solution_of(*best));
    return best.has_value();
  }
  std::unique_ptr<Improver> improver(std::uint64_t seed) const override {
    return make_local_search(shop(), seed);
  }
  // The general kernel is the faster one where it can look the work curve up in a table.
  std::unique_ptr<Enumeration> enumeration() const override {
    if (shop().features.has(kTimeByWork)) return make_orders(shop());
    require_at_most("exhaustive", "jobs", shop().jobs(), kernels::kMostEnumeratedJobs);
    return make_enumeration(compile(shop()), decode_forward, kernels::one_machine_screen());
  }
  std::unique_ptr<SearchTree> search_tree(Run& /*run*/) const override {
    require_at_most("bnb", "jobs", shop().jobs(), kernels::kMostJobsInSet);
    return make_search_tree<Order::kStageByStage>(compile(shop()), decode_forward);
  }
};

}  // namespace
}  // namespace one_machine

ShopSearch one_machine_search() {
  return {"single-machine",
          {kMakespan, kTotalCompletion, kWeightedCompletion, kMaxLateness, kTotalTardiness,
           kTimeByPosition, kTimeByWork, kTimeByCountedWork},
          make_problem<one_machine::OneMachineProblem>};
}

}  // namespace wright::sequencing
