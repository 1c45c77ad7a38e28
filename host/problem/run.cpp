#include "host/problem/run.hpp"

#include <fmt/core.h>

#include <cmath>

#include "host/problem/threads.hpp"

namespace wright {

std::optional<double> relative_gap(double objective, double bound) {
  if (std::abs(objective - bound) <= optimality_tolerance(objective)) return 0;
  if (objective == 0) return std::nullopt;
  return (objective - bound) / std::abs(objective);
}

double resolution(const Problem& problem, const Evaluation& evaluation) {
  double horizon = 0;
  for (const Activity& activity : evaluation.schedule) horizon = std::max(horizon, activity.end);
  return optimality_tolerance(evaluation.objective) + 1e-13 * problem.cancellation() * horizon;
}

Evaluation confirmed_evaluation(const Problem& problem, const Solution& solution,
                                double objective) {
  Evaluation evaluation;
  try {
    evaluation = problem.evaluate(solution);
  } catch (const InvalidTime&) {
    throw;
  } catch (const InputError& error) {
    evaluation = {.feasible = false, .reason = error.what()};
  }
  if (!evaluation.feasible)
    throw std::logic_error("the evaluator rejects a schedule from the search: " +
                           evaluation.reason);
  if (!(std::abs(evaluation.objective - objective) <= resolution(problem, evaluation)))
    throw std::logic_error(fmt::format("the search scored a schedule {}, but the evaluator {}",
                                       objective, evaluation.objective));
  return evaluation;
}

Run::Run(const Problem& problem, const Options& options, TreeSolver tree_solver, Seat seat)
    : problem_(problem),
      options_(options),
      tree_solver_(tree_solver),
      seat_(seat),
      threads_(options.threads > 0 ? options.threads : fair_threads(seat)) {}

std::optional<Stop> Run::stop_reason() const {
  if (options_.stop.stop_requested()) return Stop::kInterrupt;
  if (options_.time_limit && seconds() >= *options_.time_limit) return Stop::kTimeLimit;
  return std::nullopt;
}

void Run::warn(const std::string& message) const {
  if (options_.on_warning) options_.on_warning(message);
}

void Run::offer(const Solution& solution) {
  Evaluation evaluation = problem_.evaluate(solution);
  if (evaluation.feasible) keep(solution, std::move(evaluation), 0);
}

void Run::offer_unless_stopped(const Solution& solution) try {
  constexpr double kGraceSeconds = 0.25;
  const auto must_stop = [this] {
    if (!stopped()) return false;
    const std::scoped_lock lock(mutex_);
    stop_noticed_at_ = std::min(stop_noticed_at_, seconds());
    return solution_ || seconds() > stop_noticed_at_ + kGraceSeconds;
  };
  Evaluation evaluation = problem_.evaluate_or_stop(solution, StopCheck(must_stop));
  if (evaluation.feasible) keep(solution, std::move(evaluation), 0);
} catch (const RunStopped&) {
  return;
}

void Run::offer(const Solution& solution, double objective) {
  if (objective < this->objective())
    keep(solution, confirmed_evaluation(problem_, solution, objective), 0);
}

void Run::adopt(const Solution& solution, double objective) {
  keep(solution, confirmed_evaluation(problem_, solution, objective),
       optimality_tolerance(objective) / 10);
}

std::optional<Solution> Run::solution() const {
  const std::scoped_lock lock(mutex_);
  return solution_;
}

void Run::keep(const Solution& solution, Evaluation evaluation, double slack) {
  const double objective = evaluation.objective;
  const std::scoped_lock lock(mutex_);
  if (objective >= this->objective() + slack) return;
  solution_ = solution;
  schedule_ = std::move(evaluation.schedule);
  objective_.store(objective, std::memory_order_relaxed);
  if (holds_target_) return;
  // A hair inside the gap asked for, so that rounding never reports a larger one.
  const double within_gap = objective - options_.gap * (1 - 1e-9) * std::abs(objective);
  target_.store(std::min(kernels::Cutoff{target()}.after(objective).value, within_gap),
                std::memory_order_relaxed);
}

}  // namespace wright
