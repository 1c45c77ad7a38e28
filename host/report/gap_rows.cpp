#include "host/report/gap_rows.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace wright {

std::vector<GapSummary> summarise(const std::vector<GapRow>& rows) {
  std::vector<GapSummary> summaries;
  std::map<std::string, std::size_t> places;
  for (const GapRow& row : rows) {
    if (row.heuristic.empty()) continue;
    const auto [place, is_new] = places.emplace(row.heuristic, summaries.size());
    if (is_new) summaries.push_back({row.heuristic});
    GapSummary& summary = summaries[place->second];
    ++summary.rows;
    if (row.gap_percent) summary.gaps.push_back(*row.gap_percent);
    if (!row.flag.empty())
      ++summary.flagged;
    else if (!row.objective && row.best_known)
      ++summary.no_schedule;
    else if (!row.optimum && !row.infeasible)
      ++summary.unproved;
    else if (row.optimum && !row.gap_percent)
      ++summary.above_zero_optimum;
  }
  for (GapSummary& summary : summaries) std::ranges::sort(summary.gaps);
  return summaries;
}

std::optional<double> GapSummary::mean() const {
  if (gaps.empty()) return std::nullopt;
  return std::accumulate(gaps.begin(), gaps.end(), 0.0) / static_cast<double>(gaps.size());
}

std::optional<double> GapSummary::worst() const {
  return gaps.empty() ? std::nullopt : std::optional(gaps.back());
}

std::optional<double> GapSummary::share_optimal() const {
  const std::size_t decided = gaps.size() + no_schedule + above_zero_optimum;
  if (decided == 0) return std::nullopt;
  return static_cast<double>(std::ranges::count(gaps, 0)) / static_cast<double>(decided);
}

}  // namespace wright
