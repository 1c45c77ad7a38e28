// A flow shop with times in whole ticks and one pace for all jobs, in integers and from both ends.
//
// The bound: each machine still has to do its remaining work between the front and the back.
#pragma once

#include "kernels/models/flow_shop/two_ended.hpp"

namespace wright::kernels {

template <int kJobs, int kMachines>
struct ClassicalFlowShop {
  // Before any job stands at an end, the least time that any job needs there stands in for it.
  struct Machine {
    int front;  // when the jobs at the front leave it
    int back;   // from the start of the jobs at the back to the makespan
    int work;   // of the jobs between
  };

  struct State {
    std::uint64_t left[kJobs / 64];
    int placed;
    Machine machine[kMachines];
  };
  using Fork = NoFork;

  Tables tables;
  Table<int> times;  // [job][machine]
  Table<Machine> at_root;
  Table<int> earlier_twins;
  // For the vector kernel: [machine][job], rows padded to kJobs. Short if every sum fits.
  Table<int> wide_rows;
  Table<std::int16_t> short_rows;
  bool fits_short;
  int jobs;
  int machines;
  double pace;  // the time of a tick

  WRIGHT_HD State root() const {
    State state{};
    for (int job = 0; job < jobs; ++job) state.left[job / 64] |= bit(job % 64);
    for (int k = 0; k < machines; ++k) state.machine[k] = tables[at_root][k];
    return state;
  }

  WRIGHT_HD int choices(const State& /*state*/) const { return 2 * jobs; }
  WRIGHT_HD int stages() const { return jobs; }
  WRIGHT_HD int stage(const State& state) const { return state.placed; }
  WRIGHT_HD int most_children(int /*stage*/) const { return jobs; }
  WRIGHT_HD bool complete(const State& state) const { return state.placed == jobs; }
  WRIGHT_HD Fork fork(const State& /*state*/) const { return {}; }
  WRIGHT_HD static bool is_left(const State& state, int job) {
    return has_bit(state.left[job / 64], job % 64);
  }
  WRIGHT_HD ChoiceRange narrow(const State& state, double cutoff) const {
    return better_end(*this, state, cutoff);
  }
  // With no work between the ends, the bound is the longest path.
  WRIGHT_HD double objective(const State& state) const { return bound(state, kInfinity); }

  WRIGHT_HD double bound(const State& state, double /*cutoff*/) const {
    int longest = 0;
    for (int k = 0; k < machines; ++k)
      longest =
          greater(longest, state.machine[k].front + state.machine[k].work + state.machine[k].back);
    return longest * pace;
  }

  WRIGHT_HD double preview(const State& state, const Fork& /*fork*/, int choice) const {
    return twin_preview(*this, state, choice);
  }

  WRIGHT_HD double child_bound(const State& state, const Fork& /*fork*/, int choice,
                               double /*cutoff*/) const {
    return child_ticks(state, choice) * pace;
  }

  WRIGHT_HD int child_ticks(const State& state, int choice) const {
    const bool at_back = choice >= jobs;
    const int* time = tables[times] + (at_back ? choice - jobs : choice) * machines;
    int longest = 0;
    int clock = 0;
    for (int i = 0; i < machines; ++i) {
      const int k = at_back ? machines - 1 - i : i;
      const Machine& machine = state.machine[k];
      clock = greater(clock, at_back ? machine.back : machine.front);
      longest = greater(longest, clock + machine.work + (at_back ? machine.front : machine.back));
      clock += time[k];
    }
    return longest;
  }

  WRIGHT_HD_INLINE bool step(const State& state, const Fork& /*fork*/, int choice,
                             State& child) const {
    const int job = choice < jobs ? choice : choice - jobs;
    if (!is_left(state, job)) return false;
    for (int word = 0; word < kJobs / 64; ++word) child.left[word] = state.left[word];
    child.left[job / 64] &= ~bit(job % 64);
    child.placed = state.placed + 1;
    const int count = machines;
    const int* time = tables[times] + job * count;
    int clock = 0;
    if (choice < jobs) {
      for (int k = 0; k < count; ++k) {
        const Machine machine = state.machine[k];
        clock = greater(clock, machine.front) + time[k];
        child.machine[k] = {clock, machine.back, machine.work - time[k]};
      }
    } else {
      for (int k = count - 1; k >= 0; --k) {
        const Machine machine = state.machine[k];
        clock = greater(clock, machine.back) + time[k];
        child.machine[k] = {machine.front, clock, machine.work - time[k]};
      }
    }
    return true;
  }
};

using SmallClassicalShop = ClassicalFlowShop<64, 20>;
using LargeClassicalShop = ClassicalFlowShop<512, 60>;

}  // namespace wright::kernels
