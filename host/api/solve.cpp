#include "host/api/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "host/api/instance_data.hpp"
#include "host/io/files.hpp"
#include "host/io/words.hpp"
#include "host/search/exhaustive.hpp"
#include "host/search/hardware.hpp"
#include "host/search/threads.hpp"

namespace wright {
namespace {

constexpr double kSliceSeconds = 0.25;

void check_options(const Instance& instance, const Options& options) {
  std::vector<std::string_view> methods = instance.data().problem->heuristics();
  methods.insert(methods.begin(), {"auto", "exhaustive"});
  if (std::ranges::find(methods, options.method) == methods.end())
    throw InputError(fmt::format("method is {}{}; for this instance it must be one of {}",
                                 quote(options.method), did_you_mean(options.method, methods),
                                 fmt::join(methods, ", ")));
  if (options.threads < 0 || options.threads > kMostThreads)
    throw InputError(fmt::format("threads is {}; it must be from 1 to {}, or 0 for every core",
                                 options.threads, kMostThreads));
  if (options.time_limit && !(*options.time_limit >= 0))
    throw InputError(
        fmt::format("the time limit is {}; it must be at least 0", *options.time_limit));
  if (options.backend == Backend::kCuda) require_gpus();
}

std::optional<double> if_finite(double value) {
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

// `bound` is infinite when nothing is left to search, and minus infinity when nothing is known.
void conclude(const Problem& problem, const Run& run, double bound, Result& result) {
  result.solution = run.solution();
  result.lower_bound = if_finite(bound);
  if (!result.solution) {
    result.status = bound == kernels::kInfinity ? Status::kInfeasible : Status::kUnknown;
    return;
  }
  Evaluation evaluation = problem.evaluate(*result.solution);
  const double objective = evaluation.objective;
  const bool proved = bound >= objective - optimality_tolerance(objective) / 2;
  result.status = proved ? Status::kOptimal : Status::kFeasible;
  result.objective = objective;
  result.schedule = std::move(evaluation.schedule);
  if (proved) result.lower_bound = objective;
  if (result.lower_bound) result.gap = relative_gap(objective, *result.lower_bound);
}

void drive(const Problem& problem, Search& search, Run& run, Result& result) {
  const double quick_bound = problem.quick_bound();
  Progress progress;
  do {
    search.advance(run.seconds() + kSliceSeconds);
    search.describe(progress);
    progress.seconds = run.seconds();
    progress.objective = if_finite(run.objective());
    progress.lower_bound =
        if_finite(std::min(std::max(quick_bound, search.lower_bound()), run.objective()));
    if (run.options().on_progress) run.options().on_progress(progress);
  } while (!search.finished() && !run.stopped());
  conclude(problem, run, std::max(quick_bound, search.lower_bound()), result);
  if (!search.finished()) result.stopped_by = run.stop_reason();
  result.backend = search.backend();
  result.stats = {
      .evaluated = progress.evaluated, .nodes = progress.nodes, .threads = run.threads()};
}

}  // namespace

Result solve_with(const Instance& instance, const Options& options, Lanes lanes) {
  const Problem& problem = *instance.data().problem;
  Run run(problem, options);
  check_options(instance, options);
  Result result{.method = options.method};
  if (options.method == "auto" || options.method == "exhaustive") {
    result.method = "exhaustive";
    Exhaustive search(naming(instance.name(), [&] { return problem.enumeration(); }), run, lanes);
    problem.seed(run);
    drive(problem, search, run, result);
  } else {
    problem.run_heuristic(options.method, run);
    conclude(problem, run, -kernels::kInfinity, result);
    result.stopped_by = run.stop_reason();
  }
  result.stats.seconds = run.seconds();
  return result;
}

Result solve(const Instance& instance, const Options& options) {
  return solve_with(instance, options, Lanes::kVector);
}

}  // namespace wright
