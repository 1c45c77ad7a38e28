// A bound for the CPU only. For each stage alone it searches for sequences, with a worker for each
// setup, that get all waiting jobs through the machines by their deadlines. Workers may be in two
// places at once, and forget nothing more than they have now. Any schedule below the cutoff gives
// such sequences, so a failure prunes.
#include <algorithm>
#include <array>
#include <span>

#include "host/models/flexible_flow_shop/flexible_flow_shop.hpp"

namespace wright::flexible_flow_shop {
namespace {

using Model = kernels::FlexibleFlowShopSearch;
using kernels::lowest_bit;

// These keep one expansion short enough for limits to act at once.
constexpr int kStepsForParent = 50'000;
constexpr int kStepsForChild = 2'000;

class PartitionSearch {
 public:
  PartitionSearch(const Model& model, const Model::State& state, const Model::Forecast& forecast,
                  int stage, double cutoff)
      : model_(model), state_(state), stage_(stage), least_work_(forecast.least_work[stage]) {
    double work = 0;
    for (std::uint32_t left = forecast.waiting[stage]; left != 0; left &= left - 1) {
      const int job = lowest_bit(left);
      released_[job] = model.release(state, forecast, stage, job);
      latest_[job] = model.deadline(forecast, job, cutoff) - model.work_after(forecast, stage, job);
      horizon_ = std::max(horizon_, latest_[job]);
      work += least_work_[job];
    }
    const int* first = model.tables[model.first_machine] + stage;
    for (int machine = first[0]; machine < first[1]; ++machine)
      if (forecast.machine_ready[machine] < horizon_) machines_[count_++] = machine;
    // The fullest machine first: it has the fewest sequences.
    std::sort(machines_.begin(), machines_.begin() + count_,
              [&](int a, int b) { return forecast.machine_ready[a] > forecast.machine_ready[b]; });
    for (int i = count_ - 1; i >= 0; --i)
      room_from_[i] = room_from_[i + 1] + horizon_ - forecast.machine_ready[machines_[i]];
    for (int i = count_ - 1; i >= 0; --i) {
      reachable_from_[i] = reachable_from_[i + 1];
      for (std::uint32_t left = forecast.waiting[stage]; left != 0; left &= left - 1)
        if (forecast.machine_ready[machines_[i]] + least_work_[lowest_bit(left)] <=
            latest_[lowest_bit(left)] + 1e-12 * horizon_)
          reachable_from_[i] |= 1U << lowest_bit(left);
    }
    all_ = {forecast.waiting[stage], work * (1 - 1e-12)};
    opening_counts_.fill(-1);
    failed_.assign(((static_cast<std::size_t>(count_) << model.jobs) + 63) / 64, 0);
  }

  // Giving up after so many steps counts as success, which is safe.
  bool may_exist(int most_steps) {
    steps_left_ = most_steps;
    return fill(0, all_);
  }

 private:
  struct Jobs {
    std::uint32_t set;
    double work;
  };

  struct Opening {
    int job;
    int worker;
    double set_up_at;
  };

  // A worker who has been away long can seldom afford a visit, even after the best predecessor.
  void note_first_visits(int index, std::span<const Opening> openings) {
    const int machine = machines_[index];
    double first_end = kernels::kInfinity;
    for (const Opening& opening : openings)
      first_end =
          std::min(first_end, opening.set_up_at + model_.processing_time(machine, opening.job));
    const std::uint32_t jobs = kernels::count_bits(all_.set) > 1 ? all_.set : 0;
    for (int worker = 0; worker < model_.workers; ++worker) {
      for (std::uint32_t left = jobs; left != 0; left &= left - 1) {
        const int job = lowest_bit(left);
        const double setup =
            model_.cheapest_changeover(stage_, all_.set, job, worker) *
            model_.learnt(job, worker, state_.visits[machine][worker]) *
            model_.forgotten(job, worker, Model::setups_since(state_, machine, worker));
        if (std::max(first_end, released_[job]) + setup + model_.processing_time(machine, job) <=
            latest_[job])
          worth_a_visit_[index][worker] |= 1U << job;
      }
    }
  }

  // The ways to start the machine's next job in time.
  std::span<const Opening> openings(int index) {
    Opening* list = openings_[index];
    if (opening_counts_[index] < 0) {
      int count = 0;
      for (std::uint32_t left = all_.set; left != 0; left &= left - 1) {
        const int job = lowest_bit(left);
        for (int worker = 0; worker < model_.workers; ++worker) {
          const Model::Timing next =
              model_.as_next(state_, {job, stage_, machines_[index], worker}, released_[job]);
          list[count] = {job, worker, next.start + next.setup};
          if (list[count].set_up_at + model_.processing_time(machines_[index], job) <= latest_[job])
            ++count;
        }
      }
      opening_counts_[index] = count;
      note_first_visits(index, {list, list + count});
    }
    return {list, list + opening_counts_[index]};
  }

  // With the machines from this one on.
  bool fill(int index, Jobs left) {
    if (left.set == 0) return true;
    if ((left.set & ~reachable_from_[index]) != 0 || left.work > room_from_[index]) return false;
    const std::size_t entry = static_cast<std::size_t>(index) << model_.jobs | left.set;
    if (kernels::has_bit(failed_[entry / 64], entry % 64)) return false;
    for (const auto& [job, worker, set_up_at] : openings(index))
      if (kernels::has_bit(left.set, job) && append(index, left, job, worker, set_up_at))
        return true;
    if (fill(index + 1, left)) return true;
    failed_[entry / 64] |= kernels::bit(entry % 64);
    return false;
  }

