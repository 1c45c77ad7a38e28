// A positional flow shop, searched by taking the jobs longest first and inserting each at every
// place of the order so far. Choice c puts it before the c-th job. Lists and counts do not use it.
//
// The bound: take any path through the order so far. Wherever a later job goes, the path crosses it
// on the machine where it steps from one job to the next there. So a path that makes such steps
// only on a set of machines, its corridor, grows by at least each later job's least time on them.
// One machine gives the machine bound, two a job-based bound, and all of them the makespan so far.
//
// With learning, the jobs so far are timed at the last positions and the later jobs at the first.
// That is least if the path spends no more on a later job than on any of the others, since paces
// fall; so a later job's time beyond that counts at the least pace.
#pragma once

#include "kernels/models/flow_shop/flow_shop.hpp"

namespace wright::kernels {

struct InsertionShop {
  static constexpr int kMostJobs = 64;
  static constexpr int kCorridors = 16;

  // Jobs count by rank, from the longest.
  struct State {
    std::uint8_t order[kMostJobs];
    std::int64_t placed;
  };
  using Fork = NoFork;

  // For the vector kernel, with a lane for each corridor. Floats if they hold every sum exactly.
  template <class Real>
  struct Lanes {
    Table<Real> times, paces, heads, tails;
    Table<Real> gates;       // [machine][corridor]: infinite within it, else minus infinite
    Table<Real> later_work;  // [placed][corridor]
  };

  Tables tables;
  Lanes<double> wide;
  Lanes<float> narrow_lanes;
  Table<std::uint8_t> follows_twin;  // by rank: whether the job before it is identical
  double tick;                       // the time of one unit of `times`
  int jobs;
  int machines;
  bool fits_float;

  WRIGHT_HD State root() const { return {}; }
  WRIGHT_HD int choices(const State& state) const { return stage(state) + 1; }
  WRIGHT_HD int stages() const { return jobs; }
  WRIGHT_HD int stage(const State& state) const { return static_cast<int>(state.placed); }
  WRIGHT_HD int most_children(int stage) const { return stage + 1; }
  WRIGHT_HD bool complete(const State& state) const { return state.placed == jobs; }
  WRIGHT_HD Fork fork(const State& /*state*/) const { return {}; }
  // The first corridor has every machine.
  WRIGHT_HD double objective(const State& state) const { return along(state, 0); }

  // Identical jobs can change places, so each goes after the one before it.
  WRIGHT_HD int first_place(const State& state) const {
    if (tables[follows_twin][state.placed] == 0) return 0;
    int place = 0;
    while (state.order[place] != state.placed - 1) ++place;
    return place + 1;
  }

  WRIGHT_HD bool step(const State& state, const Fork& /*fork*/, int choice, State& child) const {
    if (choice < first_place(state)) return false;
    child = state;
    for (int place = stage(state); place > choice; --place)
      child.order[place] = state.order[place - 1];
    child.order[choice] = static_cast<std::uint8_t>(child.placed++);
    return true;
  }

  WRIGHT_HD double bound(const State& state, double cutoff) const {
    double best = 0;
    for (int corridor = 0; corridor < kCorridors && best < cutoff; ++corridor)
      best = greater(best, along(state, corridor));
    return best;
  }

 private:
  // Some job comes first and last in the end, so the path may enter and leave at any machine after
  // the least head and before the least tail.
  WRIGHT_HD double along(const State& state, int corridor) const {
    const double* gates = tables[wide.gates] + corridor;
    double ends[kMostMachines];
    for (int k = 0; k < machines; ++k)
      ends[k] = lesser(tables[wide.heads][k], gates[k * kCorridors]);
    for (int place = 0; place < state.placed; ++place) {
      const double* times = tables[wide.times] + state.order[place] * machines;
      const double pace = tables[wide.paces][jobs - state.placed + place];
      double clock = -kInfinity;
      for (int k = 0; k < machines; ++k)
        ends[k] = lesser(clock = greater(clock, ends[k]) + times[k] * pace, gates[k * kCorridors]);
    }
    double longest = 0;
    for (int k = 0; k < machines; ++k) longest = greater(longest, ends[k] + tables[wide.tails][k]);
    return (longest + tables[wide.later_work][state.placed * kCorridors + corridor]) * tick;
  }
};

}  // namespace wright::kernels
