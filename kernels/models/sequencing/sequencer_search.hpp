// Bounds and dominance for sequencing. They never see the formula, only what interval arithmetic
// has shown of it: host/models/sequencing/analysis.hpp.
#pragma once

#include "kernels/core/node.hpp"
#include "kernels/models/sequencing/sequencer.hpp"

namespace wright::kernels {

// No operation takes less than its size times a pace. The pace never rises with the position or
// with the work done, and is convex in the work done. So shortest-first gives the earliest possible
// i-th end, for every i: swapping two neighbours into that order ends the pair no later.
struct Paces {
  Table<SortedJob> shortest_first;  // [machine][rank], by size
  Table<double> knots;              // [machine][position][knot]
  Table<double> knots_per_size;     // by machine
  int intervals;                    // 0 if the pace does not depend on the work done
  int per_position;                 // 0 if it does not depend on the position
  int per_machine;

  WRIGHT_HD double at(const Tables& tables, int k, int position, double done) const {
    const double* row = tables[knots] + k * per_machine + position * per_position;
    if (intervals == 0) return row[0];
    const double place = lesser<double>(done * tables[knots_per_size][k], intervals);
    const int index = lesser(static_cast<int>(place), intervals - 1);
    return row[index + 1] + (index + 1 - place) * (row[index] - row[index + 1]);
  }

  WRIGHT_HD double least(const Tables& tables, int k, int position) const {
    return tables[knots][k * per_machine + position * per_position + intervals];
  }
};

// A Lagrangian bound for one machine on the cost still to come, by position and time. It lets a job
// be used any number of times, and pays the job's price back for each use.
// host/models/sequencing/cost_to_go.cpp fills it.
struct CostToGo {
  Table<double> costs = {};   // [position][cell]
  Table<double> prices = {};  // for sum_over
  double ceiling = 0;         // it holds for schedules below this
  double offset = 0;          // cells are even in the bits of time + offset
  int shift = 0;
  int cells = 0;  // 0: there is none

  WRIGHT_HD int cell_of(double time) const {
    return static_cast<int>(lesser<std::uint64_t>(
        (same_bits<std::uint64_t>(time + offset) - same_bits<std::uint64_t>(offset)) >> shift,
        cells - 1));
  }
  // No later than any time in it.
  WRIGHT_HD double start_of(int cell) const {
    const auto bits =
        same_bits<std::uint64_t>(offset) + (std::uint64_t{static_cast<unsigned>(cell)} << shift);
    return greater(same_bits<double>(bits - 1) - offset, 0.0);
  }
};

// What follows for the rest of a schedule if a machine is free later.
enum class Delay : std::uint8_t {
  kUnknown,
  kDelays,  // no job ends earlier
  kShifts   // no job ends earlier, and none ends later by more than the delay
};

template <int kMachines, bool kRemembers>
struct SequencerSearch : Sequencer<kMachines, kRemembers> {
  using Base = Sequencer<kMachines, kRemembers>;
  using Base::choices;
  using Base::jobs;
  using Base::machines;
  using Base::shop;
  using Base::tables;
  using typename Base::Fork;
  using typename Base::State;

  struct Quickest {
    double time;  // on this machine, at any position
    double tail;  // on the machines after it
  };

  // Kept in scratch memory, because it is too large for a GPU thread's stack.
  struct Outlook {
    double sizes[kMostJobsInSet + 1];
    double ends[kMostJobsInSet];  // the least i-th end among the jobs left
  };
  static constexpr std::size_t kScratchBytes = sizeof(Outlook);

  Table<double> least_times;  // [position][job][machine]
  Table<Quickest> quickest;   // [job][machine]
  Paces paces;
  CostToGo cost_to_go;
  Table<JobSet> predecessors;
  Table<std::uint8_t> by_release, by_due_date, by_weight;  // the last is heaviest first
  Table<std::uint8_t> by_smith;                            // [machine][rank]
  Table<double> least_exposure, most_exposure;  // for sum_over: the cost of a unit of delay
  double last_release;
  double lightest_end, lightest_tardiness, lightest_tardy;  // the least charges of any job
  double order_weight;
  bool has_end_weights;  // per_end differs between jobs
  bool has_due_dates;
  bool counts_tardy;
  bool is_whole;  // as every objective value is
  Delay delay;
  int spread;  // stages for each number of jobs placed, so that a stage fits one block

