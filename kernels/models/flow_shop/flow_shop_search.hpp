// Branch and bound for a flow shop with any effects. The first choice fixes the last job, whose
// trip through the shop every bound needs; the others are then appended from the front.
#pragma once

#include <cmath>

#include "kernels/core/convex_curve.hpp"
#include "kernels/models/flow_shop/long_job_bound.hpp"

namespace wright::kernels {

template <int kMachines>
struct FlowShopSearch : FlowShop<kMachines> {
  using Base = FlowShop<kMachines>;
  using Base::jobs;
  using Base::machines;
  using Base::pace;
  using Base::tables;
  using Base::threshold;
  using Base::time;
  using typename Base::Fork;
  using typename Base::State;

  Table<SortedJob> shortest_first;  // [machine][rank]
  Table<ConvexCurve> work_curve;    // (work left / P)^α1, by machine
  Table<SortedJob> longest_first;   // by their time on all machines
  Table<int> earlier_twins;
  bool has_long_jobs;  // whether the bound through one pays
  double merge_noise;  // the share of a clock that changes no pace to speak of

  WRIGHT_HD int stages() const { return jobs + 1; }
  WRIGHT_HD int most_children(int stage) const { return greater(jobs - stage, 1); }

  WRIGHT_HD int stage(const State& state) const {
    return state.last_job < 0 ? 0 : 1 + jobs - count_bits(state.left);
  }

  WRIGHT_HD int choices(const State& state) const { return most_children(stage(state)); }

  WRIGHT_HD bool step(const State& state, const Fork& fork, int choice, State& child) const {
    if (state.last_job < 0) {
      copy_words(child, state);
      child.last_job = choice;
    } else {
      const JobSet others = state.left & ~bit(state.last_job);
      Base::append(state, fork, others == 0 ? state.last_job : nth_bit(others, choice), child);
    }
    return true;
  }

  // Identical jobs can change places, so of those that are left only the first need be chosen.
  // Lists and counts restore the other orders.
  WRIGHT_HD double preview(const State& state, const Fork& /*fork*/, int choice) const {
    const JobSet free = state.last_job < 0 ? state.left : state.left & ~bit(state.last_job);
    const int twin = free == 0 ? -1 : tables[earlier_twins][nth_bit(free, choice)];
    return twin >= 0 && has_bit(free, twin) ? kInfinity : -kInfinity;
  }

  // The jobs before the last on one machine, with nothing forgotten. Exchanging two neighbours
  // shows that shortest-first takes least and longest-first most, because L falls with position
  // and is convex in the work done, truncated or not.
  struct Load {
    double normal;
    double least;
    double most;
    double shortest;        // normal time
    double next_learning;   // L at the next position
    double least_learning;  // at any position before the last
    double last_learning;
  };

  WRIGHT_HD Load load(int k, JobSet others, int last_job) const {
    double sorted[kMostJobsInSet];
    const int count = select_times(tables[shortest_first] + k * jobs, jobs, others, sorted);
    const double* factor = tables[this->position_factor] + (jobs - 1 - count);
    const ConvexCurve curve = tables[work_curve][k];
    const auto at_least = [&](int i, double left) __attribute__((always_inline)) {
      return greater(factor[i] * curve.at_least(tables, left), threshold);
    };
    const double last = time(k, last_job);
    Load load{0, 0, 0, 0, 0, 0, at_least(count, last)};
    if (count == 0) return load;
    load.shortest = sorted[0];
    for (int i = 0; i < count; ++i) load.normal += sorted[i];
    load.next_learning = at_least(0, load.normal + last);
    load.least_learning = at_least(count - 1, load.shortest + last);
    load.least = load.most = threshold * load.normal;
    double left = load.normal + last;
    for (int i = 0; i < count; left -= sorted[i++]) {
      const double above_threshold = at_least(i, left) - threshold;
      if (above_threshold == 0) break;
      load.least += sorted[i] * above_threshold;
    }
    if (k == 0 || this->forgetting_rate == 0) return load;
    left = last;  // from the back, as taking long jobs off a sum would lose the short ones
    for (int i = 0; i < count; ++i) {
      left += sorted[i];
      const double by_position = factor[count - 1 - i];
      if (by_position > threshold)
        load.most +=
            sorted[i] * greater(by_position * curve.at_most(tables, left) - threshold, 0.0);
    }
    return load;
  }

