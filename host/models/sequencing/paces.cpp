#include "host/models/sequencing/analysis.hpp"

namespace wright::sequencing {
namespace {

constexpr double kMostKnots = 1 << 18;

// Lowers the values to the highest curve below them that is convex and never rises.
void make_convex_and_falling(std::vector<double>& values) {
  std::partial_sum(values.begin(), values.end(), values.begin(),
                   [](double a, double b) { return std::min(a, b); });
  const auto slope = [&](int from, int to) { return (values[to] - values[from]) / (to - from); };
  std::vector<int> hull;
  for (int i = 0; i < std::ssize(values); ++i) {
    while (hull.size() > 1 && slope(hull[hull.size() - 2], hull.back()) >= slope(hull.back(), i))
      hull.pop_back();
    hull.push_back(i);
  }
  for (std::size_t piece = 1; piece < hull.size(); ++piece)
    for (int i = hull[piece - 1] + 1; i < hull[piece]; ++i)
      values[i] = values[hull[piece]] + (i - hull[piece]) * slope(hull[piece - 1], hull[piece]);
}

// The pace over the work done, at one position. Whole work falls on the knots; otherwise a knot
// takes the least of the intervals on both sides.
std::vector<double> paces_by_work(const Shop& shop, Ranges ranges, int intervals, bool is_exact,
                                  StopCheck& check) {
  Walker<Sloped> formula(shop);
  const double total = shop.total_times[ranges.machine];
  const double spacing = is_exact ? 1 : total / intervals;
  const double reach = is_exact ? 0 : spacing * (1 + 1e-9);
  ranges.has_unit_time = true;
  std::vector<double> paces;
  for (int knot = 0; knot <= intervals; ++knot) {
    const Interval work{std::clamp(knot * spacing - reach, 0.0, total),
                        std::min(knot * spacing + reach, total)};
    ranges.past[kernels::kWork] = work;
    if (total > 0)
      ranges.past[kernels::kShareLeft] =
          Interval{(total - work.high) / total, (total - work.low) / total};
    paces.push_back(least_of(formula(ranges)));
    check.spend(formula.size());
  }
  return paces;
}

// What every job takes at least at this position, for each unit of its size.
double pace_for(const std::vector<double>& least_times, const std::vector<double>& sizes) {
  double pace = kernels::kLongestTime;
  for (std::size_t job = 0; job < sizes.size(); ++job)
    if (sizes[job] > 0) pace = std::min(pace, least_times[job] / sizes[job]);
  return std::ranges::max(sizes) > 0 ? pace : 0;
}

}  // namespace

kernels::Paces fit_paces(const Shop& shop, const std::vector<Envelope>& envelopes,
                         TableStore& store, StopCheck check) {
  constexpr unsigned kOnWork = 1U << kernels::kWork | 1U << kernels::kShareLeft;
  const unsigned mask = pace_dependencies(shop.formula).value_or(0);
  const bool by_work = (mask & kOnWork) != 0;
  const int rows = by_work && (mask & ~(kOnWork | kOnMachine)) == 0 ? 1 : shop.jobs();
  // A small shop is solved sooner than a fine table is made.
  const double most_knots =
      std::min(std::max(kMostKnots / rows / shop.machines() / formula_cost(shop), 8.0),
               std::exp2(shop.jobs() - 1) + 8);
  const double most_work = std::max(std::ranges::max(shop.total_times), 1.0);
  const bool is_exact =
      most_work <= most_knots && std::ranges::all_of(shop.times, [](const auto& row) {
        return std::ranges::all_of(row, [](double time) { return time == std::floor(time); });
      });
  const int intervals = !by_work ? 0 : static_cast<int>(is_exact ? most_work : most_knots);

  std::vector<kernels::SortedJob> sorted;
  std::vector<double> knots;
  std::vector<double> knots_per_size;
  for (int k = 0; k < shop.machines(); ++k) {
    const Envelope& envelope = envelopes[k];
    const std::vector<double>& sizes =
        by_work ? shop.times[k] : envelope.least_times[shop.jobs() / 2];
    std::ranges::copy(shortest_first(sizes), std::back_inserter(sorted));
    knots_per_size.push_back(
        is_exact || shop.total_times[k] < 1e-200 ? 1 : intervals / shop.total_times[k]);
    std::vector<double> above(intervals + 1, kernels::kInfinity);
    for (int row = 0; row < rows; ++row) {
      std::vector<double> paces =
          by_work ? paces_by_work(shop, envelope.at[row], intervals, is_exact, check)
                  : std::vector{pace_for(envelope.least_times[row], sizes)};
      std::ranges::transform(paces, above, paces.begin(),
                             [](double a, double b) { return std::min(a, b); });
      make_convex_and_falling(paces);
      std::ranges::copy(above = paces, std::back_inserter(knots));
    }
  }
  return {store.add(sorted),
          store.add(knots),
          store.add(knots_per_size),
          intervals,
          rows == 1 ? 0 : intervals + 1,
          rows * (intervals + 1)};
}

}  // namespace wright::sequencing