  WRIGHT_HD int stages() const { return jobs * spread; }
  WRIGHT_HD int most_children(int stage) const { return jobs - stage / spread; }
  WRIGHT_HD int stage(const State& state) const {
    return (jobs - choices(state)) * spread + static_cast<int>(hash_of(state.left) & (spread - 1));
  }

  WRIGHT_HD const JobCharges& charges_of(int job) const { return tables[this->charges][job]; }
  WRIGHT_HD const double* least_times_at(int position, int job) const {
    return tables[least_times] + (position * jobs + job) * machines;
  }

  WRIGHT_HD bool step(const State& state, const Fork& /*fork*/, int choice, State& child) const {
    const int job = nth_bit(state.left, choice);
    if ((tables[predecessors][job] & state.left) != 0) return false;
    Base::append(state, job, child);
    if constexpr (!kRemembers)
      if (child.left != 0 && (machines > 1 || child.machine[0].free_at < last_release))
        wait_for_next(child);
    return true;
  }

  // A machine cannot start before some job reaches it. Counting it as busy until then changes no
  // schedule, and lets more states merge.
  WRIGHT_HD void wait_for_next(State& state) const {
    double arrivals[kMachines];
    for (int k = 0; k < kMachines; ++k) arrivals[k] = kInfinity;
    const int position = jobs - choices(state);
    for (JobSet left = state.left; left != 0; left &= left - 1) {
      const double* times = least_times_at(position, lowest_bit(left));
      double ready = charges_of(lowest_bit(left)).release;
      for (int k = 0; k < machines; ++k) {
        ready = greater(ready, state.machine[k].free_at);
        arrivals[k] = lesser(arrivals[k], ready);
        ready += times[k];
      }
    }
    for (int k = 0; k < machines; ++k) state.machine[k].free_at = arrivals[k];
  }

  WRIGHT_HD double rounded_up(double bound) const {
    return is_whole ? ceil(bound - 1e-6 - 1e-12 * fabs(bound)) : bound;
  }

  WRIGHT_HD double bound(const State& state, double cutoff) const {
    double best = -kInfinity;
    if (cost_to_go.cells > 0) {
      const int row = (jobs - choices(state)) * cost_to_go.cells;
      best =
          rounded_up(state.cost + shop.for_lateness(state.lateness) +
                     tables[cost_to_go.costs][row + cost_to_go.cell_of(state.machine[0].free_at)] +
                     sum_over(state.left, tables[cost_to_go.prices]));
      best = lesser(best, cost_to_go.ceiling);
      if (best >= cutoff) return best;
    }
    Scratch<Outlook> scratch(tables);
    Outlook& outlook = scratch.value;
    const double sum_of_ends = look_ahead(state, outlook);
    Sums sums{lightest_end * sum_of_ends, 0, state.lateness};
    if (has_end_weights) sums.ends = greater(sums.ends, weighted_ends(state, outlook));
    if (has_due_dates) meet_due_dates(state, outlook, sums);
    return greater(best, rounded_up(Base::total(state.cost + sums.ends + sums.tardiness,
                                                sums.lateness, outlook.ends[choices(state) - 1])));
  }

  WRIGHT_HD static std::uint64_t hash_of(JobSet left) {
    const std::uint64_t hash = mix(0, left);
    return hash ^ (hash >> 32);
  }

  WRIGHT_HD std::uint64_t merge_key(const State& state) const
    requires(!kRemembers)
  {
    return hash_of(state.left);
  }

  WRIGHT_HD double merge_order(const State& state) const {
    double clocks = 0;
    for (int k = 0; k < machines; ++k) clocks += state.machine[k].free_at;
    return state.cost + shop.for_lateness(state.lateness) +
           clocks / machines * (order_weight + sum_over(state.left, tables[least_exposure]));
  }

