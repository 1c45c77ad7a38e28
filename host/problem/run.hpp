// What all the threads of one solve share: the clock, the limits and the best schedule so far.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <mutex>

#include "host/problem/problem.hpp"
#include "host/problem/threads.hpp"
#include "kernels/core/model.hpp"

namespace wright {

using kernels::optimality_tolerance;

inline std::optional<double> if_finite(double value) {
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

// (objective - bound) / |objective|; 0 if they agree, and nothing if that would divide by zero.
std::optional<double> relative_gap(double objective, double bound);

// Two scorings of this schedule may differ by this much.
double resolution(const Problem&, const Evaluation&);

// The plain evaluator's result. It is an internal error if that disagrees with `objective`.
Evaluation confirmed_evaluation(const Problem&, const Solution&, double objective);

class Stopwatch {
 public:
  double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
  }

 private:
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
};

class Run {
 public:
  // Searches a whole tree on the calling thread, and offers what it finds to the run.
  using TreeSolver = void (*)(const SearchTree&, Run&);

  Run(const Problem& problem, const Options& options, TreeSolver, Seat seat = {});

  // With the clock and limits of another run, but none of its schedules.
  Run(const Problem& problem, const Run& other)
      : Run(problem, other.options_, other.tree_solver_, other.seat_) {
    clock_ = other.clock_;
  }

  const Problem& problem() const { return problem_; }
  const Options& options() const { return options_; }
  int threads() const { return threads_; }
  Seat seat() const { return seat_; }
  double seconds() const { return clock_.seconds(); }
  std::optional<Stop> stop_reason() const;
  bool stopped() const { return stop_reason().has_value(); }
  StopCheck stop_check() const {
    return StopCheck([this] { return stopped(); });
  }
  void warn(const std::string& message) const;
  // For a heuristic that solves a restricted problem exactly.
  void solve_tree(const SearchTree& tree) { tree_solver_(tree, *this); }

  // Keeps the solution if the plain evaluator finds it feasible and better.
  void offer(const Solution&);
  // The same, but a stop ends a long evaluation. A run with no solution yet allows it a moment
  // more.
  void offer_unless_stopped(const Solution&);
  // Like offer, but it is an internal error if the evaluator disagrees with `objective`.
  void offer(const Solution&, double objective);
  // Like offer, but it also replaces a solution that is equally good.
  void adopt(const Solution&, double objective);

  // Infinite while there is no solution.
  double objective() const { return objective_.load(std::memory_order_relaxed); }
  std::optional<Solution> solution() const;
  // That solution's schedule. Call it when the run is over.
  std::vector<Activity> take_schedule() { return std::move(schedule_); }
  // A bound that reaches this proves the objective, to the gap asked for.
  double target() const { return target_.load(std::memory_order_relaxed); }
  // The searches prune at this: the target, or the ceiling if that is lower.
  double cutoff() const { return std::min(target(), ceiling_); }
  // A ceiling limits one pass of the search. Set it only while no search is at work.
  void set_ceiling(double ceiling) { ceiling_ = ceiling; }
  // For a search that wants more than the best. From now on only this moves the target.
  void hold_target(double target) {
    holds_target_ = true;
    target_.store(target, std::memory_order_relaxed);
  }
  bool holds_target() const { return holds_target_; }

 private:
  void keep(const Solution&, Evaluation, double slack);

  const Problem& problem_;
  const Options& options_;
  TreeSolver tree_solver_;
  Seat seat_;
  int threads_;
  Stopwatch clock_;
  std::atomic<double> objective_ = kernels::kInfinity;
  std::atomic<double> target_ = kernels::kInfinity;
  std::atomic<bool> holds_target_ = false;
  double ceiling_ = kernels::kInfinity;
  mutable std::mutex mutex_;
  double stop_noticed_at_ = kernels::kInfinity;
  std::optional<Solution> solution_;
  std::vector<Activity> schedule_;
};

}  // namespace wright
