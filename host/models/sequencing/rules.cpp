#include <queue>

#include "host/models/sequencing/heuristics.hpp"
#include "host/models/sequencing/prefix.hpp"

namespace wright::sequencing {
namespace {

double total_time(const Shop& shop, int job) {
  double total = 0;
  for (const std::vector<double>& row : shop.times) total += row[job];
  return total;
}

// Repeatedly appends the job with the least `priority(job, now, its end if it goes next)`. In a
// large shop, only the first few jobs in `waiting` compete.
template <class Priority>
Sequence dispatch(const Shop& shop, const kernels::Sequencing& model, Sequence waiting,
                  Priority priority) {
  const int reach = std::max(2, static_cast<int>(4e6 / shop.jobs() / shop.machines()));
  Prefixes<kernels::Sequencing::MachineHistory> prefixes(shop, model, 2);
  for (int position = 0; position < shop.jobs(); ++position) {
    std::pair best(kernels::kInfinity, position);
    for (int i = position; i < std::min(shop.jobs(), position + reach); ++i)
      best = std::min(best, {priority(waiting[i], prefixes.free_at(0),
                                      prefixes.append(0, position, waiting[i], 1)),
                             i});
    std::rotate(waiting.begin() + position, waiting.begin() + best.second,
                waiting.begin() + best.second + 1);
    prefixes.append(0, position, waiting[position], 0);
  }
  return waiting;
}

// Moore and Hodgson (1968). Takes the jobs by due date. Whenever one would be late, the longest job
// so far moves to the end.
Sequence fewest_tardy(const Shop& shop, const Sequence& by_due_date) {
  const double pace = shop.pace_at(0);
  std::priority_queue<std::pair<double, int>> punctual;
  std::vector<bool> is_tardy(shop.jobs());
  double work = 0;
  for (const int job : by_due_date) {
    punctual.emplace(shop.times[0][job], job);
    if ((work + shop.times[0][job]) * pace <= charges_of(shop, job).latest) {
      work += shop.times[0][job];
      continue;
    }
    work += shop.times[0][job] - punctual.top().first;
    is_tardy[punctual.top().second] = true;
    punctual.pop();
  }
  Sequence sequence = by_due_date;
  std::ranges::stable_partition(sequence, [&](int job) { return !is_tardy[job]; });
  return sequence;
}

}  // namespace

std::vector<std::string_view> rules_for(const Shop& shop) {
  std::vector<std::string_view> rules = {"spt", "ect"};
  if (shop.objective.has_weights()) rules.emplace_back("wspt");
  if (!shop.release_dates.empty()) rules.emplace_back("erd");
  if (shop.objective.has_due_dates()) rules.insert(rules.end(), {"edd", "mdd", "atc"});
  if (shop.fits({kTardyJobs, kReleaseDates})) rules.emplace_back("moore");
  return rules;
}

// These hold on one machine at one pace. In order of release, the machine never idles while a job
// waits. The other two are the theorems of Jackson and of Moore.
std::optional<std::string_view> proving_rule(const Shop& shop) {
  if (shop.fits({kMakespan, kReleaseDates}) && !shop.release_dates.empty()) return "erd";
  if (shop.fits({kMaxTardiness})) return "edd";
  if (shop.fits({kTardyJobs})) return "moore";
  return std::nullopt;
}

Sequence rule_order(const Shop& shop, const kernels::Sequencing& model, std::string_view rule) {
  const auto time = [&](int job) { return total_time(shop, job); };
  const auto release = [&](int job) { return shop.release(job); };
  const auto per_weight = [&](int job, double value) {
    return shop.weight(job) > 0 ? value / shop.weight(job) : 1e300;
  };
  if (rule == "spt") return sorted_jobs(shop.jobs(), time);
  if (rule == "wspt")
    return sorted_jobs(shop.jobs(), [&](int job) { return per_weight(job, time(job)); });
  if (rule == "erd") return sorted_jobs(shop.jobs(), release, time);
  if (rule == "ect")
    return dispatch(shop, model, sorted_jobs(shop.jobs(), release, time),
                    [&](int job, double now, double end) { return per_weight(job, end - now); });
  Sequence by_due_date =
      sorted_jobs(shop.jobs(), [&](int job) { return shop.due_date(job); }, time);
  if (rule == "edd") return by_due_date;
  if (rule == "moore") return fewest_tardy(shop, by_due_date);
  if (rule == "mdd")
    return dispatch(shop, model, by_due_date, [&](int job, double now, double end) {
      return per_weight(job, std::max(end, shop.due_date(job)) - now);
    });
  // Apparent tardiness cost (Vepsalainen and Morton 1987), as a logarithm, looking two jobs ahead.
  const double look_ahead = 2 * std::ranges::max(shop.total_times) / shop.jobs() + 1e-200;
  return dispatch(shop, model, by_due_date, [&](int job, double now, double end) {
    return std::log(per_weight(job, end - now) + 1e-200) +
           std::max(shop.due_date(job) - end, 0.0) / look_ahead;
  });
}

}  // namespace wright::sequencing
