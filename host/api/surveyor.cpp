// Runs the searches that answer a question. A list starts with an ordinary solve, because the
// optimum says how far up to look. Every answer then comes from passes that give solutions to a
// Collector.
#include "host/api/surveyor.hpp"

#include <fmt/format.h>

#include "host/io/checksum.hpp"
#include "host/io/clock_text.hpp"
#include "host/search/driver.hpp"
#include "host/search/enumeration/exhaustive.hpp"
#include "host/search/enumeration/forecast.hpp"
#include "host/search/questions/answers.hpp"
#include "host/search/questions/sieves.hpp"
#include "host/search/tree/tree_walk.hpp"
#include "host/search/verdict.hpp"
#include "host/search/workers/hardware.hpp"

namespace wright {
namespace {

constexpr double kRanksNotWorthATree = 1e5;
constexpr std::uint64_t kNodesWorthSaving = 50'000'000;
constexpr double kRanksWorthAForecast = 1e8;

// Checkpoints and shards of different questions must not mix.
std::string name_of_search(const std::string& method, const Question& question) {
  Checksum id;
  id.add(to_bytes(question));
  return fmt::format("{} for {} {}", method,
                     std::array{"list", "count", "landscape", "front"}[question.kind],
                     id.hex().substr(0, 8));
}

std::string size_text(double ranks) {
  return std::isfinite(ranks) ? fmt::format("about {:.3g} solutions", ranks)
                              : "over 1e+308 solutions";
}

class Surveyor {
 public:
  Surveyor(const Setting& setting, const Instance& instance, const Options& options,
           const Question& question)
      : setting_(setting),
        instance_(instance),
        problem_(*instance.data().problem),
        options_(options),
        question_(question),
        team_(setting.team != nullptr ? *setting.team : alone_),
        run_(problem_, options, explore_to_the_end, team_.seat()),
        method_(choose_method()),
        identity_{instance.data().fingerprint, name_of_search(method_, question),
                  setting.shard.value_or(Shard{})},
        collector_(question, run_, team_.size() > 1),
        driver_(run_, team_, identity_, identity_.shard, setting.save_requested) {
    driver_.collect_in(collector_);
  }

  Solved answer() {
    if (method_ == "exhaustive") of_instance([&] { forecast(); });
    const bool resumes = !driver_.state().findings.empty();
    if (resumes) collector_.restore(driver_.state().findings);
    if (question_.kind == Question::kFront)
      trade_off_ = problem_.trade_off(question_.objectives[0], question_.objectives[1]);
    if (!resumes && !start()) return finish();
    of_instance([&] {
      do {
        is_complete_ = drive_pass();
      } while (is_complete_ && begin_higher_pass());
    });
    Result& result = solved_.result;
    result.stats = driver_.state().spent;
    result.stats.seconds = driver_.earlier_seconds() + run_.seconds();
    result.stopped_by = is_complete_ ? std::nullopt : driver_.stopped_by();
    if (result.stopped_by == Stop::kGpuFault) solved_.gpu_fault = driver_.gpu_fault();
    bound_ = std::max(bound_, collector_.pass().optimum);
    return finish();
  }

 private:
  void of_instance(const std::function<void()>& action) const try {
    action();
  } catch (const InputError& error) {
    throw InputError(instance_.name() + ": " + error.what());
  }

  std::string choose_method() const {
    if (question_.kind == Question::kLandscape) return "exhaustive";
    if (options_.method != "auto") return options_.method;
    return question_.is_list() && problem_.ranks() <= kRanksNotWorthATree ? "exhaustive" : "bnb";
  }

  // Says at once if scoring every solution will take long, and refuses if no limit would end it.
  void forecast() {
    constexpr double kSecondsWorthAWarning = 60;
    require_ranks_for_all(problem_);
    if (problem_.ranks() < kRanksWorthAForecast) return;
    Run trial(problem_, run_);
    Collector sample({.kind = Question::kLandscape}, trial, false);
    const int threads = run_.threads() * team_.size();
    const double seconds =
        from_leader(seconds_to_enumerate(*problem_.enumeration(), sample.range_scan()) / threads /
                    identity_.shard.count);
    if (seconds < std::min(kSecondsWorthAWarning, options_.time_limit.value_or(kernels::kInfinity)))
      return;
    const std::string message =
        fmt::format("it has {}, and scoring {} would take about {} on {} CPU thread{}",
                    size_text(problem_.ranks()), setting_.shard ? "this shard's share" : "them all",
                    duration_text(seconds), threads, threads == 1 ? "" : "s");
    // A GPU's speed is not known beforehand, so it gets the benefit of the doubt.
    const bool has_gpus =
        seconds > kSecondsInDay && options_.backend != Backend::kCpu && !listed_gpus().gpus.empty();
    if (from_leader(seconds / (has_gpus ? 1000 : 1)) > kSecondsInDay && !options_.time_limit &&
        options_.checkpoint.empty())
      throw InputError(message + "; to start anyway, give --time-limit or --checkpoint");
    run_.warn(instance_.name() + ": " + message);
  }

