// The priority rules, and when they are proofs.
//
// If the work curve sums normal times, shortest-first gives the earliest possible k-th end, for
// every k. The argument is in kernels/models/sequencing/one_machine.hpp. Giving those ends to the
// heaviest or most urgent jobs first is then a lower bound. A rule reaches that bound if its order
// is also shortest-first. If every job runs at one pace, the theorems of Smith and Jackson apply.
#include "host/models/sequencing/one_machine/one_machine.hpp"

namespace wright::sequencing::one_machine {

Sequence priority_order(const Shop& shop, std::string_view rule) {
  const auto time = [&](int job) { return shop.times[0][job]; };
  const auto heaviest = [&](int job) { return -shop.weight(job); };
  const auto time_per_weight = [&](int job) {
    return shop.weight(job) > 0 ? shop.times[0][job] / shop.weight(job) : kernels::kInfinity;
  };
  const std::size_t count = shop.jobs();
  if (rule == "edd") return sorted_jobs(count, [&](int job) { return shop.due_date(job); }, time);
  return rule == "wspt" ? sorted_jobs(count, time_per_weight, time, heaviest)
                        : sorted_jobs(count, time);
}

std::string_view natural_rule(const Shop& shop) {
  if (shop.objective.has_due_dates()) return "edd";
  return shop.objective.has_weights() ? "wspt" : "spt";
}

std::optional<std::string_view> optimal_rule(const Shop& shop) {
  const std::string_view rule = natural_rule(shop);
  if (shop.fits({kMakespan, kTotalCompletion, kWeightedCompletion, kMaxLateness})) return rule;
  if (shop.features.has(kTimeByCountedWork) && !shop.counts_normal_work) return std::nullopt;
  if (rule == "spt") return rule;
  const Sequence order = priority_order(shop, rule);
  const bool agreeable =
      std::ranges::is_sorted(order, {}, [&](int job) { return shop.times[0][job]; }) &&
      std::ranges::is_sorted(order, {}, [&](int job) { return -shop.weight(job); });
  return agreeable ? std::optional(rule) : std::nullopt;
}

// Actual times are never above normal ones, so counting normal times can only speed things up.
double pairing_bound(const Shop& shop) {
  const Sequence most_urgent_first = sorted_jobs(
      shop.jobs(), [&](int job) { return shop.due_date(job); },
      [&](int job) { return -shop.weight(job); });
  return objective_of(shop, most_urgent_first, ends_of(shop, priority_order(shop, "spt"), true));
}

}  // namespace wright::sequencing::one_machine
