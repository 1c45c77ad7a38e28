// A permutation flow shop whose workers learn and forget (Li, Jiang and Ruiz 2018), on up to
// kMachines machines. Jobs are appended one at a time.
#pragma once

#include "kernels/core/job_set.hpp"
#include "kernels/core/math.hpp"

namespace wright::kernels {

inline constexpr int kFewMachines = 8;
inline constexpr int kMostMachines = 60;

template <int kMachines>
struct FlowShop {
  static constexpr int kEnumerationDepth = kMostEnumeratedJobs;

  // A worker may forget in a pause that is lost in the rounding of a late clock. So a machine keeps
  // no clock, only how much later it is free than the machine before.
  struct Machine {
    double lag;
    double idle;
    double forgotten;  // 1 - exp(-σ idle), of what the worker has learnt
  };

  struct State {
    JobSet left;
    int last_job;  // branch and bound fixes it first; -1 until then
    Machine machine[kMachines];
  };

  struct Fork {
    double learning[kMachines];  // L, for the next job
  };

  Tables tables;
  Table<double> times;            // [machine][job]
  Table<double> total_time;       // P, by machine
  Table<double> position_factor;  // (1 - ω) r^α2, from r = 1
  int jobs;
  int machine_count;
  double threshold;
  double work_exponent;
  double forgetting_rate;

  // A constant for two, so that the loops unroll.
  WRIGHT_HD int machines() const { return kMachines == 2 ? 2 : machine_count; }
  WRIGHT_HD double time(int machine, int job) const { return tables[times][machine * jobs + job]; }

  WRIGHT_HD State root() const { return {first_bits(jobs), -1, {}}; }

  WRIGHT_HD int choices(const State& state) const { return count_bits(state.left); }
  WRIGHT_HD bool complete(const State& state) const { return state.left == 0; }
  WRIGHT_HD double objective(const State& state) const {
    double clock = 0;
    for (int k = 0; k < machines(); ++k) clock += state.machine[k].lag;
    return clock;
  }
  WRIGHT_HD Rank ranks_below(const State& state, int /*choice*/) const {
    return factorial(choices(state) - 1);
  }

  // Sums the work left afresh, so that it depends on the set alone and not on the order placed.
  WRIGHT_HD double learning(int machine, JobSet left) const {
    const double by_position = tables[position_factor][jobs - count_bits(left)];
    const double total = tables[total_time][machine];
    if (by_position <= threshold || work_exponent == 0 || total == 0)
      return greater(by_position, threshold);
    double work_left = 0;
    for (; left != 0; left &= left - 1) work_left += time(machine, lowest_bit(left));
    return greater(by_position * portable_pow(work_left / total, work_exponent), threshold);
  }

  WRIGHT_HD Fork fork(const State& state) const {
    Fork fork;
    for (int k = 0; k < machines(); ++k) fork.learning[k] = learning(k, state.left);
    return fork;
  }

  WRIGHT_HD double forgotten_after(double idle) const {
    return forgetting_rate == 0 ? 0 : one_less_exp(-forgetting_rate * idle);
  }

  WRIGHT_HD static double pace(double learning, double forgotten) {
    return learning + (1 - learning) * forgotten;
  }

  WRIGHT_HD void append(const State& state, const Fork& fork, int job, State& child) const {
    const bool is_first = state.left == first_bits(jobs);  // waiting for it is not idle time
    child.left = state.left & ~bit(job);
    child.last_job = state.last_job;
    double advance = 0;  // of the machine before
    for (int k = 0; k < machines(); ++k) {
      Machine machine = state.machine[k];
      const double ahead = advance - machine.lag;
      const double pause = greater(ahead, 0.0);
      if (pause > 0 && !is_first) machine.forgotten = forgotten_after(machine.idle += pause);
      const double actual = time(k, job) * pace(fork.learning[k], machine.forgotten);
      child.machine[k] = {(pause - ahead) + actual, machine.idle, machine.forgotten};
      advance = pause + actual;
    }
  }

  WRIGHT_HD bool step(const State& state, const Fork& fork, int choice, State& child) const {
    append(state, fork, nth_bit(state.left, choice), child);
    return true;
  }
};

}  // namespace wright::kernels
