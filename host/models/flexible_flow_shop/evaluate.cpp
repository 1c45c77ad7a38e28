#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "host/models/flexible_flow_shop/flexible_flow_shop.hpp"
#include "host/models/sequences.hpp"

namespace wright::flexible_flow_shop {
namespace {

void check_list(const Shop& shop, const std::vector<Operation>& operations) {
  std::vector<int> stages_done(shop.jobs());
  for (std::size_t i = 0; i < operations.size(); ++i) {
    const auto [job, stage, machine, worker] = operations[i];
    const auto require_known = [&](const char* what, int number, int count,
                                   const std::string& where) {
      if (number < 1 || number > count)
        throw InputError(fmt::format("operations[{}] has the unknown {} {}; {} has {}s 1 to {}",
                                     i + 1, what, number, where, what, count));
    };
    require_known("job", job, shop.jobs(), "the shop");
    require_known("stage", stage, shop.stage_count(), "the shop");
    require_known("worker", worker, shop.workers(), "the shop");
    require_known("machine", machine, shop.stages[stage - 1].machines(),
                  fmt::format("stage {}", stage));
    const int expected = ++stages_done[job - 1];
    if (stage < expected)
      throw InputError(
          fmt::format("operations[{}] repeats stage {} of job {}; a job passes each stage once",
                      i + 1, stage, job));
    if (stage > expected)
      throw InputError(
          fmt::format("operations[{}] is out of order: job {} is at stage {}, but its stage {} is "
                      "missing before that",
                      i + 1, job, stage, expected));
  }
  for (int job = 0; job < shop.jobs(); ++job)
    if (stages_done[job] < shop.stage_count())
      throw InputError(
          fmt::format("operations is missing stage {} of job {}; a job passes each stage once",
                      stages_done[job] + 1, job + 1));
}

struct MachineLog {
  double free_at = 0;
  int last_job = -1;
  std::map<int, int> visits;      // by worker
  std::map<int, int> last_visit;  // by worker: their count of setups after it
};

}  // namespace

Evaluation evaluate(const Shop& shop, const Solution& solution) {
  check_list(shop, solution.operations);
  Evaluation result;
  std::vector<double> job_free(shop.jobs());
  std::vector<double> worker_free(shop.workers());
  std::vector<int> setups(shop.workers());
  std::map<std::pair<int, int>, MachineLog> machines;
  for (const Operation& operation : solution.operations) {
    const int job = operation.job - 1;
    const int worker = operation.worker - 1;
    const Stage& stage = shop.stages[operation.stage - 1];
    MachineLog& machine = machines[{operation.stage, operation.machine}];
    const bool is_initial = machine.last_job < 0;
    const double normal = is_initial ? stage.initial_setups[worker][operation.machine - 1][job]
                                     : stage.changeovers[worker][machine.last_job][job];
    const double setup =
        is_initial ? normal
                   : normal *
                         std::pow(std::max(machine.visits[worker], 1),
                                  shop.learning_exponents[worker][job]) *
                         std::pow(std::max(setups[worker] - machine.last_visit[worker], 1),
                                  shop.forgetting_exponents[worker][job]);
    const double processing = stage.processing_times[operation.machine - 1][job];
    const double start = std::max({job_free[job], machine.free_at, worker_free[worker]});
    worker_free[worker] = start + setup;
    job_free[job] = machine.free_at = worker_free[worker] + processing;
    machine.last_job = job;
    ++machine.visits[worker];
    machine.last_visit[worker] = ++setups[worker];
    result.schedule.push_back({Activity::Kind::kSetup, operation.job, 0, operation.stage,
                               operation.machine, operation.worker, start, worker_free[worker],
                               normal});
    result.schedule.push_back({Activity::Kind::kWork, operation.job, 0, operation.stage,
                               operation.machine, 0, worker_free[worker], job_free[job],
                               processing});
  }
  double tardiness = 0;
  for (int job = 0; job < shop.jobs(); ++job)
    tardiness = std::max(tardiness, job_free[job] - shop.due_dates[job]);
  result.objective = shop.weigh(tardiness, std::ranges::max(job_free));
  return result;
}

// With no setups: a job needs its own processing, and the last of any set of jobs leaves a stage
// no sooner than the first can reach it and its machines can share their work.
double processing_bound(const Shop& shop) {
  std::vector<double> before(shop.jobs());
  std::vector<double> after(shop.jobs());
  double tardiness = 0;
  for (int job = 0; job < shop.jobs(); ++job) {
    for (const Stage& stage : shop.stages) after[job] += stage.least_processing(job);
    tardiness = std::max(tardiness, after[job] - shop.due_dates[job]);
  }
  double makespan = std::ranges::max(after);
  for (const Stage& stage : shop.stages) {
    double level = std::ranges::min(before);
    for (int job = 0; job < shop.jobs(); ++job) {
      before[job] += stage.least_processing(job);
      after[job] -= stage.least_processing(job);
    }
    const auto due_here = [&](int job) { return shop.due_dates[job] - after[job]; };
    for (const int job : sorted_jobs(shop.jobs(), due_here)) {
      level += stage.least_processing(job) / stage.machines();
      tardiness = std::max(tardiness, level - due_here(job));
    }
    makespan = std::max(makespan, level + std::ranges::min(after));
  }
  return shop.weigh(tardiness, makespan);
}

}  // namespace wright::flexible_flow_shop
