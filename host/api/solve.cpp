#include "host/api/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "host/api/read.hpp"
#include "host/api/survey.hpp"
#include "host/io/checksum.hpp"
#include "host/io/files.hpp"
#include "host/io/words.hpp"
#include "host/problem/threads.hpp"
#include "host/search/driver.hpp"
#include "host/search/enumeration/exhaustive.hpp"
#include "host/search/enumeration/forecast.hpp"
#include "host/search/tree/branch_and_bound.hpp"
#include "host/search/tree/explorer.hpp"
#include "host/search/tree/local_only.hpp"
#include "host/search/tree/tree_choice.hpp"
#include "host/search/verdict.hpp"
#include "host/search/workers/hardware.hpp"

namespace wright {
namespace {

// Scoring this many is quicker than building the tables of a bound.
constexpr double kRanksNotWorthBounding = 1024;

bool is_search(const std::string& method) { return method == "exhaustive" || method == "bnb"; }

class Solver {
 public:
  Solver(const Setting& setting, const Instance& instance, const Options& options)
      : setting_(setting),
        data_(instance.data()),
        problem_(*data_.problem),
        options_(options),
        team_(setting.team != nullptr ? *setting.team : alone_),
        run_(problem_, options, explore_to_the_end, team_.seat()) {}

  Solved solve() {
    result_.method = choose_method();
    if (options_.start) take_start(*options_.start);
    if (is_search(result_.method))
      search();
    else if (result_.method == problem_.own_search())
      apply_own_search();
    else
      apply_heuristic();
    result_.stats.seconds = earlier_seconds_ + run_.seconds();
    return {std::move(result_), std::move(shard_report_), gpu_fault_};
  }

 private:
  std::string choose_method() const {
    if (options_.method != "auto") return options_.method;
    if (const auto rule = problem_.proving_rule(); rule && !setting_.shard)
      return std::string(*rule);
    if (problem_.ranks() <= kRanksNotWorthBounding) return "exhaustive";
    const bool is_whole =
        !setting_.shard && options_.checkpoint.empty() && options_.backend != Backend::kCuda;
    return std::string(is_whole ? problem_.own_search().value_or("bnb") : "bnb");
  }

  void take_start(const Solution& start) {
    const Evaluation evaluation = problem_.evaluate(start);
    if (evaluation.feasible)
      run_.offer(start, evaluation.objective);
    else
      run_.warn("the start solution is not used: " + evaluation.reason);
  }

  void take_best_schedule() {
    result_.solution = run_.solution();
    if (!result_.solution) return;
    result_.objective = run_.objective();
    result_.schedule = run_.take_schedule();
  }

  void apply_heuristic() {
    if (!options_.checkpoint.empty() && !setting_.identity)
      run_.warn(fmt::format(
          "the rule {} proves this instance without a search, so the checkpoint is not used",
          result_.method));
    if (std::ranges::count(problem_.extra_rules(), result_.method) > 0)
      problem_.run_extra_rule(result_.method, run_);
    else
      problem_.run_heuristic(result_.method, run_);
    const bool proved = options_.method == "auto" || problem_.proving_rule() == result_.method;
    if (!proved) result_.stopped_by = run_.stop_reason();
    take_best_schedule();
    judge(result_, proved ? run_.objective() : -kernels::kInfinity);
  }

  // A schedule comes first, in case the search is stopped.
  void apply_own_search() {
    constexpr std::uint64_t kBriefEffort = 200'000;
    problem_.seed(run_);
    problem_.improver(0)->improve(
        run_, std::min<std::uint64_t>(kBriefEffort, std::pow(problem_.outline().jobs, 3) / 100));
    const bool proved = problem_.run_own_search(run_);
    if (!proved) result_.stopped_by = run_.stop_reason();
    if (!proved && !result_.stopped_by)
      run_.warn(result_.method + " ran out of memory; try a higher --memory-limit");
    take_best_schedule();
    judge(result_, proved ? run_.objective() : problem_.quick_bound());
  }

