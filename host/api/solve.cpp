#include "host/api/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "host/api/instance_data.hpp"
#include "host/io/files.hpp"
#include "host/io/words.hpp"
#include "host/search/branch_and_bound.hpp"
#include "host/search/exhaustive.hpp"
#include "host/search/hardware.hpp"
#include "host/search/local_only.hpp"
#include "host/search/threads.hpp"

namespace wright {
namespace {

constexpr double kSliceSeconds = 0.25;
// Scoring this many is quicker than building the tables of a bound.
constexpr double kRanksNotWorthBounding = 1024;

void check_options(const Instance& instance, const Options& options) {
  std::vector<std::string_view> methods = instance.data().problem->heuristics();
  methods.insert(methods.begin(), {"auto", "exhaustive", "bnb"});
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
  if (!(options.gap >= 0 && options.gap <= 1))
    throw InputError(
        fmt::format("gap is {}; it must be from 0 to 1 (write 1% as 0.01)", options.gap));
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

class Solver {
 public:
  Solver(const Instance& instance, const Options& options, Lanes lanes)
      : problem_(*instance.data().problem),
        options_(options),
        lanes_(lanes),
        run_(problem_, options) {}

  Result solve() {
    result_.method = choose_method();
    result_.stats.threads = run_.threads();
    if (options_.start) take_start(*options_.start);
    if (result_.method == "exhaustive" || result_.method == "bnb")
      search();
    else
      apply_heuristic();
    result_.stats.seconds = run_.seconds();
    return std::move(result_);
  }

 private:
  std::string choose_method() const {
    if (options_.method != "auto") return options_.method;
    if (const auto rule = problem_.proving_rule()) return std::string(*rule);
    return problem_.ranks() <= kRanksNotWorthBounding ? "exhaustive" : "bnb";
  }

  void take_start(const Solution& start) {
    const Evaluation evaluation = problem_.evaluate(start);
    if (evaluation.feasible)
      run_.offer(start, evaluation.objective);
    else
      run_.warn("the start solution is not used: " + evaluation.reason);
  }

  void apply_heuristic() {
    problem_.run_heuristic(result_.method, run_);
    const bool proved = problem_.proving_rule() == result_.method;
    conclude(problem_, run_, proved ? run_.objective() : -kernels::kInfinity, result_);
    if (!proved) result_.stopped_by = run_.stop_reason();
  }

  // Null if the run was stopped during the set-up.
  std::unique_ptr<Search> make_search(Run& run) {
    const Problem& problem = run.problem();
    try {
      if (result_.method == "exhaustive")
        return std::make_unique<Exhaustive>(problem.enumeration(), run, lanes_);
      auto tree = problem.search_tree(run);
      if (!tree) return nullptr;
      if (lanes_ == Lanes::kScalar) tree->use_scalar_lanes();
      return std::make_unique<BranchAndBound>(problem, std::move(tree), run);
    } catch (const TooLarge& limit) {
      if (options_.method != "auto") throw;
      run.warn(fmt::format("{}, so this is a heuristic schedule with a lower bound", limit.what()));
      result_.method = problem.heuristics().back();
      return std::make_unique<LocalOnly>(problem, run);
    }
  }

  void search() {
    problem_.seed(run_);
    bound_ = problem_.quick_bound();
    const std::unique_ptr<Problem> relaxation =
        result_.method == "bnb" ? problem_.relaxation() : nullptr;
    bool finished = false;
    if (relaxation) {
      Run relaxed(*relaxation, run_);
      if (run_.solution()) relaxed.offer(*run_.solution());
      drive(relaxed);
    }
    if (!relaxation || (bound_ < run_.target() && !run_.stopped())) finished = drive(run_);
    conclude(problem_, run_, bound_, result_);
    const bool proved = result_.status == Status::kOptimal || result_.status == Status::kInfeasible;
    // Enumeration promises every solution and its tie rule, so it says when it stopped short.
    if (proved && (result_.method != "exhaustive" || finished)) return;
    if (within_gap())
      result_.stopped_by = Stop::kGap;
    else if (!finished)
      result_.stopped_by = run_.stop_reason();
  }

  bool within_gap() const { return options_.gap > 0 && bound_ >= run_.target(); }

  // Searches the run's problem, which may be a relaxation. True if the search came to its end.
  bool drive(Run& run) {
    const std::unique_ptr<Search> search = make_search(run);
    const Stats before = result_.stats;
    while (search) {
      search->advance(run.seconds() + kSliceSeconds);
      if (&run != &run_ && run.solution()) run_.offer(*run.solution());
      bound_ = std::max(bound_, search->lower_bound());
      Progress progress{run.seconds(), if_finite(run_.objective()),
                        if_finite(std::min(bound_, run_.objective()))};
      search->describe(progress);
      result_.backend = search->backend();
      result_.stats.evaluated = progress.evaluated += before.evaluated;
      result_.stats.nodes = progress.nodes += before.nodes;
      if (options_.on_progress) options_.on_progress(progress);
      if (search->finished() || run.stopped() || within_gap()) return search->finished();
    }
    return false;
  }

  const Problem& problem_;
  const Options& options_;
  Lanes lanes_;
  Run run_;
  double bound_ = 0;
  Result result_;
};

}  // namespace

Result solve_with(const Instance& instance, const Options& options, Lanes lanes) {
  return naming(instance.name(), [&] {
    check_options(instance, options);
    return Solver(instance, options, lanes).solve();
  });
}

Result solve(const Instance& instance, const Options& options) {
  return solve_with(instance, options, Lanes::kVector);
}

}  // namespace wright
