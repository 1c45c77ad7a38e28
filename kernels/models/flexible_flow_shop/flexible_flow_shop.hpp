// Stages of parallel machines, set up by shared workers who learn and forget (Meghdari et al.).
// A choice appends one operation: a job's next stage, on some machine, set up by some worker.
//
// Durations depend only on the order of work on each machine and by each worker, so waiting never
// helps. An operation may be appended only if its (start, worker) is not below the last one's; as
// processing takes time, every schedule then has exactly one list. Lists and counts of solutions
// therefore hold each schedule once.
#pragma once

#include "kernels/core/model.hpp"

namespace wright::kernels {

struct FlexibleFlowShop {
  static constexpr int kJobs = 16;
  static constexpr int kMachines = 16;  // in all stages together
  static constexpr int kWorkers = 6;
  static constexpr int kStages = 8;
  static constexpr int kEnumerationDepth = 32;
  static constexpr std::uint8_t kNoJob = 255;

  struct State {
    double job_free[kJobs];
    double machine_free[kMachines];
    double worker_free[kWorkers];
    double last_start;
    double tardiness;
    double makespan;
    Rank lists;  // the dispatch lists that continue this one; for enumeration only
    std::uint8_t next_stage[kJobs];
    std::uint8_t last_job[kMachines];
    std::uint8_t visits[kMachines][kWorkers];      // r
    std::uint8_t last_visit[kMachines][kWorkers];  // the worker's count of setups after it
    std::uint8_t setups[kWorkers];
    std::uint8_t last_worker;
    std::uint8_t operations_left;
  };
  using Fork = NoFork;

  // Machines are numbered through all stages.
  struct Move {
    int job;
    int stage;
    int machine;  // -1 if there is no such move
    int worker;
  };

  Tables tables;
  Table<int> first_machine;  // by stage, and one past the end
  Table<double> due_dates;
  Table<double> processing;     // [machine][job]
  Table<double> initial_setup;  // [machine][job][worker]
  Table<double> changeover;     // [stage][from][to][worker]
  Table<double> learning;       // max(r, 1)^a: [job][worker][r]
  Table<double> forgetting;     // max(g, 1)^b: [job][worker][g]
  int jobs;
  int stage_count;
  int workers;
  int widest_stage;
  Rank all_lists;
  double tardiness_weight;

  WRIGHT_HD int operations() const { return jobs * stage_count; }
  WRIGHT_HD int choices(const State& /*state*/) const { return jobs * widest_stage * workers; }
  WRIGHT_HD bool complete(const State& state) const { return state.operations_left == 0; }
  WRIGHT_HD Fork fork(const State& /*state*/) const { return {}; }
  WRIGHT_HD double objective(const State& state) const {
    return weigh(state.tardiness, state.makespan);
  }

  WRIGHT_HD double weigh(double tardiness, double makespan) const {
    return tardiness_weight * tardiness + (1 - tardiness_weight) * makespan;
  }

  WRIGHT_HD State root() const {
    State state{};
    for (std::uint8_t& job : state.last_job) job = kNoJob;
    state.lists = all_lists;
    state.operations_left = static_cast<std::uint8_t>(operations());
    return state;
  }

  WRIGHT_HD Move move_of(const State& state, int choice) const {
    const int job = choice / (widest_stage * workers);
    const int stage = state.next_stage[job];
    if (stage == stage_count) return {job, stage, -1, 0};
    const int machine = tables[first_machine][stage] + choice / workers % widest_stage;
    return {job, stage, machine < tables[first_machine][stage + 1] ? machine : -1,
            choice % workers};
  }

  // A job's share of the lists is its share of the operations left.
  WRIGHT_HD Rank lists_after(const State& state, const Move& move) const {
    const int machines = tables[first_machine][move.stage + 1] - tables[first_machine][move.stage];
    return state.lists / (machines * workers) * (stage_count - move.stage) / state.operations_left;
  }

  WRIGHT_HD Rank ranks_below(const State& state, int choice) const {
    const Move move = move_of(state, choice);
    return move.machine < 0 ? 0 : lists_after(state, move);
  }

  WRIGHT_HD double processing_time(int machine, int job) const {
    return tables[processing][machine * jobs + job];
  }

  WRIGHT_HD double normal_changeover(int stage, int from, int to, int worker) const {
    return tables[changeover][((stage * jobs + from) * jobs + to) * workers + worker];
  }

  WRIGHT_HD double learnt(int job, int worker, int visits) const {
    return tables[learning][(job * workers + worker) * (jobs + 1) + visits];
  }

  WRIGHT_HD double forgotten(int job, int worker, int setups_since) const {
    return tables[forgetting][(job * workers + worker) * (operations() + 1) + setups_since];
  }

  WRIGHT_HD static int setups_since(const State& state, int machine, int worker) {  // g
    return state.setups[worker] - state.last_visit[machine][worker];
  }

  // If the job is next on the machine, and the worker first does `detours` setups elsewhere.
  WRIGHT_HD_INLINE double setup_time(const State& state, const Move& move, int detours = 0) const {
    const auto [job, stage, machine, worker] = move;
    if (state.last_job[machine] == kNoJob)
      return tables[initial_setup][(machine * jobs + job) * workers + worker];
    return normal_changeover(stage, state.last_job[machine], job, worker) *
           learnt(job, worker, state.visits[machine][worker]) *
           forgotten(job, worker, setups_since(state, machine, worker) + detours);
  }

  WRIGHT_HD static double start_of(const State& state, const Move& move) {
    return greater(greater(state.job_free[move.job], state.machine_free[move.machine]),
                   state.worker_free[move.worker]);
  }

  WRIGHT_HD static bool is_passed(const State& state, double start, int worker) {
    return start < state.last_start || (start == state.last_start && worker < state.last_worker);
  }

  WRIGHT_HD bool step(const State& state, const Fork& /*fork*/, int choice, State& child) const {
    const Move move = move_of(state, choice);
    if (move.machine < 0 || is_passed(state, start_of(state, move), move.worker)) return false;
    const auto [job, stage, machine, worker] = move;
    copy_words(child, state);
    child.last_start = start_of(state, move);
    child.worker_free[worker] = child.last_start + setup_time(state, move);
    // The order of the list needs an end after the start, even if the time vanishes in the sum.
    const double end = greater(child.worker_free[worker] + processing_time(machine, job),
                               child.last_start * (1 + 0x1p-52));
    child.job_free[job] = child.machine_free[machine] = end;
    if (++child.next_stage[job] == stage_count) {
      child.tardiness = greater(state.tardiness, end - tables[due_dates][job]);
      child.makespan = greater(state.makespan, end);
    }
    if (state.lists != 0) child.lists = lists_after(state, move);
    child.last_job[machine] = static_cast<std::uint8_t>(job);
    ++child.visits[machine][worker];
    child.last_visit[machine][worker] = ++child.setups[worker];
    child.last_worker = static_cast<std::uint8_t>(worker);
    --child.operations_left;
    return true;
  }
};

}  // namespace wright::kernels
