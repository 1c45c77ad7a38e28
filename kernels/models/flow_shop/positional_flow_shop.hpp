// A flow shop with learning by position only, scheduled from both ends.
//
// The bound: the makespan is at least each machine's front, remaining work and back, and so at
// least any weighted mean of these. Paces fall with position, so the mean work is least with the
// jobs in rising order of their mean time. A mean over several machines, a blend, catches what
// single machines miss: they cannot each have their own order.
#pragma once

#include "kernels/models/flow_shop/flow_shop.hpp"
#include "kernels/models/flow_shop/two_ended.hpp"

namespace wright::kernels {

template <int kMachines>
struct PositionalFlowShop {
  struct Machine {
    double front;
    double back;
  };

  struct State {
    JobSet left;
    int at_front;
    int at_back;
    Machine machine[kMachines];
  };
  using Fork = NoFork;

  Tables tables;
  Table<double> times;  // [job][machine]
  Table<double> paces;  // by position
  Table<Machine> at_root;
  Table<int> earlier_twins;
  Table<std::uint64_t> blends;      // sets of machines, the single ones first
  Table<SortedJob> shortest_first;  // [blend][rank]
  int blend_count;
  int jobs;
  int machines;

  WRIGHT_HD State root() const {
    State state{first_bits(jobs), 0, 0, {}};
    for (int k = 0; k < machines; ++k) state.machine[k] = tables[at_root][k];
    return state;
  }

  WRIGHT_HD int choices(const State& /*state*/) const { return 2 * jobs; }
  WRIGHT_HD int stages() const { return jobs; }
  WRIGHT_HD int stage(const State& state) const { return state.at_front + state.at_back; }
  WRIGHT_HD int most_children(int /*stage*/) const { return jobs; }
  WRIGHT_HD bool complete(const State& state) const { return state.left == 0; }
  WRIGHT_HD Fork fork(const State& /*state*/) const { return {}; }
  WRIGHT_HD static bool is_left(const State& state, int job) { return has_bit(state.left, job); }
  WRIGHT_HD ChoiceRange narrow(const State& state, double cutoff) const {
    return better_end(*this, state, cutoff);
  }
  WRIGHT_HD double objective(const State& state) const {
    return best_blend(state, machines, kInfinity);
  }
  WRIGHT_HD double bound(const State& state, double cutoff) const {
    return best_blend(state, blend_count, cutoff);
  }

  // Of the blends from `first` to before `end`.
  WRIGHT_HD double best_blend(const State& state, int end, double cutoff, int first = 0) const {
    double best = 0;
    for (int blend = first; blend < end && best < cutoff; ++blend) {
      const std::uint64_t members = tables[blends][blend];
      double ends = 0;
      for (std::uint64_t rest = members; rest != 0; rest &= rest - 1)
        ends += state.machine[lowest_bit(rest)].front + state.machine[lowest_bit(rest)].back;
      double sorted[kMostJobsInSet + 1];
      const int left =
          select_times(tables[shortest_first] + blend * jobs, jobs, state.left, sorted);
      double work = 0;
      for (int i = 0; i < left; ++i) work += sorted[i] * tables[paces][state.at_front + i];
      best = greater(best, ends / count_bits(members) + work);
    }
    return best;
  }

  WRIGHT_HD double preview(const State& state, const Fork& /*fork*/, int choice) const {
    return twin_preview(*this, state, choice);
  }

  WRIGHT_HD double child_bound(const State& state, const Fork& fork, int choice,
                               double cutoff) const {
    State child;
    return step(state, fork, choice, child) ? best_blend(child, machines, cutoff) : kInfinity;
  }

  WRIGHT_HD bool step(const State& state, const Fork& /*fork*/, int choice, State& child) const {
    const bool at_back = choice >= jobs;
    const int job = at_back ? choice - jobs : choice;
    if (!is_left(state, job)) return false;
    child.left = state.left & ~bit(job);
    child.at_front = state.at_front + (at_back ? 0 : 1);
    child.at_back = state.at_back + (at_back ? 1 : 0);
    const double pace = tables[paces][at_back ? jobs - child.at_back : state.at_front];
    double clock = 0;
    for (int i = 0; i < machines; ++i) {
      const int k = at_back ? machines - 1 - i : i;
      const Machine machine = state.machine[k];
      clock = greater(clock, at_back ? machine.back : machine.front) +
              tables[times][job * machines + k] * pace;
      child.machine[k] = at_back ? Machine{machine.front, clock} : Machine{clock, machine.back};
    }
    return true;
  }
};

}  // namespace wright::kernels
