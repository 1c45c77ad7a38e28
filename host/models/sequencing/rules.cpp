#include <queue>

#include "host/models/sequencing/heuristics.hpp"
#include "host/models/sequencing/prefix.hpp"
#include "host/problem/run.hpp"
#include "host/problem/tolerance.hpp"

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
Sequence dispatch(const Shop& shop, const kernels::Sequencing& model, const Run& run,
                  Sequence waiting, Priority priority) {
  const int reach =
      std::max(2, static_cast<int>(4e6 / shop.jobs() / shop.machines() / formula_cost(shop)));
  Prefixes<kernels::Sequencing::MachineHistory> prefixes(shop, model, 2);
  for (int position = 0; position < shop.jobs(); ++position) {
    if (position % 64 == 63 && run.stopped()) break;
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

// Whenever the first machine is free, takes the most urgent job that is there. If none is there,
// it waits for the next release. Urgency is the time until the due date, less or over the job's
// normal time.
Sequence most_urgent_next(const Shop& shop, const kernels::Sequencing& model, bool by_ratio,
                          const Run& run) {
  const auto urgency = [&](int job, double now) {
    const double work = total_time(shop, job);
    const double time_left = shop.due_date(job) - now;
    return by_ratio ? time_left / std::max(work, 1e-12) : time_left - work;
  };
  const Sequence arrivals = sorted_jobs(
      shop.jobs(), [&](int job) { return shop.release(job); },
      [&](int job) { return urgency(job, shop.release(job)); });
  return dispatch(shop, model, run, arrivals, [&](int job, double now, double /*end*/) {
    return shop.release(job) > with_tolerance(now) ? kernels::kInfinity : urgency(job, now);
  });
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

Sequence rule_order(const Shop& shop, const kernels::Sequencing& model, std::string_view rule,
                    const Run& run) {
  const auto time = [&](int job) { return total_time(shop, job); };
  const auto release = [&](int job) { return shop.release(job); };
  const auto per_weight = [&](int job, double value) {
    return shop.weight(job) > 0 ? value / shop.weight(job) : 1e300;
  };
  if (rule == "spt") return sorted_jobs(shop.jobs(), time);
  if (rule == "wspt")
    return sorted_jobs(shop.jobs(), [&](int job) { return per_weight(job, time(job)); });
  if (rule == "fcfs") return sorted_jobs(shop.jobs(), release);
  if (rule == "lpt") return sorted_jobs(shop.jobs(), [&](int job) { return -time(job); });
  if (rule == "least-slack" || rule == "critical-ratio")
    return most_urgent_next(shop, model, rule == "critical-ratio", run);
  if (rule == "erd") return sorted_jobs(shop.jobs(), release, time);
  if (rule == "ect")
    return dispatch(shop, model, run, sorted_jobs(shop.jobs(), release, time),
                    [&](int job, double now, double end) { return per_weight(job, end - now); });
  Sequence by_due_date =
      sorted_jobs(shop.jobs(), [&](int job) { return shop.due_date(job); }, time);
  if (rule == "edd") return by_due_date;
  if (rule == "moore") return fewest_tardy(shop, by_due_date);
  if (rule == "mdd")
    return dispatch(shop, model, run, by_due_date, [&](int job, double now, double end) {
      return per_weight(job, std::max(end, shop.due_date(job)) - now);
    });
  // Apparent tardiness cost (Vepsalainen and Morton 1987), as a logarithm, looking two jobs ahead.
  const double look_ahead = 2 * std::ranges::max(shop.total_times) / shop.jobs() + 1e-200;
  return dispatch(shop, model, run, by_due_date, [&](int job, double now, double end) {
    return std::log(per_weight(job, end - now) + 1e-200) +
           std::max(shop.due_date(job) - end, 0.0) / look_ahead;
  });
}

}  // namespace wright::sequencing
