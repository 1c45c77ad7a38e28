// The outcome of a gap study: a row for each instance and heuristic, and their summary.
#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>
#include "host/io/field.hpp"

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
  std::optional<double> gap_absolute = {};  // objective - optimum
  std::vector<Json> group = {};             // the instance's value of each field in `group_by`
  std::optional<double> heuristic_seconds = {};
  // Of the proof.
  std::optional<double> nodes = {};
  std::optional<double> seconds = {};
  // On request: the feasible solutions that are better, and their share of all feasible ones.
  std::optional<std::uint64_t> solutions_better = {};
  std::optional<double> share_better = {};

  // No percentage exists for such a row.
  bool misses_zero() const { return gap_absolute && !gap_percent; }
};

struct GapStudy {
  std::vector<GapRow> rows;
  std::vector<std::string> group_by = {};
  bool has_shares = false;
};

struct Mean {
  double sum = 0;
  int count = 0;

  void add(const std::optional<double>& value) {
    sum += value.value_or(0);
    count += value ? 1 : 0;
  }
  std::optional<double> value() const {
    return count > 0 ? std::optional(sum / count) : std::nullopt;
  }
};

struct GapSummary {
  std::string heuristic;
  int rows = 0;
  int no_schedule = 0;  // found none, though one is known
  int unproved = 0;
  int flagged = 0;
  int missed_zero = 0;
  std::vector<double> gaps = {};  // the exact ones, rising
  std::vector<Json> group = {};
  Mean absolute = {}, heuristic_seconds = {}, nodes = {}, seconds = {}, share_better = {};

  std::optional<double> mean() const;
  std::optional<double> worst() const;
  std::optional<double> share_optimal() const;
};

// One for each heuristic, in the order of first appearance.
std::vector<GapSummary> summarise(const std::vector<GapRow>&);
// The same for each group, in the order of their values.
std::vector<GapSummary> summarise_groups(const GapStudy&);

}  // namespace wright
