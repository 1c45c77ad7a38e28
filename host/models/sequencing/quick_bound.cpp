// A lower bound for the general search, at any size. It uses two facts:
// - A job ends no sooner than its release date plus its least times.
// - On each machine, the i-th job to end has at least the i shortest times before it. It also
//   cannot start before the i-th release date.
// The part of the cost that all jobs share is least when sorted ends meet sorted due dates. The
// rest is least when each job ends at its earliest.
#include "host/models/sequencing/analysis.hpp"
#include "host/models/sequencing/compile.hpp"

namespace wright::sequencing {
namespace {

// No time is below its job's size times its position's pace, and the paces never rise.
struct LeastTimes {
  std::vector<double> sizes;
  std::vector<double> paces;
};

LeastTimes least_times_on(const Shop& shop, int machine) {
  Ranges ranges = any_past(shop, machine);
  LeastTimes least{shop.times[machine], std::vector(shop.jobs(), 1.0)};
  Walker<Sloped> formula(shop);
  // A long formula in a large shop would take seconds, so it gets one look for each machine.
  const bool is_costly =
      formula_cost(shop) > 1 && 1.0 * formula.size() * shop.jobs() * shop.machines() > 1e6;
  ranges.has_unit_time = pace_dependencies(shop.formula).has_value();
  if (ranges.has_unit_time && !is_costly) {
    std::ranges::sort(least.sizes, std::greater{});
    double pace = kernels::kInfinity;
    double most_work = 0;
    for (; ranges.position < shop.jobs(); most_work += least.sizes[ranges.position++]) {
      ranges.past[kernels::kWork] = Interval{0, most_work * (1 + 1e-9)};
      least.paces[ranges.position] = pace = std::min(pace, least_of(formula(ranges)));
    }
    least.sizes = shop.times[machine];
    return least;
  }
  ranges.any_position = Interval{1, 1.0 * shop.jobs()};
  if (is_costly) {
    std::ranges::fill(least.paces, ranges.has_unit_time ? least_of(formula(ranges)) : 0);
    return least;
  }
  for (; ranges.job < shop.jobs(); ++ranges.job)
    least.sizes[ranges.job] = least_of(formula(ranges));
  return least;
}

}  // namespace

double quick_bound(const Shop& shop) {
  if (!shop.fits(kObjectives + kFormulas + Features{kSeveralMachines, kReleaseDates}))
    return -kernels::kInfinity;
  const int jobs = shop.jobs();
  std::vector<double> earliest;  // by job
  for (int job = 0; job < jobs; ++job) earliest.push_back(shop.release(job));
  std::vector<double> ends = earliest;  // rising
  std::ranges::sort(ends);
  for (int k = 0; k < shop.machines(); ++k) {
    auto [sizes, paces] = least_times_on(shop, k);
    for (int job = 0; job < jobs; ++job) earliest[job] += sizes[job] * paces.back();
    std::ranges::sort(sizes);
    double clock = ends[0];
    for (int i = 0; i < jobs; ++i)
      ends[i] = std::max(clock += sizes[i] * paces[i],
                         std::max(ends[i], i > 0 ? ends[i - 1] : 0) + sizes[0] * paces[i]);
  }
  kernels::JobCharges shared = charges_of(shop, 0);
  for (int job = 0; job < jobs; ++job) {
    shared.per_end = std::min(shared.per_end, charges_of(shop, job).per_end);
    shared.per_tardiness = std::min(shared.per_tardiness, charges_of(shop, job).per_tardiness);
  }
  double alone = 0;
  double paired = 0;
  double lateness = -kernels::kInfinity;
  for (int place = 0; const int job : sorted_jobs(jobs, [&](int j) { return shop.due_date(j); })) {
    const kernels::JobCharges own = charges_of(shop, job);
    const kernels::JobCharges common{0, own.due_date, 0, shared.per_end, shared.per_tardiness, 0};
    const double end = earliest[job] * (1 - 1e-13);
    alone += own.at(end);
    paired += own.at(end) - common.at(end) + common.at(ends[place]);
    lateness = std::max(lateness, std::max(end, ends[place++]) - own.due_date);
  }
  const kernels::ShopCharges whole_shop = shop_charges(shop);
  return std::max(alone, paired) + whole_shop.for_lateness(lateness) +
         whole_shop.per_makespan * std::max(ends.back(), std::ranges::max(earliest));
}

}  // namespace wright::sequencing