  double from_leader(double value) {
    return ByteReader(team_.from_leader(to_bytes(value))).next<double>();
  }

  // Sets up the first pass. False if there is none.
  bool start() {
    if (question_.kind == Question::kFront) {
      Findings found;
      of_instance([&] {
        trade_off_->explore(run_, [&](const Found& each) { return found.offer(question_, each); });
      });
      collector_.add(found);
    }
    const bool needs_optimum = question_.kind == Question::kWithin ||
                               (question_.kind == Question::kBest && method_ == "bnb");
    if (!needs_optimum) {
      collector_.begin({});
      return true;
    }
    if (!prove_optimum()) return false;
    const double optimum = from_leader(run_.objective());
    const double highest = optimum + question_.margin * std::abs(optimum);
    collector_.begin(
        {optimum, std::nextafter(highest + optimality_tolerance(highest), kernels::kInfinity)});
    // A first pass for the optima alone often fills the list, but costs as much as the proof did.
    if (question_.kind == Question::kBest &&
        from_leader(solved_.result.stats.nodes > kNodesWorthSaving ? 1 : 0) > 0) {
      of_instance([&] { listing_ = problem_.listing(run_); });
      raise_ceiling();
    }
    return true;
  }

  // Each shard proves the optimum for itself, in the quickest way.
  bool prove_optimum() {
    Options first = options_;
    first.best = 0;
    first.all_optima = false;
    first.within.reset();
    if (setting_.shard) first.method = "auto";
    if (first.time_limit) first.time_limit = std::max(*first.time_limit - run_.seconds(), 0.0);
    solved_ = solve_in({setting_.lanes, std::nullopt, &team_, setting_.save_requested, identity_},
                       instance_, first);
    const Result& result = solved_.result;
    if (result.solution) run_.offer(*result.solution);
    is_complete_ = result.status == Status::kInfeasible;
    bound_ = is_complete_ ? kernels::kInfinity : result.lower_bound.value_or(bound_);
    driver_.begin_anew(result.stats);
    if (!result.stopped_by && result.status == Status::kFeasible)
      throw InputError(instance_.name() +
                       ": its optimum cannot be proved at this size, so it has no exact list");
    return from_leader(result.status == Status::kOptimal && !result.stopped_by ? 1 : 0) > 0;
  }

  bool drive(Search* search) { return driver_.drive(run_, search) == Driver::End::kFinished; }

  bool drive_pass() try {
    if (question_.kind == Question::kFront) {
      std::vector<ValuePair> known;
      for (const Found& found : collector_.findings().kept)
        known.push_back(levels_of(found.values));
      const TradeOff::Tree tree = trade_off_->tree(known, method_ == "bnb", run_);
      TreeWalk walk(tree.tree, run_, front_sieves(tree, method_ == "bnb", collector_, run_));
      return drive(&walk);
    }
    if (method_ == "exhaustive") {
      Exhaustive all(problem_.enumeration(), run_, setting_.lanes, &collector_);
      return drive(&all);
    }
    if (!listing_ || listing_->valid_below() < run_.cutoff()) listing_ = problem_.listing(run_);
    if (!listing_ || run_.stopped()) return drive(nullptr);
    TreeWalk walk(listing_->tree(), run_, list_sieves(*listing_, collector_, run_));
    return drive(&walk);
  } catch (const RunStopped&) {
    return drive(nullptr);
  }