  // Null if the run was stopped during the set-up.
  std::unique_ptr<Search> make_search(Run& run, TreeChoice& trees, int number) {
    const std::uint64_t seed =
        static_cast<std::uint64_t>(setting_.shard.value_or(Shard{}).index - 1) * team_.size() +
        team_.rank();
    try {
      if (result_.method == "exhaustive")
        return std::make_unique<Exhaustive>(run.problem().enumeration(), run, setting_.lanes);
      auto tree = trees.take(number);
      if (!tree) return nullptr;
      return std::make_unique<BranchAndBound>(std::move(tree), run, seed,
                                              [&trees] { return trees.is_hopeless(); });
    } catch (const TooLarge& limit) {
      if (options_.method != "auto" || setting_.shard)
        throw InputError(data_.name + ": " + limit.what());
      run.warn(fmt::format("{}, so this is a heuristic schedule with a lower bound", limit.what()));
      result_.method = problem_.heuristics().back();
      return std::make_unique<LocalOnly>(run, seed);
    } catch (const InvalidTime&) {
      throw;
    } catch (const InputError& error) {
      throw InputError(data_.name + ": " + error.what());
    }
  }

  bool may_enumerate_instead() const {
    return options_.method == "auto" && result_.method == "bnb" && team_.size() == 1 &&
           options_.checkpoint.empty() && options_.backend != Backend::kCuda;
  }

  Driver::End drive_any_tree(Driver& driver, Run& run) {
    TreeChoice trees(run, setting_.lanes);
    // All shards must cut the same tree, whatever each of them has found.
    if (setting_.shard) {
      if (result_.method == "bnb" && !driver.state().is_planned) {
        std::optional<ShardPlan> plan = plan_shard(run, trees, *setting_.shard);
        if (!plan) return driver.drive(run, nullptr);
        driver.follow(std::move(*plan));
      }
      return driver.drive(run, make_search(run, trees, driver.state().tree).get());
    }
    EnumerationForecast enumeration(run_);
    const Driver::Review review = [&](const SearchState& state, bool has_doubled) {
      const int tree = has_doubled ? trees.review(state.spent.nodes, state.bound) : state.tree;
      return Driver::Verdict{tree, trees.root_bound(),
                             may_enumerate_instead() && enumeration.is_due()};
    };
    for (;;) {
      const Driver::End end =
          driver.drive(run, make_search(run, trees, driver.state().tree).get(), review);
      if (end != Driver::End::kOtherTree) return end;
    }
  }

  Driver::End drive_both(Driver& driver) {
    using End = Driver::End;
    const std::unique_ptr<Problem> relaxation =
        result_.method == "bnb" ? problem_.relaxation() : nullptr;
    if (relaxation && !driver.state().past_relaxation) {
      Run relaxed(*relaxation, run_);
      for (const auto& known : {run_.solution(), driver.state().relaxed_solution})
        if (known) relaxed.offer(*known);
      if (drive_any_tree(driver, relaxed) == End::kGivenUp) return End::kGivenUp;
      // The ranks may hold different schedules of the strict problem, so the leader decides.
      const bool is_enough =
          team_.from_leader(driver.state().bound >= run_.target() ? "yes" : "no") == "yes";
      if (is_enough || driver.stopped_by()) return is_enough ? End::kFinished : End::kStopped;
      driver.leave_relaxation();
    }
    return drive_any_tree(driver, run_);
  }

