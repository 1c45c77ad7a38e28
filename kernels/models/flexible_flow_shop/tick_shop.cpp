#include "kernels/models/flexible_flow_shop/tick_shop.hpp"

#include <cmath>
#include <numeric>

namespace wright::kernels::flexible {
namespace {

// With the quickest machine and worker, and no learning.
double normal_work(const Model& model, int stage, int job) {
  const int* first = model.tables[model.first_machine] + stage;
  const auto all = static_cast<JobSet>(first_bits(model.jobs));
  double processing = kInfinity;
  for (int machine = first[0]; machine < first[1]; ++machine)
    processing = std::min(processing, model.processing_time(machine, job));
  double setup = kInfinity;
  for (int worker = 0; worker < model.workers; ++worker)
    setup =
        std::min(setup, model.jobs == 1 ? 0 : model.cheapest_changeover(stage, all, job, worker));
  return processing + setup;
}

// Any tick gives valid bounds. They are strong if it is short, and good schedules end before the
// last one.
double choose_tick(const Model& model) {
  constexpr double kHeadroom = 3;
  double ramp = 0;
  double heaviest_load = 0;
  for (int stage = 0; stage < model.stage_count; ++stage) {
    const int* first = model.tables[model.first_machine] + stage;
    double sum = 0;
    double longest = 0;
    for (int job = 0; job < model.jobs; ++job) {
      const double work = normal_work(model, stage, job);
      sum += work;
      longest = std::max(longest, work);
    }
    ramp += longest;
    heaviest_load = std::max(heaviest_load, sum / (first[1] - first[0]));
  }
  const double shortest = kHeadroom * (ramp + heaviest_load) / kLastTick;
  return std::exp2(std::clamp(std::ceil(std::log2(shortest)), -1000.0, 1000.0));
}

}  // namespace

template <class TimeOf>
JobTicks TickShop::rounded_down(TimeOf time_of) const {
  JobTicks row(kLastTick);
  for (int job = 0; job < model_.jobs; ++job) row.set(job, ticks(time_of(job)));
  return row;
}

TickShop::TickShop(const Model& model)
    : model_(model),
      rows_per_visit_(kAbsences * (model.jobs + 1)),
      tick_(choose_tick(model)),
      ticks_per_unit_(1 / tick_) {
  due_dates_ = rounded_down([&](int job) {
    return time(std::ceil(model.tables[model.due_dates][job] * ticks_per_unit_));
  });
  for (int stage = 0; stage < model.stage_count; ++stage) {
    add_stage(stage);
    for (int worker = 0; worker < model.workers; ++worker)
      for (int visits = 0; visits < model.jobs; ++visits)
        for (int absence = 0; absence < kAbsences; ++absence)
          add_changeovers(stage, worker, visits, std::min(absence, model.operations()));
  }
}

void TickShop::add_stage(int stage) {
  const Model& model = model_;
  const int* first = model.tables[model.first_machine] + stage;
  unsigned all_bits = kLastTick + 1;
  for (int machine = first[0]; machine < first[1]; ++machine) {
    processing_[machine] =
        rounded_down([&](int job) { return model.processing_time(machine, job); });
    for (int job = 0; job < model.jobs; ++job) all_bits |= processing_[machine][job];
    for (int worker = 0; worker < model.workers; ++worker)
      initial_setups_[machine][worker] = rounded_down(
          [&](int job) { return model.setup_time(model.root(), {job, stage, machine, worker}); });
  }
  const double* after = model.tables[model.processing_after] + stage * model.jobs;
  std::vector<int> by_urgency(model.jobs);
  std::iota(by_urgency.begin(), by_urgency.end(), 0);
  std::ranges::stable_sort(
      by_urgency, {}, [&](int job) { return model.tables[model.due_dates][job] - after[job]; });
  stages_.push_back({first[0], first[1], 1 << std::countr_zero(all_bits), std::move(by_urgency)});
}

void TickShop::add_changeovers(int stage, int worker, int visits, int absence) {
  JobTicks cheapest(kLastTick);
  for (int from = 0; from < model_.jobs; ++from) {
    changeovers_.push_back(rounded_down([&](int job) {
      return job == from
                 ? kInfinity
                 : model_.normal_changeover(stage, from, job, worker) *
                       model_.learnt(job, worker, visits) * model_.forgotten(job, worker, absence);
    }));
    cheapest = min(cheapest, changeovers_.back());
  }
  changeovers_.push_back(cheapest);
}

}  // namespace wright::kernels::flexible
