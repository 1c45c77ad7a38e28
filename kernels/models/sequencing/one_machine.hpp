// The tree for one machine with the learning curves of Li, Jiang and Ruiz (2018). A job's pace is
// max(factor of its position × f(W), threshold), where W is the work counted before it. The bounds
// and the dominance rest on f being convex and falling. Lists and counts do not use this tree.
#pragma once

#include "kernels/core/convex_curve.hpp"
#include "kernels/core/job_set.hpp"
#include "kernels/core/math.hpp"

namespace wright::kernels {

struct OneMachine {
  static constexpr int kEnumerationDepth = kMostEnumeratedJobs;

  // Makespan is kLatest with due dates of 0. Total completion is kSumOfEnds with weights of 1.
  enum class Charge : std::uint8_t { kSumOfEnds, kLatest, kSumOfTardiness };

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
  Table<SortedJob> shortest_first;
  Table<std::uint8_t> by_priority;  // by time per weight, or by due date
  ConvexCurve work_curve;           // f(W)
  // From this W on, a state with more actual work behind it still has more after any job.
  double steady_work;
  int spread;  // stages for each number of jobs placed, so that a stage fits one block

  WRIGHT_HD double pace_at(int position, double work) const {
    const double by_position = tables[positions][position].factor;
    if (by_position <= threshold) return threshold;
    return greater(by_position * portable_pow(work_scale * (work - work_origin), work_exponent),
                   threshold);
  }

  WRIGHT_HD State root() const {
    return {first_bits(jobs), 0, charge == Charge::kLatest ? -kInfinity : 0.0, 0, pace_at(0, 0)};
  }

  WRIGHT_HD int choices(const State& state) const { return count_bits(state.left); }
  WRIGHT_HD bool complete(const State& state) const { return state.left == 0; }
  WRIGHT_HD double objective(const State& state) const { return state.cost; }
  WRIGHT_HD Rank ranks_below(const State& state, int /*choice*/) const {
    return factorial(choices(state) - 1);
  }
  WRIGHT_HD Fork fork(const State& /*state*/) const { return {}; }

  WRIGHT_HD double cost_after(double cost, const Job& job, double end) const {
    if (charge == Charge::kSumOfEnds) return cost + job.weight * end;
    if (charge == Charge::kLatest) return greater(cost, end - job.due_date);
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

  WRIGHT_HD int stages() const { return jobs * spread; }
  WRIGHT_HD int most_children(int stage) const { return jobs - stage / spread; }

  WRIGHT_HD int stage(const State& state) const {
    return (jobs - choices(state)) * spread + static_cast<int>(merge_key(state) & (spread - 1));
  }

  // Shortest-first gives the earliest possible k-th end, for every k. To see this, swap two
  // neighbours so that the shorter is first. The pair ends no later, because f is convex. It leaves
  // no less W, because β never falls. If W sums actual times, we count them at the present pace.
  // Paces only fall, so that overstates W and keeps the bound low.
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
  // weighted sum of those means on the work clock. That clock is concave, so a job's mean is no
  // less than the average of its start and its end.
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

  // Take the k jobs that are due first. The last of them to end ends no sooner than the k-th end,
  // nor before all their work is done. For total tardiness, sorted ends against sorted due dates
  // give the least sum, because tardiness is convex.
  WRIGHT_HD double due_date_bound(const State& state, const Outlook& outlook) const {
    WorkClock clock{outlook, state.clock};
    double latest = -kInfinity;
    double paired = 0;
    in_priority_order(state.left, [&](int k, const Job& job) {
      latest = greater(latest, greater(clock.add(job.time), outlook.ends[k]) - job.due_date);
      paired += greater(outlook.ends[k] - job.due_date, 0.0);
    });
    return charge == Charge::kLatest ? greater(state.cost, latest)
                                     : state.cost + greater(paired, latest);
  }

  WRIGHT_HD double bound(const State& state, double /*cutoff*/) const {
    Outlook outlook;
    look_ahead(state, outlook);
    return charge == Charge::kSumOfEnds ? weighted_bound(state, outlook)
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
      const bool always = charge == Charge::kSumOfEnds || job.due_date <= clock;
      sum = {sum.least + (always ? job.weight : 0.0), sum.most + job.weight, sum.work + job.time};
    }
    return sum;
  }

  WRIGHT_HD double merge_order(const State& state) const {
    if (charge == Charge::kLatest) return state.clock;
    return state.cost + state.clock * exposure(state.left, state.clock).least;
  }

  // How much later any remaining job can end after `a` than after `b`, at most. If `a` has less W
  // it is slower, but never by more than now, because f is convex. If W sums actual times, each
  // unit of time that `a` loses also narrows the difference in W by β. Past steady_work that
  // difference never changes sign, which limits the loss.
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
    if (charge == Charge::kLatest) return late <= 0 && a.cost <= b.cost;
    return at_most(a.cost + late * (late > 0 ? rest.most : rest.least), b.cost);
  }
};

}  // namespace wright::kernels
