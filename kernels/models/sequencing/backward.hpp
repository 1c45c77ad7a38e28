// One machine with whole times, no effects and no release dates, under any sum of charges. The
// jobs left end at a time that only their set decides, so jobs are placed from the last backward,
// where most of the cost arises, and of all orders of a set only the cheapest survives. Its
// precedences drop ties and runners-up, so lists and counts do not use this tree.
#pragma once

#include <cmath>

#include "kernels/models/sequencing/charges.hpp"

namespace wright::kernels {

struct BackwardSequencer {
  static constexpr int kWords = 2;
  static constexpr int kMostJobs = 64 * kWords;

  struct Job {
    JobCharges charges;
    double price;
    JobSet successors[kWords];
    int time;
  };

  struct State {
    JobSet left[kWords];
    double cost;
    double prices;  // of the jobs left
    int end;        // of the jobs left
    int count;
  };

  struct Fork {
    int free_job;  // one that costs nothing even in the last place; -1 if there is none
  };

  Tables tables;
  Table<Job> job_table;
  // By end: the least cost less prices of jobs that fill the time, if a job may recur.
  // host/models/sequencing/backward_tables.cpp says why that is a bound.
  Table<double> relaxed;
  double pace;
  double fixed_cost;  // for the makespan
  double noise;       // of the prices' sums
  bool is_whole;      // as every objective value is
  int jobs;
  int spread;  // stages for each number of jobs placed, so that a stage fits one block

  WRIGHT_HD State root() const {
    State state{{}, fixed_cost, 0, 0, jobs};
    for (int job = 0; job < jobs; ++job) {
      state.left[job / 64] |= bit(job % 64);
      state.prices += tables[job_table][job].price;
      state.end += tables[job_table][job].time;
    }
    return state;
  }

  WRIGHT_HD int choices(const State& /*state*/) const { return jobs; }
  WRIGHT_HD bool complete(const State& state) const { return state.count == 0; }
  WRIGHT_HD double objective(const State& state) const { return state.cost; }
  WRIGHT_HD int stages() const { return jobs * spread; }
  WRIGHT_HD int most_children(int /*stage*/) const { return jobs; }
  WRIGHT_HD int stage(const State& state) const {
    return (jobs - state.count) * spread + static_cast<int>(merge_key(state) & (spread - 1));
  }

  WRIGHT_HD bool may_go_last(const State& state, int index) const {
    const Job& job = tables[job_table][index];
    return has_bit(state.left[index / 64], index % 64) &&
           ((job.successors[0] & state.left[0]) | (job.successors[1] & state.left[1])) == 0;
  }

  // Moving such a job to the end delays no other (Elmaghraby 1968).
  WRIGHT_HD Fork fork(const State& state) const {
    for (int job = 0; job < jobs; ++job)
      if (may_go_last(state, job) && tables[job_table][job].charges.at(state.end * pace) == 0)
        return {job};
    return {-1};
  }

  WRIGHT_HD bool step(const State& state, const Fork& fork, int choice, State& child) const {
    if (fork.free_job >= 0 ? choice != fork.free_job : !may_go_last(state, choice)) return false;
    const Job& job = tables[job_table][choice];
    child = {{state.left[0], state.left[1]},
             state.cost + job.charges.at(state.end * pace),
             state.prices - job.price,
             state.end - job.time,
             state.count - 1};
    child.left[choice / 64] &= ~bit(choice % 64);
    return true;
  }

  WRIGHT_HD double bound(const State& state, double /*cutoff*/) const {
    const double bound =
        state.cost + greater(state.prices + tables[relaxed][state.end] - noise, 0.0);
    return is_whole ? ceil(bound - 1e-6) : bound;
  }

  WRIGHT_HD std::uint64_t merge_key(const State& state) const {
    const std::uint64_t hash = mix(mix(0, state.left[0]), state.left[1]);
    return hash ^ (hash >> 32);
  }
  WRIGHT_HD double merge_order(const State& state) const { return state.cost; }
  WRIGHT_HD bool dominates(const State& a, const State& b) const {
    return a.left[0] == b.left[0] && a.left[1] == b.left[1] && a.cost <= b.cost;
  }
};

}  // namespace wright::kernels
