// Fills the tables of the general search. Its own tree and the tree of a front share them.
#pragma once

#include "host/models/sequencing/analysis.hpp"
#include "host/models/sequencing/compile.hpp"
#include "host/problem/run.hpp"
#include "host/problem/tolerance.hpp"
#include "kernels/models/sequencing/path_expander.hpp"

namespace wright::sequencing {

// The bound by paths works with least times, whatever they came from.
inline constexpr Features kPathBound =
    kObjectives + kFormulas + Features{kSeveralMachines, kReleaseDates};

// What the search may assume of the shop's times.
struct TimeAnalysis {
  std::vector<Envelope> envelopes;
  kernels::Delay delay;
  bool needs_general_state;  // otherwise the state of kernels::PlainSearch is enough
};

// Throws TooLarge for a shop that the search does not take.
TimeAnalysis analyse_for_search(const Shop&, const Run&);

// Splits each time into a coarse part and the rest. Coarse parts are multiples of the last digit of
// twice the total, so their sums are exact. The rests are so small that their rounding vanishes.
inline std::pair<std::vector<double>, std::vector<double>> split_times(std::vector<double> times,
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

// All but the cost to go, and what only a frontier needs.
template <class Search>
void fill_search(const Shop& shop, const TimeAnalysis& analysis, Search& model, TableStore& store,
                 const Run& run) {
  fill_sequencer(shop, model, store);
  fill_times(shop, analysis.envelopes, model, store, run);
  fill_charges(shop, model, store);
  std::vector<kernels::JobSet> twins;
  for (const int twin : earlier_twins(shop))
    twins.push_back(twin < 0 ? 0 : twins[twin] | kernels::bit(twin));
  model.predecessors = store.add(twins);
  model.delay = analysis.delay;
  model.spread = 1;
}

// Nothing where the bound by paths does not hold or does not pay. The tables must be linked.
template <class Search>
std::optional<kernels::PathExpander<Search>> path_expander_for(const Shop& shop,
                                                               const Search& model) {
  const bool pays = model.lightest_end + model.lightest_tardiness + model.shop.per_makespan > 0 &&
                    (model.timing.pasts == 0 || (shop.machines() > 1 && model.paces.intervals > 0));
  // That bound charges every job a share of its lateness, which a missing due date would swamp.
  const bool lacks_due_dates = std::ranges::count(shop.due_dates, kNoDueDate) > 0;
  if (!shop.fits(kPathBound) || !pays || lacks_due_dates ||
      shop.jobs() < kernels::PathExpander<Search>::kFewestJobs)
    return std::nullopt;
  return kernels::PathExpander<Search>(model, std::min(1 << std::min(shop.jobs(), 20) / 2, 600));
}

}  // namespace wright::sequencing
