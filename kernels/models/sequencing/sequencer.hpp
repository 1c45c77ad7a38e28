// The general kernel of ordering problems: any formula and any objective. It appends one job at a
// time. `operate` is the one place where it times an operation.
#pragma once

#include <type_traits>

#include "kernels/models/sequencing/charges.hpp"
#include "kernels/models/sequencing/timing.hpp"

namespace wright::kernels {

inline constexpr int kSomeMachines = 10;
inline constexpr int kMostSequencedMachines = 60;
// The cost of a schedule with an invalid time. It wins, and the evaluator then reports the fault.
inline constexpr double kFaultyCost = -1e300;

// The tables and the timing, without a tree's state. The heuristics use this at any size.
struct Sequencing {
  // What a machine must keep if the formula uses neither A nor I, and what it must keep otherwise.
  struct MachineTime {
    double free_at;
  };
  struct MachineHistory {
    double free_at;
    // How much later it is free than the machine before. Idle time is found from this, because
    // subtracting two late clock times would round a short pause away.
    double lag;
    double idle;
    double actual_work;
  };

  Tables tables;
  Timing timing;
  Table<JobCharges> charges;
  Table<double> normal_times;  // [machine][job]
  Table<double> work_weights;  // by position, for the actual work
  bool counts_normal_work;     // A sums normal times
  ShopCharges shop;
  double least_lateness;  // that any schedule has
  int jobs;
  int machines;

  // What one job carries from machine to machine.
  struct JobProgress {
    double ready;    // when it reaches the next machine
    double advance;  // how far it moved the clock of the machine before
  };

  WRIGHT_HD JobProgress set_out(int job) const { return {tables[charges][job].release, 0}; }

  // Runs the job on machine k. The caller puts the sums over earlier jobs into `past`. Returns
  // false if the formula gives no valid time.
  template <class Machine>
  WRIGHT_HD_INLINE bool operate(int k, int job, int position, double* past, Machine& machine,
                                JobProgress& progress) const {
    constexpr bool kRemembers = std::is_same_v<Machine, MachineHistory>;
    past[kStart] = greater(progress.ready, machine.free_at);
    [[maybe_unused]] double ahead = 0;
    if constexpr (kRemembers) {
      ahead = k == 0 ? progress.ready - machine.free_at : progress.advance - machine.lag;
      if (position > 0) machine.idle += greater(ahead, 0.0);
      past[kIdle] = machine.idle;
      past[kActualWork] = machine.actual_work;
    }
    const double formula = timing.time(tables, k, job, position, past);
    const double time = is_valid_time(formula) ? formula : 0;
    progress.ready = machine.free_at = past[kStart] + time;
    if constexpr (kRemembers) {
      progress.advance = greater(ahead, 0.0) + time;
      machine.lag = greater(-ahead, 0.0) + time;
      machine.actual_work += tables[work_weights][position] *
                             (counts_normal_work ? tables[normal_times][k * jobs + job] : time);
    }
    return is_valid_time(formula);
  }

  WRIGHT_HD double lateness_after(double lateness, int job, double end) const {
    return shop.has_maximum() ? greater(lateness, end - tables[charges][job].due_date) : lateness;
  }

  WRIGHT_HD double total(double cost, double lateness, double makespan) const {
    return cost + shop.for_lateness(lateness) + shop.per_makespan * makespan;
  }
};

// For up to kMachines machines. kRemembers is true if the formula may use A or I.
template <int kMachines, bool kRemembers>
struct Sequencer : Sequencing {
  static constexpr int kEnumerationDepth = kMostEnumeratedJobs;
  using Machine = std::conditional_t<kRemembers, MachineHistory, MachineTime>;

  struct State {
    JobSet left;
    double cost;  // of the jobs placed
    double lateness;
    Machine machine[kMachines];
  };
  using Fork = NoFork;

  Table<double> work_sums;  // for sum_over, by machine
  // If sums of the times round: the sums of their coarse and their fine parts. See split_times.
  Table<double> coarse_sums, fine_sums;
  bool splits_work;
  Table<double> log_sums;
  int sums_per_machine;

  WRIGHT_HD State root() const { return {first_bits(jobs), 0, least_lateness, {}}; }
  WRIGHT_HD int choices(const State& state) const { return count_bits(state.left); }
  WRIGHT_HD bool complete(const State& state) const { return state.left == 0; }
  WRIGHT_HD Fork fork(const State& /*state*/) const { return {}; }
  WRIGHT_HD Rank ranks_below(const State& state, int /*choice*/) const {
    return factorial(choices(state) - 1);
  }
  WRIGHT_HD double objective(const State& state) const {
    return total(state.cost, state.lateness, state.machine[machines - 1].free_at);
  }

  WRIGHT_HD double work_in(int k, JobSet set) const {
    return sum_over(set, tables[work_sums] + k * sums_per_machine);
  }

  // Rounded only once, so it is the same as the evaluator's sum in any order.
  WRIGHT_HD double exact_work_in(int k, JobSet set) const {
    if (!splits_work) return work_in(k, set);
    return sum_over(set, tables[coarse_sums] + k * sums_per_machine) +
           sum_over(set, tables[fine_sums] + k * sums_per_machine);
  }

  WRIGHT_HD_INLINE void recall(int k, JobSet left, double* past) const {
    const JobSet done = first_bits(jobs) & ~left;
    if (timing.needs(kWork)) past[kWork] = exact_work_in(k, done);
    if (timing.needs(kLogWork))
      past[kLogWork] = sum_over(done, tables[log_sums] + k * sums_per_machine);
    if (timing.needs(kShareLeft)) {
      const double all = exact_work_in(k, first_bits(jobs));
      past[kShareLeft] = all > 0 ? exact_work_in(k, left) / all : 1;
    }
  }

  WRIGHT_HD void append(const State& state, int job, State& child) const {
    const int position = jobs - choices(state);
    JobProgress progress = set_out(job);
    bool is_valid = true;
    for (int k = 0; k < machines; ++k) {
      double past[kPasts] = {};
      recall(k, state.left, past);
      Machine machine = state.machine[k];
      is_valid &= operate(k, job, position, past, machine, progress);
      child.machine[k] = machine;
    }
    child.left = state.left & ~bit(job);
    child.cost = is_valid ? state.cost + tables[charges][job].at(progress.ready) : kFaultyCost;
    child.lateness = lateness_after(state.lateness, job, progress.ready);
  }

  WRIGHT_HD bool step(const State& state, const Fork& /*fork*/, int choice, State& child) const {
    append(state, nth_bit(state.left, choice), child);
    return true;
  }
};

using PlainSequencer = Sequencer<kSomeMachines, false>;
using GeneralSequencer = Sequencer<kMostSequencedMachines, true>;

}  // namespace wright::kernels
