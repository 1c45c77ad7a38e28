// The general tree and the enumeration. Both append one job at a time, from the front.
#include "host/models/sequencing/forward_tables.hpp"

#include "host/problem/enumeration_of.hpp"
#include "host/problem/run.hpp"
#include "host/problem/search_tree_of.hpp"
#include "kernels/models/sequencing/screen.hpp"

namespace wright::sequencing {
namespace {

// The tree's own bounds, and its rule that identical jobs keep their order.
constexpr Features kForwardTree =
    kObjectives + kFormulas + Features{kSeveralMachines, kReleaseDates};
// Dominance. It compares clocks and costs, so a state must hold nothing else.
constexpr Features kMerging =
    kObjectives + Features{kSeveralMachines, kReleaseDates, kTimeByPosition,
                           kTimeByWork,      kTimeByStart,  kAnyFormula};
// The table of the cost to go knows only the position and the time.
constexpr Features kCostToGo =
    kSumsOverJobs + Features{kReleaseDates, kTimeByPosition, kTimeByStart, kAnyFormula};
// The vector kernel of the enumeration.
constexpr Features kScreened = kObjectives + Features{kSeveralMachines, kReleaseDates,
                                                      kTimeByPosition, kTimeByWork, kAnyFormula};

template <class Model>
std::unique_ptr<Enumeration> orders_for(const Shop& shop, const kernels::Screen<Model>& screen) {
  Compiled<Model> compiled;
  fill_sequencer(shop, compiled.model, compiled.store);
  compiled.link();
  return make_enumeration(std::move(compiled), decode_forward, screen);
}

template <Order kOrder, class Search>
std::unique_ptr<SearchTree> tree_for(const Shop& shop, const TimeAnalysis& analysis, Run& run) {
  Compiled<Search> compiled;
  auto& [model, store] = compiled;
  fill_search(shop, analysis, model, store, run);
  model.spread = kOrder == Order::kStageByStage ? 1 << std::clamp((shop.jobs() - 14) / 2, 0, 5) : 1;
  const double makespan = evaluate(shop, run.solution().value()).schedule.back().end;
  // Even where only tardy jobs count, an earlier state must come before a later one.
  model.order_weight = model.shop.per_makespan +
                       0.01 * std::max(std::abs(run.objective()), 1e-9) / (makespan + 1e-9);
  compiled.link();
  const bool is_positional = model.timing.pasts == 0;
  const bool has_cost_to_go =
      shop.fits(kCostToGo) && analysis.delay != kernels::Delay::kUnknown &&
      (!is_positional || model.last_release > 0 || model.has_end_weights || model.has_due_dates);
  if (has_cost_to_go) model.cost_to_go = make_cost_to_go(model, store, 1.5 * makespan, run);
  compiled.link();
  HostKernels<Search> host;
  if (auto expander = path_expander_for(shop, model))
    host.with_stronger_bound = std::move(*expander);
  return make_search_tree<kOrder>(std::move(compiled), decode_forward, std::move(host));
}

}  // namespace

std::unique_ptr<Enumeration> make_orders(const Shop& shop) {
  require_at_most("exhaustive", "jobs", shop.jobs(), kernels::kMostEnumeratedJobs);
  require_at_most("exhaustive", "machines", shop.machines(), kernels::kMostSequencedMachines);
  if (remembers(shop) || shop.machines() > kernels::kSomeMachines)
    return orders_for<kernels::GeneralSequencer>(shop, {});
  return orders_for(shop, shop.fits(kScreened) ? kernels::sequencing_screen()
                                               : kernels::Screen<kernels::PlainSequencer>{});
}

TimeAnalysis analyse_for_search(const Shop& shop, const Run& run) {
  using kernels::Delay;
  if (!shop.fits(kForwardTree)) throw TooLarge("the method bnb has no bound for this kind of shop");
  require_at_most("bnb", "jobs", shop.jobs(), kernels::kMostJobsInSet);
  require_at_most("bnb", "machines", shop.machines(), kernels::kMostSequencedMachines);
  std::vector<Envelope> envelopes = find_envelopes(shop, run.stop_check());
  const Delay delay =
      !shop.fits(kMerging) || !std::ranges::all_of(envelopes, &Envelope::is_monotone)
          ? Delay::kUnknown
      : shop.features.has(kTimeByStart) ? Delay::kDelays
                                        : Delay::kShifts;
  return {std::move(envelopes), delay,
          delay == Delay::kUnknown || shop.machines() > kernels::kSomeMachines};
}

std::unique_ptr<SearchTree> make_forward_tree(const Shop& shop, Run& run) {
  const TimeAnalysis analysis = analyse_for_search(shop, run);
  if (analysis.needs_general_state)
    return tree_for<Order::kDepthFirst, kernels::GeneralSearch>(shop, analysis, run);
  if (shop.machines() <= 2)
    return tree_for<Order::kStageByStage, kernels::SmallSearch>(shop, analysis, run);
  return tree_for<Order::kStageByStage, kernels::PlainSearch>(shop, analysis, run);
}

}  // namespace wright::sequencing
