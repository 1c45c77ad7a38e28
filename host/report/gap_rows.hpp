// The outcome of a gap study: a row for each instance and heuristic, and their summary.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace wright {

struct GapRow {
  std::string instance;
  std::string heuristic;  // or a claim's label; empty if the instance could not be read
  std::optional<double> objective = {};
  std::optional<double> optimum = {};
  std::optional<double> lower_bound = {};
  std::optional<double> best_known = {};
  bool infeasible = false;  // the instance, proved
  // Where the optimum is not proved, the gap lies between the last two.
  std::optional<double> gap_percent = {};
  std::optional<double> gap_percent_low = {};
  std::optional<double> gap_percent_high = {};
  // "error", "unknown-instance", "invalid", "infeasible", "mis-scored" or "below-optimum"
  std::string flag = {};
  std::string note = {};
};

struct GapSummary {
  std::string heuristic;
  int rows = 0;
  int no_schedule = 0;  // found none, though one is known
  int unproved = 0;
  int flagged = 0;
  int above_zero_optimum = 0;     // no percentage exists
  std::vector<double> gaps = {};  // the exact ones, rising

  std::optional<double> mean() const;
  std::optional<double> worst() const;
  std::optional<double> share_optimal() const;
};

// One for each heuristic, in the order of first appearance.
std::vector<GapSummary> summarise(const std::vector<GapRow>&);

}  // namespace wright
