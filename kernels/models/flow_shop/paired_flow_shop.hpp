// The positional flow shop with bounds on pairs of machines, and with merging. It is for shops in
// which some jobs are long everywhere, where one machine alone says little. Lists and counts do not
// use it.
//
// The makespan is at least the path that runs along machine a, down to a later machine b within one
// job, and along b. That job costs its whole trip, the jobs before it their time on a, and the jobs
// after it their time on b.
#pragma once

#include "kernels/models/flow_shop/positional_flow_shop.hpp"

namespace wright::kernels {

inline constexpr int kMostPairedMachines = 20;

struct PairedFlowShop : PositionalFlowShop<kMostPairedMachines> {
  struct Pair {
    int first, second;
  };

  struct Passage {
    double first, between, second;  // a job's time on the pair's machines, and between them
    int job;
  };

  Table<Pair> pairs;
  // [pair][rank]: in Johnson's order at one pace; otherwise by first less second.
  Table<Passage> passages;
  Table<SortedJob> longest_first;
  int pair_count;
  bool has_one_pace;

  WRIGHT_HD ChoiceRange narrow(const State& state, double cutoff) const {
    return better_end(*this, state, cutoff);
  }

  WRIGHT_HD double child_bound(const State& state, const Fork& fork, int choice,
                               double cutoff) const {
    State child;
    return step(state, fork, choice, child) ? with_pairs(child, machines, cutoff) : kInfinity;
  }

  WRIGHT_HD double bound(const State& state, double cutoff) const {
    return with_pairs(state, blend_count, cutoff);
  }

  WRIGHT_HD std::uint64_t merge_key(const State& state) const {
    return mix(mix(0, state.left), state.at_front);
  }

  WRIGHT_HD double merge_order(const State& state) const {
    double sum = 0;
    for (int k = 0; k < machines; ++k) sum += state.machine[k].front + state.machine[k].back;
    return sum;
  }

  // The same jobs go into the same positions, and every path through them is then no longer.
  WRIGHT_HD bool dominates(const State& a, const State& b) const {
    if (a.left != b.left || a.at_front != b.at_front) return false;
    for (int k = 0; k < machines; ++k)
      if (!at_most(a.machine[k].front, b.machine[k].front) ||
          !at_most(a.machine[k].back, b.machine[k].back))
        return false;
    return true;
  }

  // The longest that `job` of those left can make the pair's path, at whichever place is best for
  // it. Each time is split into a part at the least pace and the rest. The first parts are least if
  // the jobs before it are those that gain most on a; the rests, if they are the shortest on a.
  WRIGHT_HD double through_job(const State& state, int index, int job) const {
    const Pair pair = tables[pairs][index];
    const JobSet others = state.left & ~bit(job);
    const double* pace = tables[paces] + state.at_front;
    const int count = count_bits(others);
    const Passage* gainer = tables[passages] + index * jobs;
    double trip = 0;
    double rest = 0;
    for (int i = 0; i < jobs; ++i) {
      const Passage& passage = gainer[i];
      trip += passage.job == job ? passage.first + passage.between + passage.second : 0;
      rest += has_bit(others, passage.job) ? passage.second * pace[count] : 0;
    }
    const SortedJob* shortest = tables[shortest_first] + pair.first * jobs;
    double least = rest + trip * pace[0];
    for (int before = 0; before < count; ++before, ++gainer, ++shortest) {
      while (!has_bit(others, gainer->job)) ++gainer;
      while (!has_bit(others, shortest->job)) ++shortest;
      rest += (gainer->first - gainer->second) * pace[count] +
              shortest->time * (pace[before] - pace[count]);
      least = lesser(least, rest + trip * pace[before + 1]);
    }
    return state.machine[pair.first].front + least + state.machine[pair.second].back;
  }

  // Johnson's rule is optimal for two machines with the ones between as delays (Mitten 1959).
  WRIGHT_HD double by_johnson(const State& state, int index) const {
    const Pair pair = tables[pairs][index];
    const double pace = tables[paces][0];
    double first_free = state.machine[pair.first].front;
    double second_free = state.machine[pair.second].front;
    for (int i = 0; i < jobs; ++i) {
      const Passage& passage = tables[passages][index * jobs + i];
      if (!has_bit(state.left, passage.job)) continue;
      first_free += passage.first * pace;
      second_free =
          greater(second_free, first_free + passage.between * pace) + passage.second * pace;
    }
    return second_free + state.machine[pair.second].back;
  }

 private:
  WRIGHT_HD double with_pairs(const State& state, int blends_tried, double cutoff) const {
    double best = best_blend(state, machines, cutoff);
    if (state.left == 0) return best;
    const SortedJob* longest = tables[longest_first];
    while (!has_bit(state.left, longest->job)) ++longest;
    for (int i = 0; i < pair_count && best < cutoff; ++i)
      best =
          greater(best, has_one_pace ? by_johnson(state, i) : through_job(state, i, longest->job));
    return best < cutoff ? greater(best, best_blend(state, blends_tried, cutoff, machines)) : best;
  }
};

}  // namespace wright::kernels