  // Both states have the same jobs left, and no objective falls when an end rises. Under kShifts,
  // no job ends later after `a` than after `b` by more than the largest excess of a clock now. If
  // `a` leads on every machine and no release date holds it back, every job ends earlier by that
  // lead.
  WRIGHT_HD bool dominates(const State& a, const State& b) const {
    if (a.left != b.left || delay == Delay::kUnknown || a.cost < kFaultyCost / 2) return false;
    double excess = -kInfinity;
    for (int k = 0; k < machines; ++k)
      excess = greater(excess, a.machine[k].free_at - b.machine[k].free_at * (1 + 1e-15));
    double cost =
        a.cost + (shop.per_lateness + shop.per_tardiness) * greater(a.lateness - b.lateness, 0.0);
    if (excess > 0) {
      if (delay != Delay::kShifts || counts_tardy || cost > b.cost) return false;
      cost += excess * (sum_over(a.left, tables[most_exposure]) + shop.per_makespan +
                        shop.per_lateness + shop.per_tardiness);
    } else if (cost > b.cost && delay == Delay::kShifts && a.machine[0].free_at >= last_release) {
      cost += excess * (sum_over(a.left, tables[least_exposure]) + shop.per_makespan);
    }
    return at_most(cost, b.cost);
  }

  bool outdoes(const State& a, const State& b, double margin) const {
    return outdoes_in_cost(*this, a, b, margin);
  }

 private:
  // Lower bounds on the parts of the objective that the jobs left decide.
  struct Sums {
    double ends;
    double tardiness;  // with the charges for being tardy at all
    double lateness;
  };

  template <class Visit>
  WRIGHT_HD_INLINE void in_order(const std::uint8_t* order, JobSet left, Visit visit) const {
    for (int i = 0, place = 0; i < jobs; ++i)
      if (has_bit(left, order[i])) visit(place++, order[i]);
  }

  // Raises the ends from `first` on to those of `set`, shortest first and last of all.
  WRIGHT_HD_INLINE int run_shortest_first(int k, JobSet set, double clock, double* ends,
                                          double* sizes) const {
    const int count = select_times(tables[paces.shortest_first] + k * jobs, jobs, set, sizes);
    double done = paces.intervals == 0 ? 0 : Base::work_in(k, first_bits(jobs) & ~set);
    for (int i = 0; i < count; ++i) {
      clock += sizes[i] * paces.at(tables, k, jobs - count + i, done);
      done += sizes[i];
      ends[i] = greater(ends[i], clock);
    }
    return count;
  }

  // Fills the ends on the last machine, and returns a bound on their sum.
  WRIGHT_HD double look_ahead(const State& state, Outlook& outlook) const {
    auto& [sizes, ends] = outlook;
    const int count = choices(state);
    const int first = jobs - count;
    for (int i = 0; i < count; ++i) ends[i] = 0;
    // The jobs released from some date on start no sooner, and at best follow all the others.
    if (state.machine[0].free_at < last_release) {
      JobSet later = state.left;
      double date = state.machine[0].free_at;
      in_order(tables[by_release], state.left, [&](int place, int job) {
        if (charges_of(job).release > date)
          run_shortest_first(0, later, date = charges_of(job).release, ends + place, sizes);
        later &= ~bit(job);
      });
    }
    double sum = 0;
    double makespan = 0;
    for (int k = 0; k < machines; ++k) {
      // The i-th job left the machine before as the i-th, and each job passes here once.
      if (k > 0) {
        select_times(tables[paces.shortest_first] + k * jobs, jobs, state.left, sizes);
        for (int i = 0; i < count; ++i) {
          ends[i] += sizes[0] * paces.least(tables, k, first + i);
          sum += sizes[i] * paces.least(tables, k, first + i);
        }
      }
      run_shortest_first(k, state.left, state.machine[k].free_at, ends, sizes);
      double own_sum = ends[0];
      for (int i = 1; i < count; ++i)
        own_sum += ends[i] =
            greater(ends[i], ends[i - 1] + sizes[0] * paces.least(tables, k, first + i));
      sum = greater(sum, own_sum);
      if (shop.per_makespan == 0 || k + 1 == machines) continue;
      double tail = kInfinity;
      for (JobSet left = state.left; left != 0; left &= left - 1)
        tail = lesser(tail, tables[quickest][lowest_bit(left) * machines + k].tail);
      makespan = greater(makespan, ends[count - 1] + tail);
    }
    ends[count - 1] = greater(ends[count - 1], makespan);
    return sum;
  }

