// Bounds and dominance for single-machine.
#pragma once

#include "kernels/core/convex_curve.hpp"
#include "kernels/models/single_machine/single_machine.hpp"

namespace wright::kernels {

struct SingleMachineSearch : SingleMachine {
  Table<SortedJob> shortest_first;
  Table<std::uint8_t> by_priority;  // by time per weight, or by due date
  ConvexCurve work_curve;           // f(W)
  // From this W on, a state with more actual work behind it still has more after any job.
  double steady_work;
  int spread;  // stages for each number of jobs placed, so that a stage fits one block

  WRIGHT_HD int stages() const { return jobs * spread; }
  WRIGHT_HD int most_children(int stage) const { return jobs - stage / spread; }

  WRIGHT_HD int stage(const State& state) const {
    return (jobs - choices(state)) * spread + static_cast<int>(merge_key(state) & (spread - 1));
  }

  // Shortest-first gives every k-th completion its least value: exchanging two neighbours into
  // that order ends the pair no later, f being convex, and leaves no less W, β not falling. Actual
  // work is counted at today's pace, which overstates it, as paces only fall.
  struct Outlook {
    int count;
    double sizes[kMostJobsInSet + 1];  // the normal times left, rising
    double ends[kMostJobsInSet];       // least k-th completions
    // The least pace while the work of the k-th is done: whatever job is running then, it has
    // no later position and no more W behind it.
    double paces[kMostJobsInSet];
  };

  WRIGHT_HD void look_ahead(const State& state, Outlook& outlook) const {
    outlook.count = select_times(tables[shortest_first], jobs, state.left, outlook.sizes);
    const Position* position = tables[positions] + (jobs - outlook.count);
    const double counted = counts_actual_work ? state.pace : 1;
    double clock = state.clock;
    double work = state.work;
    double pace = state.pace;
    for (int k = 0; k < outlook.count; ++k) {
      clock += outlook.sizes[k] * pace;
      work += position[k].weight * outlook.sizes[k] * counted;
      const double by_work = work_curve.at_least(tables, work);
      outlook.ends[k] = clock;
      outlook.paces[k] = greater(position[k].factor * by_work, threshold);
      if (k + 1 < outlook.count) pace = greater(position[k + 1].factor * by_work, threshold);
    }
    // The tangents of f may rise across a knot, and the bounds need paces that fall.
    for (int k = 1; k < outlook.count; ++k)
      outlook.paces[k] = lesser(outlook.paces[k], outlook.paces[k - 1]);
  }

  // The earliest time by which a growing amount of normal work can be done; concave in it.
  struct WorkClock {
    const Outlook& outlook;
    double time;
    int piece = 0;
    double used = 0;

    WRIGHT_HD double add(double work) {
      while (piece + 1 < outlook.count && used + work > outlook.sizes[piece]) {
        const double rest = outlook.sizes[piece] - used;
        time += rest * outlook.paces[piece++];
        work -= rest;
        used = 0;
      }
      used += work;
      return time += work * outlook.paces[piece];
    }
  };

  template <class Visit>
  WRIGHT_HD void in_priority_order(JobSet left, Visit visit) const {
    std::uint8_t order[kMostJobsInSet + 1];
    int count = 0;
    for (int i = 0; i < jobs; ++i) {
      order[count] = tables[by_priority][i];
      count += static_cast<int>((left >> order[count]) & 1);
    }
    for (int k = 0; k < count; ++k) visit(k, tables[job_table][order[k]]);
  }

  // A job ends half its duration after the mean time at which it runs. Smith's order minimises the
  // weighted means on the work clock, and on a concave clock a mean is above the ends' average.
  WRIGHT_HD double weighted_bound(const State& state, const Outlook& outlook) const {
    WorkClock clock{outlook, state.clock};
    double by_work = 0;
    double lightest = kInfinity;
    double ends = 0;
    in_priority_order(state.left, [&](int k, const Job& job) {
      const double start = clock.time;
      by_work += job.weight *
                 (start + clock.add(job.time) + job.time * outlook.paces[outlook.count - 1]) / 2;
      lightest = lesser(lightest, job.weight);
      ends += outlook.ends[k];
    });
    return state.cost + greater(by_work, lightest * ends);
  }

  // Of the k jobs due first, the last to end is at least the k-th to end and has all their work
  // behind it. For a sum, pairing sorted ends with sorted due dates is least, tardiness being
  // convex.
  WRIGHT_HD double due_date_bound(const State& state, const Outlook& outlook) const {
    WorkClock clock{outlook, state.clock};
    double latest = -kInfinity;
    double paired = 0;
    in_priority_order(state.left, [&](int k, const Job& job) {
      latest = greater(latest, greater(clock.add(job.time), outlook.ends[k]) - job.due_date);
      paired += greater(outlook.ends[k] - job.due_date, 0.0);
    });
    return charge == Charge::kMaxLateness ? greater(state.cost, latest)
                                          : state.cost + greater(paired, latest);
  }

  WRIGHT_HD double bound(const State& state, double /*cutoff*/) const {
    Outlook outlook;
    look_ahead(state, outlook);
    return charge == Charge::kWeightedCompletion ? weighted_bound(state, outlook)
                                                 : due_date_bound(state, outlook);
  }

  WRIGHT_HD std::uint64_t merge_key(const State& state) const {
    const std::uint64_t hash = mix(0, state.left);
    return hash ^ (hash >> 32);
  }

  // What each unit of delay to all the remaining jobs costs, at least and at most.
  struct Exposure {
    double least;
    double most;
    double work;  // the normal time left
  };

  WRIGHT_HD Exposure exposure(JobSet left, double clock) const {
    Exposure sum{0, 0, 0};
    for (; left != 0; left &= left - 1) {
      const Job& job = tables[job_table][lowest_bit(left)];
      const bool always = charge == Charge::kWeightedCompletion || job.due_date <= clock;
      sum = {sum.least + (always ? job.weight : 0.0), sum.most + job.weight, sum.work + job.time};
    }
    return sum;
  }

  WRIGHT_HD double merge_order(const State& state) const {
    if (charge == Charge::kMaxLateness) return state.clock;
    return state.cost + state.clock * exposure(state.left, state.clock).least;
  }

  // Bounds how much later any remaining job can end after `a` than after `b`. With less W, `a` is
  // slower, but by no more than now, f being convex. If W counts actual times, each unit of time
  // that `a` loses also closes the gap in W by β, and past steady_work the gap never changes sign.
  WRIGHT_HD double delay(const State& a, const State& b, double work_left) const {
    const bool settled = a.pace == threshold && b.pace == threshold;
    if (settled || a.work == b.work) return a.clock - b.clock;
    double lost = greater(a.pace - b.pace, 0.0) * work_left;
    if (counts_actual_work) {
      if (lesser(a.work, b.work) < steady_work) return kInfinity;
      const double weight = tables[positions][jobs - choices(a)].weight;
      if (a.work < b.work && weight > 0) lost = lesser(lost, (b.work - a.work) / weight);
    }
    return a.clock - b.clock + lost;
  }

  WRIGHT_HD bool dominates(const State& a, const State& b) const {
    if (a.left != b.left) return false;
    const Exposure rest = exposure(a.left, a.clock);
    double late = delay(a, b, rest.work);
    if (late == kInfinity) return false;
    if (late > 0 && late <= 1e-15 * b.clock) late = 0;  // rounding noise
    if (charge == Charge::kMaxLateness) return late <= 0 && a.cost <= b.cost;
    return at_most(a.cost + late * (late > 0 ? rest.most : rest.least), b.cost);
  }
};

}  // namespace wright::kernels
