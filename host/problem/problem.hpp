// The host side of a model: what it offers to the searches, the readers and the reports.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "host/problem/listing.hpp"
#include "wright/wright.hpp"

namespace wright {

class Enumeration;
class Run;

// The instance is valid, but beyond what this method supports.
class TooLarge : public InputError {
 public:
  using InputError::InputError;
};

// The user's formula gives no valid time in some schedule.
class InvalidTime : public InputError {
 public:
  using InputError::InputError;
};

// Long work throws this to give up, because the run has been stopped.
class RunStopped : public std::exception {};

// Lets long work notice a stop without asking at every step.
class StopCheck {
 public:
  explicit StopCheck(std::function<bool()> is_stopped = {}) : is_stopped_(std::move(is_stopped)) {}

  // `work` is in simple operations. Throws RunStopped.
  void spend(std::size_t work) {
    constexpr std::size_t kWorkBetweenChecks = 1 << 17;
    work_ += work;
    if (work_ < kWorkBetweenChecks) return;
    work_ = 0;
    if (is_stopped_ && is_stopped_()) throw RunStopped();
  }

 private:
  std::function<bool()> is_stopped_;
  std::size_t work_ = 0;
};

inline void require_at_most(std::string_view method, std::string_view things, long long count,
                            long long limit) {
  if (count > limit)
    throw TooLarge("the method " + std::string(method) + " takes at most " + std::to_string(limit) +
                   " " + std::string(things) + ", and this instance has " + std::to_string(count));
}

inline void require_enumerable(double ranks) {
  if (ranks > 0x1p63)
    throw TooLarge(
        "the method exhaustive takes at most 2^63 solutions, and this instance has more");
}

// A local search that takes turns with branch and bound.
class Improver {
 public:
  virtual ~Improver() = default;
  // Goes on for about as long as bounding `effort` nodes takes, or until the run is stopped.
  virtual void improve(Run&, std::uint64_t effort) = 0;
};

// The effort after which a local search ends by itself: some seconds.
inline constexpr std::uint64_t kLongestHeuristic = 20'000'000;

// What readers and reports need to know of an instance. A count is 0 where it has no meaning.
struct Outline {
  int jobs = 0;
  double parts = 0;
  int machines = 0;
  std::string objective = {};
  std::vector<double> due_dates = {};      // none, one for all, or one for each job; see kNoDueDate
  std::vector<double> release_dates = {};  // none, or one for each job
  // Fields that would change no schedule here, each with the reason.
  std::vector<std::pair<std::string_view, std::string>> idle_fields = {};
  std::vector<double> weights = {};  // none, or one for each job
};

// One instance of a model.
class Problem {
 public:
  virtual ~Problem() = default;

  virtual Outline outline() const = 0;
  // The plain evaluator. Throws an InputError if the solution does not fit the instance.
  virtual Evaluation evaluate(const Solution&) const = 0;
  // The same, for a model in which one evaluation can take seconds.
  virtual Evaluation evaluate_or_stop(const Solution& solution, const StopCheck& /*check*/) const {
    return evaluate(solution);
  }
  // How much the objective changes when a job's lateness grows by 1. Lateness is a difference, so
  // it carries the rounding error of the clock even when it is small itself.
  virtual double cancellation() const { return 0; }
  // Every objective value is a multiple of this; 0 if there is no such unit.
  virtual double objective_step() const { return 0; }
  // A lower bound on the optimum that takes no noticeable time at any size.
  virtual double quick_bound() const = 0;

  // The names of the heuristics. The last is the strongest.
  virtual std::vector<std::string_view> heuristics() const = 0;
  // Offers what it finds to the run, and returns early if the run is stopped.
  virtual void run_heuristic(std::string_view name, Run&) const = 0;
  // Textbook rules that run only when they are asked for by name.
  virtual std::vector<std::string_view> extra_rules() const { return {}; }
  virtual void run_extra_rule(std::string_view /*name*/, Run& /*run*/) const {}
  // Offers a first schedule, if it can find one at once.
  virtual void seed(Run&) const = 0;

  // A heuristic that a theorem makes optimal for this instance.
  virtual std::optional<std::string_view> proving_rule() const { return std::nullopt; }
  // A classical exact method that is far quicker than the tree, but cannot be saved or divided.
  virtual std::optional<std::string_view> own_search() const { return std::nullopt; }
  // True if it has offered an optimal schedule, and false if it gave up.
  virtual bool run_own_search(Run& /*run*/) const { return false; }
  // Null if the model has no local search. Different seeds search differently.
  virtual std::unique_ptr<Improver> improver(std::uint64_t /*seed*/) const { return nullptr; }

  // The same problem without one constraint, if that is much easier. Branch and bound solves it
  // first. Its optimum is a lower bound, and is the answer if it meets the constraint anyway.
  virtual std::unique_ptr<Problem> relaxation() const { return nullptr; }

  // About how many ranks enumeration has, at any size.
  virtual double ranks() const = 0;
  // These two throw TooLarge.
  virtual std::unique_ptr<Enumeration> enumeration() const = 0;
  // May offer schedules that it meets. Null if the run is stopped before the tables are built.
  virtual std::unique_ptr<SearchTree> search_tree(Run&) const = 0;

  // Other trees over the same solutions. The search takes the tree that looks smallest. Their
  // numbers count from 1, and checkpoints save them. A tree is null if it does not suit the
  // instance.
  virtual int other_trees() const { return 0; }
  virtual std::unique_ptr<SearchTree> other_tree(int /*number*/, const Run&) const {
    return nullptr;
  }

  // For lists and counts of the solutions below the run's cutoff. The run holds an optimal one.
  // Like search_tree, it throws TooLarge, and is null if the run is stopped.
  virtual std::unique_ptr<Listing> listing(Run&) const = 0;
  // Null if the model has one objective only. Refuses a name that it does not know.
  virtual std::unique_ptr<TradeOff> trade_off(const std::string& /*first*/,
                                              const std::string& /*second*/) const {
    return nullptr;
  }
};

// For a model whose usual tree has a leaf for each solution, in the order of enumeration.
inline std::unique_ptr<Listing> listing_of(std::unique_ptr<SearchTree> tree) {
  return tree ? std::make_unique<Listing>(std::move(tree)) : nullptr;
}

}  // namespace wright