  // The heaviest job at the earliest end, and so on; or Smith's order on any one machine.
  WRIGHT_HD double weighted_ends(const State& state, const Outlook& outlook) const {
    double best = 0;
    in_order(tables[by_weight], state.left,
             [&](int place, int job) { best += charges_of(job).per_end * outlook.ends[place]; });
    for (int k = 0; k < machines; ++k) {
      double clock = state.machine[k].free_at;
      double sum = 0;
      in_order(tables[by_smith] + k * jobs, state.left, [&](int /*place*/, int job) {
        const Quickest& least = tables[quickest][job * machines + k];
        sum += charges_of(job).per_end * ((clock += least.time) + least.tail);
      });
      best = greater(best, sum);
    }
    return best;
  }

  WRIGHT_HD double earliest_end(const State& state, int job) const {
    double end = charges_of(job).release;
    for (int k = 0; k < machines; ++k)
      end = greater(end, state.machine[k].free_at) + tables[quickest][job * machines + k].time;
    return end;
  }

  // Each charge is split into a part that all jobs share and the job's own remainder. The shared
  // part of tardiness is least if sorted ends meet sorted due dates, because tardiness is convex.
  // The fewest jobs are tardy if each end goes to the first due date that it can meet. A job's
  // remainder is least if the job comes next.
  WRIGHT_HD void meet_due_dates(const State& state, const Outlook& outlook, Sums& sums) const {
    constexpr double kSurely = 1 - 1e-13;  // past the rounding of the ends
    double alone = 0;
    double paired = 0;
    int punctual = 0;
    in_order(tables[by_due_date], state.left, [&](int place, int job) {
      const JobCharges& charge = charges_of(job);
      const double end = earliest_end(state, job);
      const double tardiness = greater(end - charge.due_date, 0.0);
      const double is_tardy = end * kSurely > charge.latest ? 1 : 0;
      const bool may_be_punctual =
          is_tardy == 0 && outlook.ends[punctual] * kSurely <= charge.latest;
      punctual += may_be_punctual ? 1 : 0;
      alone += charge.per_tardiness * tardiness + charge.if_tardy * is_tardy;
      paired += lightest_tardiness * greater(outlook.ends[place] - charge.due_date, 0.0) +
                (may_be_punctual ? 0 : lightest_tardy) +
                (charge.per_tardiness - lightest_tardiness) * tardiness +
                (charge.if_tardy - lightest_tardy) * is_tardy;
      sums.lateness = greater(sums.lateness, greater(end, outlook.ends[place]) - charge.due_date);
    });
    sums.tardiness = greater(alone, paired);
    if (!shop.has_maximum()) return;
    // Of the jobs due by some date, the last on a machine has all their work behind it.
    for (int k = 0; k < machines; ++k) {
      double clock = state.machine[k].free_at;
      double slack = -kInfinity;
      in_order(tables[by_due_date], state.left, [&](int /*place*/, int job) {
        const Quickest& least = tables[quickest][job * machines + k];
        slack = greater(slack, charges_of(job).due_date - least.tail);
        sums.lateness = greater(sums.lateness, (clock += least.time) - slack);
      });
    }
  }
};

using SmallSearch = SequencerSearch<2, false>;
using PlainSearch = SequencerSearch<kSomeMachines, false>;
using GeneralSearch = SequencerSearch<kMostSequencedMachines, true>;

}  // namespace wright::kernels
