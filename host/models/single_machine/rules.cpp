// The priority rules, and when they are proofs.
//
// If W counts normal times, shortest-first gives every k-th completion its least value (the
// argument is in kernels/models/single_machine/single_machine_search.hpp). Pairing those with the
// heaviest weights or the earliest due dates first is then a lower bound, and a rule whose order is
// also shortest-first attains it. If every job runs at one pace, the classical theorems of Smith
// and Jackson apply.
#include "host/models/single_machine/single_machine.hpp"

namespace wright::single_machine {
namespace {

bool work_matters(const Shop& shop) {
  return shop.work_exponent != 0 && !shop.learning.always_at_threshold();
}

}  // namespace

bool has_one_pace(const Shop& shop) {
  return shop.learning.always_at_threshold() ||
         (shop.work_exponent == 0 &&
          shop.learning.factor(0) == shop.learning.factor(shop.jobs() - 1));
}

Sequence rule_order(const Shop& shop, std::string_view rule) {
  const auto time = [&](int job) { return shop.times[job]; };
  const auto heaviest = [&](int job) { return -shop.weights[job]; };
  const auto time_per_weight = [&](int job) {
    return shop.weights[job] > 0 ? shop.times[job] / shop.weights[job] : kernels::kInfinity;
  };
  const std::size_t count = shop.times.size();
  if (rule == "edd") return sorted_jobs(count, [&](int job) { return shop.due_dates[job]; }, time);
  return rule == "wspt" ? sorted_jobs(count, time_per_weight, time, heaviest)
                        : sorted_jobs(count, time);
}

std::string_view natural_rule(const Shop& shop) {
  if (shop.has_due_dates()) return "edd";
  return shop.objective == Objective::kWeightedCompletion ? "wspt" : "spt";
}

std::optional<std::string_view> proving_rule(const Shop& shop) {
  const std::string_view rule = natural_rule(shop);
  if (has_one_pace(shop) && shop.objective != Objective::kTotalTardiness) return rule;
  if (shop.counts_actual_work && work_matters(shop)) return std::nullopt;
  if (rule == "spt") return rule;
  const Sequence order = rule_order(shop, rule);
  const bool agreeable =
      std::ranges::is_sorted(order, {}, [&](int job) { return shop.times[job]; }) &&
      std::ranges::is_sorted(order, {}, [&](int job) { return -shop.weights[job]; });
  return agreeable ? std::optional(rule) : std::nullopt;
}

// Actual times are never above normal ones, so counting normal times can only speed things up.
double pairing_bound(const Shop& shop) {
  Shop relaxed = shop;
  relaxed.counts_actual_work = false;
  const Sequence most_urgent_first = sorted_jobs(
      shop.times.size(), [&](int job) { return shop.due_dates[job]; },
      [&](int job) { return -shop.weights[job]; });
  return objective_of(shop, most_urgent_first, completions(relaxed, rule_order(shop, "spt")));
}

}  // namespace wright::single_machine
