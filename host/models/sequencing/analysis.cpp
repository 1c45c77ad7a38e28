#include "host/models/sequencing/analysis.hpp"

namespace wright::sequencing {
namespace {

using kernels::kInfinity;

// Sums differ in their last digits by the order of their terms.
Interval widened(double low, double high, double magnitude) {
  const double margin = std::isfinite(magnitude) ? 1e-14 * magnitude : 0;
  return {low - margin, high + margin};
}

// The least and the largest sum of `count` of the rising values.
Interval sums_of(const std::vector<double>& rising, int count) {
  const auto size = [](double sum, double value) {
    return std::isfinite(value) ? sum + std::abs(value) : sum;
  };
  const double low = std::accumulate(rising.begin(), rising.begin() + count, 0.0);
  const double high = std::accumulate(rising.end() - count, rising.end(), 0.0);
  const double magnitude =
      count == 0 ? 0 : std::accumulate(rising.begin(), rising.end(), 0.0, size);
  return rising.front() >= 0 ? Interval{low * (1 - 1e-14), high * (1 + 1e-14)}
                             : widened(low, high, magnitude);
}

Interval shares_of(Interval work, double total) {
  return total > 0 ? Interval{work.low / total, std::min(work.high / total, 1.0)} : Interval{1, 1};
}

}  // namespace

std::vector<unsigned> dependencies(const Formula& formula) {
  std::vector<unsigned> masks;
  for (const Formula::Term& term : formula.terms) {
    unsigned mask = 0;
    if (!term.is_leaf()) mask = masks[term.left] | masks[term.right];
    if (term.variable >= 0 && term.variable < kernels::kPasts) mask = 1U << term.variable;
    if (term.variable == kNormalTime) mask = kOnJob | kOnMachine;
    if (term.variable == kPosition) mask = kOnPosition;
    if (term.variable == kJobParameter) mask = kOnJob;
    if (term.variable == kTotalTime || term.variable == kMachineParameter) mask = kOnMachine;
    masks.push_back(mask);
  }
  return masks;
}

// Finds the terms that are p times a pace, where a pace is anything that does not depend on the
// job. p itself is one. Such a term stays one when it is multiplied or divided by a pace. The sum,
// difference, minimum and maximum of two such terms are such terms too.
std::optional<unsigned> pace_dependencies(const Formula& formula) {
  using Op = Formula::Op;
  const std::vector<unsigned> masks = dependencies(formula);
  std::vector<std::optional<unsigned>> paces;
  for (const Formula::Term& term : formula.terms) {
    std::optional<unsigned> pace;
    if (term.variable == kNormalTime) pace = 0;
    const auto scales = [&](int linear, int factor) {
      if (paces[linear] && (masks[factor] & kOnJob) == 0) pace = *paces[linear] | masks[factor];
    };
    if (!term.is_leaf()) {
      if (term.op == Op::kMultiply || term.op == Op::kDivide) scales(term.left, term.right);
      if (term.op == Op::kMultiply) scales(term.right, term.left);
      const bool keeps_p = term.op == Op::kAdd || term.op == Op::kSubtract || term.op == Op::kMin ||
                           term.op == Op::kMax || term.op == Op::kNegate;
      if (keeps_p && paces[term.left] && paces[term.right])
        pace = *paces[term.left] | *paces[term.right];
    }
    paces.push_back(pace);
  }
  return paces.back();
}

std::vector<double> falling_paces(const Shop& shop) {
  constexpr double kSlowestPace = 1000;  // keeps times well inside single precision
  // Reading cannot be interrupted, so it must not take seconds.
  constexpr double kMostWork = 3e7;
  if (static_cast<double>(shop.formula.terms.size()) * shop.jobs() > kMostWork) return {};
  if (pace_dependencies(shop.formula).value_or(kOnJob) & ~kOnPosition) return {};
  Walker<kernels::Inexact> formula(shop);
  std::vector<double> paces;
  for (int position = 0; position < shop.jobs(); ++position) {
    const double pace = formula({.position = position, .has_unit_time = true}).value;
    if (!(pace >= 0 && pace <= (position == 0 ? kSlowestPace : paces.back()))) return {};
    paces.push_back(pace);
  }
  return paces;
}

double least_of(const Sloped& time) {
  return time.value.low > 0 ? std::min(time.value.low, kernels::kLongestTime) : 0;
}

Ranges any_past(const Shop& shop, int machine) {
  using namespace kernels;
  Ranges ranges{.machine = machine};
  ranges.past.fill(Interval{0, kInfinity});
  ranges.past[kWork] = Interval{0, shop.total_times[machine]};
  ranges.past[kShareLeft] = Interval{0, 1};
  Interval logs;
  for (const double time : shop.times[machine])
    (time < 1 ? logs.low : logs.high) += std::log(time) * (1 + 1e-9);
  ranges.past[kLogWork] = logs;
  return ranges;
}

std::vector<Envelope> find_envelopes(const Shop& shop, StopCheck check) {
  using namespace kernels;
  const int jobs = shop.jobs();
  Walker<Sloped> formula(shop);
  std::vector<double> releases;
  for (int job = 0; job < jobs; ++job) releases.push_back(shop.release(job));
  std::ranges::sort(releases);
  std::vector<Interval> arrivals(jobs, {releases.front(), releases.back()});
  std::vector<Envelope> envelopes(shop.machines());
  for (int k = 0; k < shop.machines(); ++k) {
    Envelope& envelope = envelopes[k];
    std::vector<double> rising = shop.times[k];
    std::ranges::sort(rising);
    std::vector<double> logs;
    for (const double time : rising) logs.push_back(std::log(time));
    Interval free_at;
    Interval actual_work;
    for (int position = 0; position < jobs; ++position) {
      Ranges ranges{.machine = k, .position = position};
      const Interval start{std::max(free_at.low, arrivals[position].low),
                           std::max(free_at.high, arrivals[position].high)};
      const Interval work = sums_of(rising, position);
      ranges.past[kWork] = Interval{work.low, std::min(work.high, shop.total_times[k])};
      ranges.past[kShareLeft] = shares_of(sums_of(rising, jobs - position), shop.total_times[k]);
      const Interval log_work = sums_of(logs, position);
      const double log_error = position == 0 ? 0 : shop.log_errors[k];
      ranges.past[kLogWork] = Interval{log_work.low - log_error, log_work.high + log_error};
      ranges.past[kStart] = start;
      ranges.past[kActualWork] = actual_work;
      ranges.past[kIdle] = Interval{0, position == 0 ? 0 : start.high};
      envelope.at.push_back(ranges);
      // From time 0, since the searches also compare and round down clocks below the earliest
      // start.
      Ranges from_zero = ranges;
      from_zero.past[kStart] = Sloped({0, start.high}, {1, 1});
      Interval time{kInfinity, 0};
      std::vector<double>& least = envelope.least_times.emplace_back();
      for (int job = 0; job < jobs; ++job) {
        ranges.job = from_zero.job = job;
        const Sloped range = formula(ranges);
        time = {std::min(time.low, least.emplace_back(least_of(range))),
                std::max(time.high, std::min(range.value.high, kLongestTime))};
        envelope.is_monotone = envelope.is_monotone && formula(from_zero).slope.low >= -1;
      }
      check.spend(static_cast<std::size_t>(jobs) * formula.size());
      const Interval counted =
          shop.counts_normal_work ? Interval{rising.front(), rising.back()} : time;
      actual_work = {(actual_work.low + shop.work_weight(position) * counted.low) * (1 - 1e-14),
                     (actual_work.high + shop.work_weight(position) * counted.high) * (1 + 1e-14)};
      arrivals[position] =
          free_at = {(start.low + time.low) * (1 - 1e-14), (start.high + time.high) * (1 + 1e-14)};
    }
  }
  return envelopes;
}

}  // namespace wright::sequencing