  // Johnson's rule is optimal for machines k - 1 and k alone, at their fastest paces.
  WRIGHT_HD double johnson(int k, JobSet others, double first_pace, double second_pace,
                           double first_free, double second_free) const {
    const auto place = [&](int job, bool front) {
      const double first = time(k - 1, job) * first_pace;
      const double second = time(k, job) * second_pace;
      const bool counts = has_bit(others, job) & ((first < second) == front);
      first_free += counts ? first : 0.0;
      second_free = counts ? greater(first_free, second_free) + second : second_free;
    };
    for (int i = 0; i < jobs; ++i) place(tables[shortest_first][(k - 1) * jobs + i].job, true);
    for (int i = jobs - 1; i >= 0; --i) place(tables[shortest_first][k * jobs + i].job, false);
    return second_free;
  }

  struct Machine {
    double free_at;
    double idle;
    double forgotten;
  };

  // Until a job starts, the machine either works or idles, and with an idle time I by then its work
  // is at most normal - (normal - most) exp(-σ I). That sum is concave and rises with I, so
  // Newton's steps from below stay below the true idle time.
  WRIGHT_HD Machine idled_until(double start, Machine machine, double normal, double most) const {
    const double span = start * (1 - kClockNoise) - machine.free_at + machine.idle;
    const double at_stake = greater(normal - most, 0.0);
    for (int round = 0; round < 3; ++round) {
      const double shortfall =
          span - (machine.idle + lesser(most, normal) + at_stake * machine.forgotten);
      if (shortfall <= 1e-11 * span) break;
      machine.idle += shortfall / (1 + this->forgetting_rate * at_stake * (1 - machine.forgotten));
      machine.forgotten = Base::forgotten_after(machine.idle);
    }
    return machine;
  }

  // What the machine before offers.
  struct Upstream {
    double free_at = 0;
    double fastest = 0;
    double next_done = 0;
    double others_done = 0;
    double last_done = 0;
  };

  // Raises the last job's start for the idle time that the machine cannot avoid, and returns what
  // the worker has forgotten by then.
  WRIGHT_HD double charge_for_idling(int k, JobSet others, const Load& work, const Machine& machine,
                                     const Upstream& upstream, double& last_start) const {
    const Machine at_last = idled_until(last_start, machine, work.normal, work.most);
    if (at_last.idle == machine.idle || work.normal == 0) return at_last.forgotten;
    const double before = last_start;
    // The job before the last has nearly all of that idle time behind it too.
    const Machine at_previous =
        idled_until(upstream.others_done, machine, work.normal - work.shortest,
                    work.most - work.shortest * work.least_learning);
    last_start =
        greater(last_start, upstream.others_done +
                                work.shortest * pace(work.least_learning, at_previous.forgotten));
    // Idle time comes either before some jobs, which it slows, or among them, which takes as long.
    // The sum is concave in the split, so one of the two extremes is least.
    const double slowed = lesser(
        pace(work.least_learning, at_last.forgotten),
        pace(work.least_learning, machine.forgotten) + (at_last.idle - machine.idle) / work.normal);
    last_start = greater(last_start, johnson(k, others, upstream.fastest, slowed, upstream.free_at,
                                             machine.free_at));
    return last_start == before
               ? at_last.forgotten
               : idled_until(last_start, machine, work.normal, work.most).forgotten;
  }

