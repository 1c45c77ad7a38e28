// The general tree and the enumeration. Both append one job at a time, from the front.
#include "host/models/sequencing/analysis.hpp"
#include "host/models/sequencing/compile.hpp"
#include "host/problem/enumeration_of.hpp"
#include "host/problem/run.hpp"
#include "host/problem/search_tree_of.hpp"
#include "host/problem/tolerance.hpp"
#include "kernels/models/sequencing/path_expander.hpp"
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
// The bound by paths works with least times, whatever they came from.
constexpr Features kPathBound = kObjectives + kFormulas + Features{kSeveralMachines, kReleaseDates};
// The vector kernel of the enumeration.
constexpr Features kScreened = kObjectives + Features{kSeveralMachines, kReleaseDates,
                                                      kTimeByPosition, kTimeByWork, kAnyFormula};

// Splits each time into a coarse part and the rest. Coarse parts are multiples of the last digit of
// twice the total, so their sums are exact. The rests are so small that their rounding vanishes.
std::pair<std::vector<double>, std::vector<double>> split_times(std::vector<double> times,
                                                                double total) {
  const double shift = std::ldexp(2.0, std::ilogb(std::max(total, 1e-300)) + 1);
  std::vector<double> coarse;
  for (double& time : times) time -= coarse.emplace_back((time + shift) - shift);
  return {coarse, times};
}

template <class Model>
void fill_sequencer(const Shop& shop, Model& model, TableStore& store) {
  fill(shop, model, store);
  std::vector<double> work, coarse, fine, logs;
  const auto append = [](std::vector<double>& sums, const std::vector<double>& values) {
    std::ranges::copy(sums_by_byte(values), std::back_inserter(sums));
  };
  model.splits_work = false;
  for (int k = 0; k < shop.machines(); ++k) {
    std::vector<double> times = shop.times[k];
    append(work, times);
    if (shop.has_own_formula && shop.features.has(kTimeByWork)) {
      const auto [coarse_parts, fine_parts] = split_times(times, shop.total_times[k]);
      model.splits_work |= coarse_parts != times;
      append(coarse, coarse_parts);
      append(fine, fine_parts);
    }
    if (!model.timing.needs(kernels::kLogWork)) continue;
    for (double& time : times) time = std::log(time);
    append(logs, times);
  }
  model.work_sums = store.add(work);
  if (model.splits_work) {
    model.coarse_sums = store.add(coarse);
    model.fine_sums = store.add(fine);
  }
  model.log_sums = store.add(logs);
  model.sums_per_machine = static_cast<int>(work.size()) / shop.machines();
}

template <class Model>
std::unique_ptr<Enumeration> orders_for(const Shop& shop, const kernels::Screen<Model>& screen) {
  Compiled<Model> compiled;
  fill_sequencer(shop, compiled.model, compiled.store);
  compiled.link();
  return make_enumeration(std::move(compiled), decode_forward, screen);
}

// For each job, the earlier jobs that are identical to it. Swapping two identical jobs changes
// nothing, so the tree takes them in order.
std::vector<kernels::JobSet> find_twins(const Shop& shop) {
  std::vector<kernels::JobSet> twins(shop.jobs());
  for (int a = 0; a < shop.jobs(); ++a) {
    for (int b = 0; b < a; ++b) {
      const auto alike = [&](const std::vector<double>& row) {
        return row.empty() || row[a] == row[b];
      };
      if (std::ranges::all_of(shop.times, alike) &&
          std::ranges::all_of(shop.job_parameters, alike) && alike(shop.release_dates) &&
          alike(shop.due_dates) && alike(shop.weights))
        twins[a] |= kernels::bit(b);
    }
  }
  return twins;
}

template <class Search>
void fill_times(const Shop& shop, const std::vector<Envelope>& envelopes, Search& model,
                TableStore& store, const Run& run) {
  const int jobs = shop.jobs();
  const int machines = shop.machines();
  model.least_times = store.tabulate(jobs * jobs * machines, [&](int i) {
    return envelopes[i % machines].least_times[i / machines / jobs][i / machines % jobs];
  });
  model.paces = fit_paces(shop, envelopes, store, run.stop_check());
  std::vector<typename Search::Quickest> quickest(static_cast<std::size_t>(jobs) * machines);
  for (int job = 0; job < jobs; ++job) {
    double tail = 0;
    for (int k = machines - 1; k >= 0; --k) {
      double time = kernels::kInfinity;
      for (const std::vector<double>& row : envelopes[k].least_times)
        time = std::min(time, row[job]);
      quickest[job * machines + k] = {time, tail};
      tail += time;
    }
  }
  model.quickest = store.add(quickest);
  std::vector<std::uint8_t> smith;
  for (int k = 0; k < machines; ++k) {
    const auto time_per_weight = [&](int job) {
      const double weight = charges_of(shop, job).per_end;
      return weight > 0 ? quickest[job * machines + k].time / weight : kernels::kInfinity;
    };
    std::ranges::copy(sorted_jobs(jobs, time_per_weight), std::back_inserter(smith));
  }
  model.by_smith = store.add(smith);
}

