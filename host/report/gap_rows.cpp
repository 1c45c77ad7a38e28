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
    summary.missed_zero += row.misses_zero() ? 1 : 0;
    summary.absolute.add(row.gap_absolute);
    summary.heuristic_seconds.add(row.heuristic_seconds);
    summary.nodes.add(row.nodes);
    summary.seconds.add(row.seconds);
    summary.share_better.add(row.share_better);
  }
  for (GapSummary& summary : summaries) std::ranges::sort(summary.gaps);
  return summaries;
}

std::vector<GapSummary> summarise_groups(const GapStudy& study) {
  std::map<std::vector<Json>, std::vector<GapRow>> groups;
  for (const GapRow& row : study.rows)
    if (!row.group.empty()) groups[row.group].push_back(row);
  std::vector<GapSummary> summaries;
  for (const auto& [group, rows] : groups)
    for (const GapSummary& summary : summarise(rows)) summaries.emplace_back(summary).group = group;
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
  const std::size_t decided = gaps.size() + no_schedule + missed_zero;
  if (decided == 0) return std::nullopt;
  return static_cast<double>(std::ranges::count(gaps, 0)) / static_cast<double>(decided);
}

}  // namespace wright
