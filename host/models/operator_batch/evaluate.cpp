#include <algorithm>
#include <cmath>

#include "host/models/checks.hpp"
#include "host/models/operator_batch/operator_batch.hpp"

namespace wright::operator_batch {
namespace {

// One machine with its operator. Batch 0 is made last; `deadlines` are the next machine's leads.
struct Station {
  double setup_time;
  double unit_time;
  double exponent;  // 1 - l
  double total_forgetting_time;
  const std::vector<double>& sizes;
  const std::vector<double>& deadlines;

  double work(double experience, double parts) const {
    if (experience == 0) return unit_time * std::pow(parts, exponent) / exponent;
    return unit_time * std::pow(experience, exponent) *
           std::expm1(exponent * std::log1p(parts / experience)) / exponent;
  }

  double keep(double experience, double pause) const {
    if (experience <= 1 || pause >= total_forgetting_time) return std::min(experience, 1.0);
    const double learning_time = work(0, experience);
    return std::pow(experience, 1 - std::log1p(pause / learning_time) /
                                        std::log1p(total_forgetting_time / learning_time));
  }

  // The lead at which this batch must start for it and all later ones, back to back, to be in time.
  double lead_needed(int batch, double experience) const {
    double busy = 0;
    double needed = 0;
    for (; batch >= 0; --batch) {
      busy += setup_time + work(experience, sizes[batch]);
      needed = std::max(needed, busy + deadlines[batch]);
      experience = keep(experience + sizes[batch], setup_time);
    }
    return needed;
  }

  // A tiny pause may cost much experience, so the halving ends by the slack and not by its width.
  double longest_idle(int batch, double lead, double experience) const {
    const auto slack_after = [&](double idle) {
      return lead - idle - lead_needed(batch, keep(experience, setup_time + idle));
    };
    double low = 0;
    double slack = slack_after(low);
    for (double high = slack; slack > 1e-15 * lead;) {
      const double idle = (low + high) / 2;
      if (idle <= low || idle >= high) break;
      if (const double left = slack_after(idle); left >= 0)
        std::tie(low, slack) = std::tie(idle, left);
      else
        high = idle;
    }
    return low;
  }

  // At the start of each batch.
  std::vector<double> experiences() const {
    std::vector<double> experience(sizes.size());
    const int first = static_cast<int>(sizes.size()) - 1;
    const bool pauses_matter = total_forgetting_time > setup_time;
    double lead = pauses_matter ? lead_needed(first, 0) : 0;
    for (int batch = first; batch > 0; --batch) {
      const double learnt = experience[batch] + sizes[batch];
      lead -= setup_time + work(experience[batch], sizes[batch]);
      const double idle = pauses_matter ? longest_idle(batch - 1, lead, learnt) : 0;
      lead -= idle;
      experience[batch - 1] = keep(learnt, setup_time + idle);
    }
    return experience;
  }
};

}  // namespace

Evaluation evaluate(const Shop& shop, const Solution& solution) {
  const Plan plan = checked_plan(shop, solution);
  const std::vector<double> sizes = solution_of(shop, plan).batches;
  Evaluation result;
  std::vector<double> leads(sizes.size());
  for (int machine = shop.machines() - 1; machine >= 0; --machine) {
    const int worker = plan.operators[machine];
    const Station station{shop.setup_times[machine][worker],
                          shop.unit_times[machine][worker],
                          shop.exponents[worker],
                          shop.total_forgetting_time,
                          sizes,
                          leads};
    const std::vector<double> experience = station.experiences();
    double lead = 0;
    for (std::size_t batch = 0; batch < sizes.size(); ++batch) {
      const double end = std::max(lead, leads[batch]);
      const double start = end + station.work(experience[batch], sizes[batch]);
      leads[batch] = lead = start + station.setup_time;
      const auto add = [&](Activity::Kind kind, double from, double to, double normal) {
        result.schedule.push_back({.kind = kind,
                                   .batch = static_cast<int>(batch) + 1,
                                   .machine = machine + 1,
                                   .worker = worker + 1,
                                   .start = shop.due_date - from,
                                   .end = shop.due_date - to,
                                   .normal_duration = normal});
      };
      add(Activity::Kind::kWork, start, end, station.unit_time * sizes[batch]);
      add(Activity::Kind::kSetup, lead, start, station.setup_time);
    }
  }
  std::ranges::reverse(result.schedule);
  for (std::size_t batch = 0; batch < sizes.size(); ++batch)
    result.objective += sizes[batch] * leads[batch];
  if (exceeds(leads.back(), shop.latest_lead())) mark_late(result, leads.back(), shop.due_date);
  return result;
}

}  // namespace wright::operator_batch