template <class Search>
void fill_charges(const Shop& shop, Search& model, TableStore& store) {
  using kernels::JobCharges;
  const auto each = [&](double JobCharges::* charge) {
    std::vector<double> values;
    for (int job = 0; job < shop.jobs(); ++job) values.push_back(charges_of(shop, job).*charge);
    return values;
  };
  const auto order = [&](double JobCharges::* charge, double sign) {
    const Sequence jobs =
        sorted_jobs(shop.jobs(), [&](int job) { return sign * (charges_of(shop, job).*charge); });
    return store.add(std::vector<std::uint8_t>(jobs.begin(), jobs.end()));
  };
  model.by_release = order(&JobCharges::release, 1);
  model.by_due_date = order(&JobCharges::due_date, 1);
  model.by_weight = order(&JobCharges::per_end, -1);
  std::vector<double> exposure = each(&JobCharges::per_end);
  model.least_exposure = store.add(sums_by_byte(exposure));
  model.lightest_end = std::ranges::min(exposure);
  model.has_end_weights = std::ranges::max(exposure) > model.lightest_end;
  std::ranges::transform(exposure, each(&JobCharges::per_tardiness), exposure.begin(), std::plus{});
  model.most_exposure = store.add(sums_by_byte(exposure));
  model.last_release = std::ranges::max(each(&JobCharges::release));
  model.lightest_tardiness = std::ranges::min(each(&JobCharges::per_tardiness));
  model.lightest_tardy = std::ranges::min(each(&JobCharges::if_tardy));
  model.counts_tardy = std::ranges::max(each(&JobCharges::if_tardy)) > 0;
  model.has_due_dates = shop.objective.has_due_dates();
  model.is_whole = has_whole_objective(shop);
}

template <Order kOrder, class Search>
std::unique_ptr<SearchTree> tree_for(const Shop& shop, const std::vector<Envelope>& envelopes,
                                     kernels::Delay delay, Run& run) {
  Compiled<Search> compiled;
  auto& [model, store] = compiled;
  fill_sequencer(shop, model, store);
  fill_times(shop, envelopes, model, store, run);
  fill_charges(shop, model, store);
  model.predecessors = store.add(find_twins(shop));
  model.delay = delay;
  model.spread = kOrder == Order::kStageByStage ? 1 << std::clamp((shop.jobs() - 14) / 2, 0, 5) : 1;
  const double makespan = evaluate(shop, run.solution().value()).schedule.back().end;
  // Even where only tardy jobs count, an earlier state must come before a later one.
  model.order_weight = model.shop.per_makespan +
                       0.01 * std::max(std::abs(run.objective()), 1e-9) / (makespan + 1e-9);
  compiled.link();
  const bool is_positional = model.timing.pasts == 0;
  const bool has_cost_to_go =
      shop.fits(kCostToGo) && delay != kernels::Delay::kUnknown &&
      (!is_positional || model.last_release > 0 || model.has_end_weights || model.has_due_dates);
  if (has_cost_to_go) model.cost_to_go = make_cost_to_go(model, store, 1.5 * makespan, run);
  compiled.link();
  HostKernels<Search> host;
  const bool paths_pay =
      model.lightest_end + model.lightest_tardiness + model.shop.per_makespan > 0 &&
      (is_positional || (shop.machines() > 1 && model.paces.intervals > 0));
  // That bound charges every job a share of its lateness, which a missing due date would swamp.
  const bool lacks_due_dates = std::ranges::count(shop.due_dates, kNoDueDate) > 0;
  if (shop.fits(kPathBound) && paths_pay && !lacks_due_dates &&
      shop.jobs() >= kernels::PathExpander<Search>::kFewestJobs)
    host.with_stronger_bound =
        kernels::PathExpander<Search>(model, std::min(1 << std::min(shop.jobs(), 20) / 2, 600));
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

std::unique_ptr<SearchTree> make_forward_tree(const Shop& shop, Run& run) {
  using kernels::Delay;
  if (!shop.fits(kForwardTree)) throw TooLarge("the method bnb has no bound for this kind of shop");
  require_at_most("bnb", "jobs", shop.jobs(), kernels::kMostJobsInSet);
  require_at_most("bnb", "machines", shop.machines(), kernels::kMostSequencedMachines);
  const std::vector<Envelope> envelopes = find_envelopes(shop, run.stop_check());
  const Delay delay =
      !shop.fits(kMerging) || !std::ranges::all_of(envelopes, &Envelope::is_monotone)
          ? Delay::kUnknown
      : shop.features.has(kTimeByStart) ? Delay::kDelays
                                        : Delay::kShifts;
  if (delay == Delay::kUnknown || shop.machines() > kernels::kSomeMachines)
    return tree_for<Order::kDepthFirst, kernels::GeneralSearch>(shop, envelopes, delay, run);
  if (shop.machines() <= 2)
    return tree_for<Order::kStageByStage, kernels::SmallSearch>(shop, envelopes, delay, run);
  return tree_for<Order::kStageByStage, kernels::PlainSearch>(shop, envelopes, delay, run);
}

}  // namespace wright::sequencing