  bool append(int index, Jobs left, int job, int worker, double set_up_at) {
    const double end = set_up_at + model_.processing_time(machines_[index], job);
    left = {left.set & ~(1U << job), left.work - least_work_[job]};
    if (end > latest_[job] || left.work > horizon_ - end + room_from_[index + 1] + 1e-12 * horizon_)
      return false;
    ++new_visits_[index][worker];
    const bool found = extend(index, left, job, end);
    --new_visits_[index][worker];
    return found;
  }

  bool extend(int index, Jobs left, int previous, double free_at) {
    if (--steps_left_ < 0 || left.set == 0) return true;
    const int machine = machines_[index];
    std::uint32_t in_time = 0;
    for (std::uint32_t untried = left.set; untried != 0; untried &= untried - 1) {
      const int job = lowest_bit(untried);
      in_time |=
          static_cast<std::uint32_t>(free_at + least_work_[job] <= latest_[job] + 1e-12 * horizon_)
          << job;
    }
    if ((left.set & ~in_time & ~reachable_from_[index + 1]) != 0) return false;
    // Setups longer than the least eat into the room that is to spare.
    const double spare = horizon_ * (1 + 1e-12) + room_from_[index + 1] - left.work;
    for (int worker = 0; worker < model_.workers && in_time != 0; ++worker) {
      const int again = new_visits_[index][worker];
      const int visits = state_.visits[machine][worker] + again;
      const int absence = again > 0 ? 0 : Model::setups_since(state_, machine, worker);
      const double ready = std::max(free_at, state_.worker_free[worker]);
      for (std::uint32_t untried = in_time & (again > 0 ? ~0U : worth_a_visit_[index][worker]);
           untried != 0; untried &= untried - 1) {
        const int job = lowest_bit(untried);
        const double set_up_at = std::max(ready, released_[job]) +
                                 model_.normal_changeover(stage_, previous, job, worker) *
                                     model_.learnt(job, worker, visits) *
                                     model_.forgotten(job, worker, absence);
        const double end = set_up_at + model_.processing_time(machine, job);
        if (end <= std::min(latest_[job], spare + least_work_[job]) &&
            append(index, left, job, worker, set_up_at))
          return true;
      }
    }
    return fill(index + 1, left);
  }

  const Model& model_;
  const Model::State& state_;
  int stage_;
  const double* least_work_;
  std::array<double, Model::kJobs> released_{}, latest_{};
  double horizon_ = 0;
  Jobs all_{};
  int count_ = 0;
  std::array<int, Model::kMachines> machines_{};
  std::array<double, Model::kMachines + 1> room_from_{};
  std::array<std::uint32_t, Model::kMachines + 1> reachable_from_{};  // jobs, by these machines on
  std::array<std::array<std::uint32_t, Model::kWorkers>, Model::kMachines> worth_a_visit_{};
  std::array<std::array<std::uint8_t, Model::kWorkers>, Model::kMachines> new_visits_{};
  Opening openings_[Model::kMachines][Model::kJobs * Model::kWorkers];
  std::array<int, Model::kMachines> opening_counts_{};
  std::vector<std::uint64_t> failed_;  // bits, by machine and set of jobs
  int steps_left_ = 0;
};

bool may_share_all_stages(const Model& model, const Model::State& state, double cutoff,
                          Model::Forecast& forecast) {
  if (!model.foresee(state, cutoff, forecast)) return false;
  for (int stage = 0; stage < model.stage_count; ++stage)
    if (!PartitionSearch(model, state, forecast, stage, cutoff).may_exist(kStepsForParent))
      return false;
  return true;
}

// Most children fail in the first stage that has jobs waiting, and it is the cheapest to test. For
// the later stages the parent's forecast stands in: it holds for the child's completions too.
bool may_share_first_stage(const Model& model, const Model::State& child, double cutoff,
                           const Model::Forecast& of_parent, Model::Forecast& forecast) {
  const int stage = *std::min_element(child.next_stage, child.next_stage + model.jobs);
  if (stage + 1 >= model.stage_count) return true;
  forecast.tardiness = of_parent.tardiness;
  forecast.makespan = of_parent.makespan;
  for (int later = stage + 1; later < model.stage_count; ++later)
    std::copy_n(of_parent.least_work[later], model.jobs, forecast.least_work[later]);
  if (!Model::StageSurvey(model, child, forecast, stage, cutoff).run()) return false;
  model.add_load(forecast, stage);
  return model.weigh(forecast.tardiness, forecast.makespan) < cutoff &&
         PartitionSearch(model, child, forecast, stage, cutoff).may_exist(kStepsForChild);
}

}  // namespace

kernels::Brood expand_with_partitions(const Model& model, const kernels::Node<Model>& parent,
                                      double cutoff, kernels::Node<Model>* out) {
  if (cutoff == kernels::kInfinity) return kernels::expand_node(model, parent, cutoff, out);
  kernels::Brood brood;
  Model::Forecast forecast{};
  if (!may_share_all_stages(model, parent.state, cutoff, forecast)) return brood;
  Model::Forecast scratch = forecast;
  for (int choice = 0; choice < model.choices(parent.state); ++choice) {
    kernels::Node<Model>& child = out[brood.kept];
    const bool is_late = model.preview(parent.state, {}, choice) >= cutoff;
    if (!is_late && !model.step(parent.state, {}, choice, child.state)) continue;
    ++brood.bounded;
    if (is_late || !may_share_first_stage(model, child.state, cutoff, forecast, scratch)) continue;
    if (kernels::make_child(model, parent, {}, choice, cutoff, child) == kernels::Fate::kKept)
      ++brood.kept;
  }
  return brood;
}

}  // namespace wright::flexible_flow_shop
