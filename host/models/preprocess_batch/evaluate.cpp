#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "host/models/checks.hpp"
#include "host/models/preprocess_batch/preprocess_batch.hpp"

namespace wright::preprocess_batch {
namespace {

void check_shape(const Shop& shop, const Solution& solution, const std::vector<int>& sizes) {
  if (solution.preprocess.size() != sizes.size())
    throw InputError(
        fmt::format("preprocess is a list of {}; it must be a list of {}, one for each batch",
                    solution.preprocess.size(), sizes.size()));
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    if (sizes[i] < shop.steps_in_one_part)
      throw InputError(
          fmt::format("batches[{}] is {}; it must be at least 1", i + 1, solution.batches[i]));
    const std::vector<int>& flags = solution.preprocess[i];
    if (std::ssize(flags) != shop.machines() || flags[0] != 1 ||
        !std::ranges::all_of(flags, [](int flag) { return flag == 0 || flag == 1; }))
      throw InputError(
          fmt::format("preprocess[{}] must be {} flags of 0 or 1, one for each machine, and the "
                      "first must be 1",
                      i + 1, shop.machines()));
  }
}

// One batch's activities, timed from its arrival. The pre-processor is machine 0.
std::vector<Activity> trip(const Shop& shop, int batch, double size, const std::vector<int>& flags,
                           bool made_first, Evaluation& result) {
  std::vector<Activity> activities;
  const auto add = [&](Activity::Kind kind, int machine, double start, double end, double normal) {
    activities.push_back({.kind = kind,
                          .batch = batch,
                          .machine = machine,
                          .start = start,
                          .end = end,
                          .normal_duration = normal});
  };
  const auto spoil = [&](const char* what, int machine, double time) {
    if (!exceeds(time, with_tolerance(shop.processable_time)) || !result.feasible) return;
    result.feasible = false;
    result.reason =
        fmt::format("batch {} {} {:.10g} on machine {}, but processable_time is {:.10g}", batch,
                    what, time, machine, shop.processable_time);
  };
  add(Activity::Kind::kSetup, 0, -shop.preprocess_setup_time, 0, shop.preprocess_setup_time);
  double now = 0;
  double age = 0;
  double work = 0;
  for (int k = 0; k < shop.machines(); ++k) {
    if (flags[k] == 1) {
      add(Activity::Kind::kPreprocess, 0, now, now + shop.preprocess_time, shop.preprocess_time);
      now += shop.preprocess_time;
      age = work = 0;
    }
    const double t = shop.unit_times[k];
    const double l = shop.learning_slopes[k];
    const double unlearnt = t * (shop.paper_batch_time ? size : 1) *
                            (1 + shop.deterioration_rate * (work / t + size / 2));
    const double learnt =
        made_first ? std::pow(size, 1 - l) : std::expm1((1 - l) * std::log1p(size));
    const double duration = unlearnt * learnt / (1 - l);
    spoil("takes", k + 1, duration);
    spoil("starts at an age of", k + 1, age);
    add(Activity::Kind::kSetup, k + 1, now - shop.setup_times[k], now, shop.setup_times[k]);
    add(Activity::Kind::kWork, k + 1, now, now + duration, unlearnt * size);
    age += duration;
    now += duration;
    work += t * size;
  }
  return activities;
}

}  // namespace

Evaluation evaluate(const Shop& shop, const Solution& solution) {
  const std::vector<int> sizes = batch_sizes_in_steps(solution.batches, shop.parts, shop.step());
  check_shape(shop, solution, sizes);
  Evaluation result;
  std::vector<double> taken_from(shop.machines() + 1);  // by later batches, as a lead
  double lead = 0;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    const double size = parts_in(sizes[i], shop.step());
    std::vector<Activity> activities = trip(shop, static_cast<int>(i) + 1, size,
                                            solution.preprocess[i], i + 1 == sizes.size(), result);
    for (const Activity& activity : activities)
      lead = std::max(lead, taken_from[activity.machine] + activity.end);
    for (const Activity& activity : activities)
      if (activity.kind == Activity::Kind::kSetup)
        taken_from[activity.machine] = lead - activity.start;
    result.objective += size * lead;
    shift(activities, shop.due_date - lead);
    result.schedule.insert(result.schedule.end(), activities.rbegin(), activities.rend());
  }
  std::ranges::reverse(result.schedule);
  if (result.feasible && exceeds(lead, with_tolerance(shop.due_date)))
    mark_late(result, lead, shop.due_date);
  return result;
}

}  // namespace wright::preprocess_batch
