#include "tests/support/brute_force.hpp"

#include <fmt/core.h>

#include "host/problem/enumeration.hpp"
#include "host/problem/instance_data.hpp"

namespace wright::test {
namespace {

bool is_no_more(double a, double b) { return a <= b || are_equal(a, b); }

// Best first, and equal ones in the order that they have.
std::vector<const Listed*> best_first(const std::vector<Listed>& all) {
  std::vector<const Listed*> sorted;
  sorted.reserve(all.size());
  for (const Listed& each : all) sorted.push_back(&each);
  std::ranges::stable_sort(sorted, {}, &Listed::objective);
  for (auto first = sorted.begin(); first != sorted.end();) {
    const auto end = std::find_if(first, sorted.end(), [&](const Listed* other) {
      return !are_equal(other->objective, (*first)->objective);
    });
    std::sort(first, end);
    first = end;
  }
  return sorted;
}

std::string fault_of_histogram(const Histogram& histogram, const std::vector<Listed>& all) {
  std::vector<std::uint64_t> counts(histogram.counts.size());
  if (histogram.edges.size() != counts.size() + 1) return "the edges do not fit the counts";
  for (const Listed& each : all) {
    const double nudged = each.objective + 1e-11 * (1 + std::abs(each.objective));
    const auto above = std::ranges::upper_bound(histogram.edges, nudged);
    if (above == histogram.edges.begin() || above == histogram.edges.end())
      return "a value is outside the bins";
    ++counts[above - histogram.edges.begin() - 1];
  }
  return counts == histogram.counts ? "" : "a bin's count is wrong";
}

// Such values are equal, yet differ by more than rounding. Which of them stands for the others is
// open.
bool has_near_ties(std::vector<Listed> all) {
  std::ranges::sort(all, {}, &Listed::objective);
  return std::ranges::adjacent_find(all, [](const Listed& a, const Listed& b) {
           const double distance =
               (b.objective - a.objective) / std::max(1.0, std::abs(a.objective));
           return distance > 1e-13 && distance < 2e-9;
         }) != all.end();
}

bool nearly_covers(const std::vector<FrontPoint>& points, const std::vector<FrontPoint>& others) {
  const auto is_near = [](double a, double b) {
    return a <= b + 4e-9 * std::max(1.0, std::abs(b));
  };
  return std::ranges::all_of(others, [&](const FrontPoint& other) {
    return std::ranges::any_of(points, [&](const FrontPoint& point) {
      return is_near(point.first, other.first) && is_near(point.second, other.second);
    });
  });
}

}  // namespace

bool are_equal(double a, double b) { return std::abs(a - b) <= 1e-9 * std::max(1.0, std::abs(b)); }

BruteForce::BruteForce(const Instance& instance) {
  const auto enumeration = instance.data().problem->enumeration();
  for (Rank rank = 0; rank < enumeration->ranks(); ++rank) {
    const auto entry = enumeration->at(rank);
    if (!entry) continue;
    ++total;
    if (const Evaluation evaluation = evaluate(instance, entry->solution); evaluation.feasible)
      feasible.push_back({evaluation.objective, entry->solution});
  }
}

std::string BruteForce::fault_of(const Options& options, const Result& list) const {
  std::vector<const Listed*> wanted = best_first(feasible);
  if (list.status != (wanted.empty() ? Status::kInfeasible : Status::kOptimal))
    return "the status is wrong";
  if (wanted.empty())
    return list.count == "0" && list.solutions.empty() ? "" : "it lists an infeasible solution";
  const bool order_is_open = has_near_ties(feasible);
  if (!order_is_open && list.solution != wanted.front()->solution)
    return "the solution is not the first of the list";
  const double optimum = std::ranges::min(feasible, {}, &Listed::objective).objective;
  const double highest = optimum + options.within.value_or(0) * std::abs(optimum);
  if (options.best > 0)
    wanted.resize(std::min<std::size_t>(wanted.size(), options.best));
  else
    std::erase_if(wanted,
                  [&](const Listed* each) { return !is_no_more(each->objective, highest); });
  if (list.count != std::to_string(wanted.size()))
    return fmt::format("the count is {}, not {}", list.count, wanted.size());
  wanted.resize(std::min<std::size_t>(wanted.size(), options.max_solutions));
  if (list.solutions.size() != wanted.size()) return "the list has the wrong length";
  for (std::size_t i = 0; i < wanted.size(); ++i)
    if (order_is_open ? std::abs(list.solutions[i].objective - wanted[i]->objective) >
                            2e-9 * (1 + std::abs(wanted[i]->objective))
                      : list.solutions[i].solution != wanted[i]->solution ||
                            list.solutions[i].objective != wanted[i]->objective)
      return fmt::format("place {} has the wrong solution: {:.17g} for {:.17g}", i + 1,
                         list.solutions[i].objective, wanted[i]->objective);
  return "";
}

std::string BruteForce::fault_of(const Landscape& landscape) const {
  if (!landscape.complete || landscape.total != total || landscape.feasible != feasible.size())
    return "a total is wrong";
  if (feasible.empty()) return landscape.best || landscape.mean ? "it has figures of nothing" : "";
  const auto [best, worst] = std::ranges::minmax(feasible, {}, &Listed::objective);
  const auto size = static_cast<long double>(feasible.size());
  long double mean = 0;
  long double squares = 0;
  for (const Listed& each : feasible) mean += each.objective / size;
  for (const Listed& each : feasible)
    squares += (each.objective - mean) * (each.objective - mean) / size;
  if (!are_equal(*landscape.best, best.objective) || !are_equal(*landscape.worst, worst.objective))
    return "an end is wrong";
  if (!are_equal(*landscape.mean, static_cast<double>(mean)) ||
      std::abs(*landscape.standard_deviation - std::sqrt(squares)) >
          1e-9 * (1 + std::abs(worst.objective)))
    return "the mean or the deviation is wrong";
  const auto counted = [&](double value) {
    Ranked rank{value};
    for (const Listed& each : feasible) {
      if (are_equal(each.objective, value))
        ++rank.equal;
      else if (each.objective < value)
        ++rank.better;
    }
    return rank;
  };
  if (landscape.optima != counted(best.objective).equal) return "the number of optima is wrong";
  for (const Ranked& rank : landscape.ranks)
    if (rank.better != counted(rank.objective).better ||
        rank.equal != counted(rank.objective).equal)
      return "a rank is wrong";
  return fault_of_histogram(landscape.histogram, feasible);
}

std::string fault_of_front(const Json& document, const Front& front) {
  const auto under = [&](const std::string& objective) {
    return BruteForce(instance_of(with(document, {{"objective", objective}}))).feasible;
  };
  const std::vector<Listed> first = under(front.first_objective);
  const std::vector<Listed> second = under(front.second_objective);
  std::vector<FrontPoint> points;
  for (std::size_t i = 0; i < first.size(); ++i) {
    const FrontPoint point{first[i].objective, second[i].objective, first[i].solution};
    const auto covers = [](const FrontPoint& a, const FrontPoint& b) {
      return is_no_more(a.first, b.first) && is_no_more(a.second, b.second);
    };
    if (std::ranges::any_of(points, [&](const FrontPoint& known) { return covers(known, point); }))
      continue;
    std::erase_if(points, [&](const FrontPoint& known) { return covers(point, known); });
    points.push_back(point);
  }
  std::ranges::sort(points, {}, &FrontPoint::first);
  if (front.status != Status::kOptimal) return "the status is wrong";
  if (has_near_ties(first) || has_near_ties(second))
    return nearly_covers(front.points, points) ? "" : "a point is missing";
  if (points.size() != front.points.size())
    return fmt::format("it has {} points, not {}", front.points.size(), points.size());
  for (std::size_t i = 0; i < points.size(); ++i)
    if (points[i].solution != front.points[i].solution ||
        points[i].first != front.points[i].first || points[i].second != front.points[i].second)
      return fmt::format("point {} is wrong", i + 1);
  return "";
}

}  // namespace wright::test