  // The K-th best value is not known, and a tree grows steeply with its cutoff. So the ceiling
  // rises from the optimum until a pass fills the list. How far the root's bound is off gives the
  // scale.
  bool begin_higher_pass() {
    const double ceiling = collector_.pass().ceiling;
    if (question_.kind != Question::kBest || ceiling == kernels::kInfinity ||
        ListEnd::of(question_, collector_.findings()).ties_to <= ceiling)
      return false;
    raise_ceiling();
    return true;
  }

  void raise_ceiling() {
    const auto [optimum, ceiling] = collector_.pass();
    const double root_bound =
        listing_ ? listing_->tree()->bound(Replay(*listing_->tree()).last(), optimum) : optimum;
    const double scale = std::max(std::abs(optimum), 1.0);
    const double root_gap = std::clamp(optimum - root_bound, 0.0, scale);
    const double height = from_leader(std::max(
        {4 * (ceiling - optimum), root_gap / 16, 1e-7 * scale, 1.5 * problem_.objective_step()}));
    driver_.begin_anew(driver_.state().spent);
    collector_.begin({optimum, height > 8 * scale ? kernels::kInfinity : optimum + height});
  }

  // The plain evaluator scores each solution again, and its values are the ones shown.
  Findings confirmed(Findings findings) const {
    for (Found found : std::exchange(findings.kept, {})) {
      if (question_.is_list()) {
        found.values.first =
            confirmed_evaluation(problem_, found.solution, found.values.first).objective;
      } else {
        found.values = trade_off_->confirmed(found.solution, found.values);
      }
      findings.offer(question_, std::move(found));
    }
    return findings;
  }

  void finish_list(const Survey& survey, Result& result) const {
    const Found* first = first_listed(survey.findings);
    if (first != nullptr && is_complete_ &&
        first->values.first < bound_ - 2 * optimality_tolerance(bound_))
      throw std::logic_error("the list holds a schedule below the proved optimum");
    const bool shows_first = first != nullptr && (is_complete_ || setting_.shard ||
                                                  first->values.first < run_.objective());
    result.solution = shows_first ? first->solution : run_.solution();
    if (result.solution) {
      Evaluation evaluation = problem_.evaluate(*result.solution);
      result.objective = evaluation.objective;
      result.schedule = std::move(evaluation.schedule);
    }
    put_list(survey, result);
    // A run that was stopped before its list began still knows one solution that belongs there.
    const bool belongs =
        question_.kind == Question::kBest || std::isfinite(collector_.pass().optimum);
    if (first == nullptr && result.solution && belongs && !setting_.shard) {
      result.count = "1";
      if (question_.most_shown > 0) result.solutions = {{*result.objective, *result.solution}};
    }
    judge_list(result, is_complete_ && !setting_.shard, bound_);
  }

  Solved finish() {
    Result& result = solved_.result;
    of_instance([&] {
      solved_.survey = Survey{question_, confirmed(collector_.findings()), is_complete_};
      if (question_.is_list()) finish_list(*solved_.survey, result);
    });
    result.method = method_;
    result.backend = result.stats.gpus > 0 ? Backend::kCuda : Backend::kCpu;
    if (setting_.shard) {
      solved_.shard = {*setting_.shard, driver_.split_id(),
                       is_complete_,    bound_,
                       std::nullopt,    is_complete_ ? 1 : driver_.fraction_done()};
    }
    return std::move(solved_);
  }

  const Setting& setting_;
  const Instance& instance_;
  const Problem& problem_;
  const Options& options_;
  const Question& question_;
  Team alone_;
  Team& team_;
  Run run_;
  std::string method_;
  SearchIdentity identity_;
  Collector collector_;
  Driver driver_;
  std::unique_ptr<Listing> listing_;
  std::unique_ptr<TradeOff> trade_off_;
  double bound_ = problem_.quick_bound();  // on the optimum
  bool is_complete_ = false;
  Solved solved_;
};

}  // namespace

void require_ranks_for_all(const Problem& problem) {
  constexpr double kBillion = 1e9;
  const double ranks = problem.ranks();
  if (ranks > 0x1p63)
    throw TooLarge(
        fmt::format("it has {}. Even at a billion a second, scoring them all would take {}; the "
                    "limit is 2^63 solutions",
                    size_text(ranks), duration_text(std::min(ranks, 1e308) / kBillion)));
}

Solved run_survey(const Setting& setting, const Instance& instance, const Options& options,
                  const Question& question) {
  return Surveyor(setting, instance, options, question).answer();
}

}  // namespace wright
