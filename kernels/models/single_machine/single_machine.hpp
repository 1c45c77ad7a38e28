// One machine, distinct jobs, learning by position and by work done (Li, Jiang and Ruiz 2018).
#pragma once

#include "kernels/core/job_set.hpp"
#include "kernels/core/math.hpp"

namespace wright::kernels {

// Makespan is lateness against due dates of 0, and total completion has weights of 1.
enum class Charge : std::uint8_t { kWeightedCompletion, kMaxLateness, kTotalTardiness };

struct SingleMachine {
  static constexpr int kEnumerationDepth = kMostEnumeratedJobs;

  struct Job {
    double time;
    double weight;
    double due_date;
  };

  struct Position {
    double factor;  // (1 - ω) r^α2
    double weight;  // β
  };

  struct State {
    JobSet left;
    double clock;
    double cost;
    double work;  // W
    double pace;  // of the next job
  };
  using Fork = NoFork;

  Tables tables;
  Table<Job> job_table;
  Table<Position> positions;  // from r = 1
  int jobs;
  Charge charge;
  bool counts_actual_work;
  double threshold;
  double work_exponent;
  // f(W) = max(work_scale (W - work_origin), 0)^α1: 1 and -1 for `power`, -1/P and P for the share.
  double work_scale;
  double work_origin;

  WRIGHT_HD double pace_at(int position, double work) const {
    const double by_position = tables[positions][position].factor;
    if (by_position <= threshold) return threshold;
    return greater(by_position * portable_pow(work_scale * (work - work_origin), work_exponent),
                   threshold);
  }

  WRIGHT_HD State root() const {
    return {first_bits(jobs), 0, charge == Charge::kMaxLateness ? -kInfinity : 0.0, 0,
            pace_at(0, 0)};
  }

  WRIGHT_HD int choices(const State& state) const { return count_bits(state.left); }
  WRIGHT_HD bool complete(const State& state) const { return state.left == 0; }
  WRIGHT_HD double objective(const State& state) const { return state.cost; }
  WRIGHT_HD Rank ranks_below(const State& state, int /*choice*/) const {
    return factorial(choices(state) - 1);
  }
  WRIGHT_HD Fork fork(const State& /*state*/) const { return {}; }

  WRIGHT_HD double cost_after(double cost, const Job& job, double end) const {
    if (charge == Charge::kWeightedCompletion) return cost + job.weight * end;
    if (charge == Charge::kMaxLateness) return greater(cost, end - job.due_date);
    return cost + greater(end - job.due_date, 0.0);
  }

  WRIGHT_HD bool step(const State& state, const Fork& /*fork*/, int choice, State& child) const {
    const int index = nth_bit(state.left, choice);
    const Job& job = tables[job_table][index];
    const int position = jobs - choices(state);
    const double actual = job.time * state.pace;
    const double end = state.clock + actual;
    const double work =
        state.work + tables[positions][position].weight * (counts_actual_work ? actual : job.time);
    child = {state.left & ~bit(index), end, cost_after(state.cost, job, end), work, 0};
    if (child.left != 0) child.pace = pace_at(position + 1, work);
    return true;
  }
};

}  // namespace wright::kernels