  WRIGHT_HD double bound(const State& state, double cutoff) const {
    if (state.last_job < 0) return 0;
    // On more machines it would outgrow a GPU thread's registers.
    if (kMachines > kFewMachines || !has_long_jobs) return through_last_job(state, cutoff);
    const SortedJob* longest = tables[longest_first];
    while (!has_bit(state.left, longest->job)) ++longest;
    if (longest->job == state.last_job) return through_last_job(state, cutoff);
    const LongJobBound<FlowShopSearch> long_job(*this, state, longest->job);
    double best = long_job.plain();
    if (best < cutoff) best = greater(best, through_last_job(state, cutoff));
    return best < cutoff ? greater(best, long_job.coupled(cutoff)) : best;
  }

  // Machine by machine, the earliest that it can start the next job, finish all but the last,
  // and finish the last. Idle time only grows, so a worker never remembers more than now.
  WRIGHT_HD double through_last_job(const State& state, double cutoff) const {
    const JobSet others = state.left & ~bit(state.last_job);
    const bool forgets = state.left != first_bits(jobs) && this->forgetting_rate > 0;
    Upstream upstream;
    double free_at = 0;
    for (int k = 0; k < machines(); ++k) {
      const Load work = load(k, others, state.last_job);
      Machine machine{free_at += state.machine[k].lag, state.machine[k].idle,
                      state.machine[k].forgotten};
      if (others != 0 && upstream.next_done > machine.free_at) {
        const double pause = upstream.next_done * (1 - kClockNoise) - machine.free_at;
        if (forgets && pause > 0) machine.forgotten = Base::forgotten_after(machine.idle += pause);
        machine.free_at = upstream.next_done;
      }
      const double fastest = pace(work.least_learning, machine.forgotten);
      double others_done =
          machine.free_at + work.least + (work.normal - work.least) * machine.forgotten;
      if (others != 0)
        others_done = greater(others_done, upstream.others_done + work.shortest * fastest);
      const double last_time = time(k, state.last_job);
      if (greater(others_done, upstream.last_done) +
              last_time * pace(work.last_learning, machine.forgotten) >=
          cutoff)
        return cutoff;
      if (k > 0 && others != 0)
        others_done = greater(others_done, johnson(k, others, upstream.fastest, fastest,
                                                   upstream.free_at, machine.free_at));
      double last_start = greater(others_done, upstream.last_done);
      const double forgotten =
          k > 0 && forgets ? charge_for_idling(k, others, work, machine, upstream, last_start)
                           : machine.forgotten;
      upstream = {machine.free_at, fastest,
                  machine.free_at + work.shortest * pace(work.next_learning, machine.forgotten),
                  others_done, last_start + last_time * pace(work.last_learning, forgotten)};
    }
    return upstream.last_done;
  }

  WRIGHT_HD std::uint64_t merge_key(const State& state) const {
    return mix(mix(0, state.left), state.last_job);
  }

  WRIGHT_HD double merge_order(const State& state) const {
    double sum = 0;
    for (int k = 0; k < machines(); ++k) sum += state.machine[k].lag * (machines() - k);
    return sum;
  }

  // With no forgetting, being free earlier is never worse. With it, a machine that is free earlier
  // may idle longer and forget more, so `a` must be `b` moved earlier as a whole.
  WRIGHT_HD bool dominates(const State& a, const State& b) const {
    if (a.left != b.left || a.last_job != b.last_job) return false;
    double my_clock = 0;
    double other_clock = 0;
    for (int k = 0; k < machines(); ++k) {
      const auto& mine = a.machine[k];
      const auto& other = b.machine[k];
      my_clock += mine.lag;
      other_clock += other.lag;
      if (!at_most(my_clock, other_clock)) return false;
      const double noise = merge_noise * other_clock;
      if (k > 0 && this->forgetting_rate > 0 &&
          (fabs(mine.lag - other.lag) > noise || fabs(mine.idle - other.idle) > noise))
        return false;
    }
    return true;
  }
};

}  // namespace wright::kernels