  void search(const SearchState& abandoned = {}) {
    const SearchIdentity identity = setting_.identity.value_or(
        SearchIdentity{data_.fingerprint, result_.method, setting_.shard.value_or(Shard{})});
    Driver driver(run_, team_, identity, setting_.shard.value_or(Shard{}), setting_.save_requested);
    // A shard that resumes has its schedule, and may have little time.
    if (!setting_.shard || !run_.solution() || !driver.state().is_planned) problem_.seed(run_);
    const Driver::End end = drive_both(driver);
    const SearchState& state = driver.state();
    if (end == Driver::End::kGivenUp) {
      result_.method = "exhaustive";
      run_.set_ceiling(kernels::kInfinity);
      return search(state);
    }
    const bool finished = end == Driver::End::kFinished;
    result_.backend = state.spent.gpus > 0 ? Backend::kCuda : Backend::kCpu;
    if (driver.stopped_by() == Stop::kGpuFault) gpu_fault_ = driver.gpu_fault();
    result_.stats = state.spent;
    add_counts(result_.stats, abandoned.spent);
    earlier_seconds_ = driver.earlier_seconds();
    take_best_schedule();
    judge(result_, std::max(state.bound, abandoned.bound));

    const bool proved = result_.status == Status::kOptimal || result_.status == Status::kInfeasible;
    // Enumeration promises every solution and its tie rule, so it says when it stopped short.
    if (!proved || (result_.method == "exhaustive" && !finished)) {
      if (driver.is_within_gap(run_))
        result_.stopped_by = Stop::kGap;
      else if (!finished)
        result_.stopped_by = driver.stopped_by();
    }
    if (setting_.shard) report_as_shard(driver, finished);
  }

  // What a shard has proved holds for its share alone.
  void report_as_shard(const Driver& driver, bool finished) {
    const SearchState& state = driver.state();
    Checksum id;
    id.add(to_bytes(std::vector{data_.fingerprint, result_.method, driver.split_id()}));
    const bool is_winner =
        result_.objective &&
        state.best.objective <= *result_.objective + optimality_tolerance(*result_.objective) / 5;
    shard_report_ = {*setting_.shard,
                     driver.split_id().empty() ? "" : id.hex(),
                     finished,
                     state.bound,
                     is_winner ? std::optional(state.best) : std::nullopt,
                     finished ? 1 : driver.fraction_done()};
    judge(result_, problem_.quick_bound());
    result_.status = result_.solution ? Status::kFeasible : Status::kUnknown;
  }

  const Setting& setting_;
  const Instance::Data& data_;
  const Problem& problem_;
  const Options& options_;
  Team alone_;
  Team& team_;
  Run run_;
  Result result_;
  double earlier_seconds_ = 0;
  std::optional<ShardReport> shard_report_;
  std::string gpu_fault_;
};

}  // namespace

void check_options(const Setting& setting, const Instance& instance, const Options& options) {
  std::vector<std::string_view> methods = instance.data().problem->heuristics();
  if (const auto own = instance.data().problem->own_search()) methods.insert(methods.begin(), *own);
  std::ranges::copy(instance.data().problem->extra_rules(), std::back_inserter(methods));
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
  if (std::isnan(options.gap) || options.gap < 0 || options.gap > 1)
    throw InputError(
        fmt::format("gap is {}; it must be from 0 to 1 (write 1% as 0.01)", options.gap));
  if (!(options.checkpoint_every >= 0))
    throw InputError(fmt::format("the checkpoint interval is {}; it must be at least 0",
                                 options.checkpoint_every));
  if ((setting.shard || !options.checkpoint.empty()) && options.method != "auto" &&
      !is_search(options.method))
    throw InputError("checkpoints and shards need the method auto, exhaustive or bnb");
  if (options.backend == Backend::kCuda) require_gpus();
}

Solved solve_in(const Setting& setting, const Instance& instance, const Options& options) {
  if (asks_for_list(options)) return list_in(setting, instance, options);
  naming(instance.name(), [&] { check_options(setting, instance, options); });
  try {
    return Solver(setting, instance, options).solve();
  } catch (const InvalidTime& error) {
    throw InputError(instance.name() + ": " + error.what());
  }
}

void Solved::require_no_fault() const {
  if (!gpu_fault.empty())
    throw BackendFailed(gpu_fault + "; the cuda back end has no GPU left", result);
}

Result solve_with(const Instance& instance, const Options& options, Lanes lanes) {
  Solved solved = solve_in({.lanes = lanes}, instance, options);
  solved.require_no_fault();
  return std::move(solved.result);
}

Result solve(const Instance& instance, const Options& options) {
  return solve_with(instance, options, Lanes::kVector);
}

}  // namespace wright
