#include <mutex>

#include "host/models/sequencing/heuristics.hpp"
#include "host/problem/enumeration.hpp"
#include "host/problem/run.hpp"
#include "host/problem/search_tree.hpp"

namespace wright::sequencing {
namespace {

// Each insertion passes over the whole sequence.
constexpr int kMostInsertedJobs = 5000;

class SequencingProblem final : public Problem {
 public:
  SequencingProblem(Shop shop, Outline outline)
      : shop_(std::move(shop)), outline_(std::move(outline)) {}

  Outline outline() const override { return outline_; }

  Evaluation evaluate(const Solution& solution) const override {
    return sequencing::evaluate(shop_, solution);
  }

  double cancellation() const override {
    double per_tardiness = 0;
    for (int job = 0; job < shop_.jobs(); ++job)
      per_tardiness = std::max(per_tardiness, charges_of(shop_, job).per_tardiness);
    return per_tardiness + shop_.goal.factors[kMaxLateness] + shop_.goal.factors[kMaxTardiness];
  }

  double grain() const override { return has_whole_objective(shop_) ? 1 : 0; }
  double quick_bound() const override { return sequencing::quick_bound(shop_); }

  std::vector<std::string_view> heuristics() const override {
    std::vector<std::string_view> names = rules_for(shop_);
    names.insert(names.end(), {"neh", "iterated-greedy"});
    return names;
  }

  void run_heuristic(std::string_view name, Run& run) const override {
    if (name == "neh") return run.offer(solution_of(neh(run)));
    if (name != "iterated-greedy") return run.offer(solution_of(rule_order(shop_, model(), name)));
    seed(run);
    improve(run, 20);
  }

  void seed(Run& run) const override {
    for (const std::string_view rule : rules_for(shop_))
      if (!run.solution() || !run.stopped()) run_heuristic(rule, run);
    if (!run.stopped()) run_heuristic("neh", run);
  }

  std::optional<std::string_view> proving_rule() const override {
    return sequencing::proving_rule(shop_);
  }

  std::unique_ptr<Improver> improver(std::uint64_t seed) const override {
    // About a twentieth of what moving a job by one place changes.
    const bool is_sum = !shop_charges(shop_).has_maximum() && shop_.goal.only() != kMakespan;
    const double temperature = 0.05 / (shop_.jobs() + shop_.machines()) / (is_sum ? 2 : 1);
    return make_iterated_greedy(
        shop_.jobs(), temperature, [this] { return make_inserter(shop_, model()); }, seed);
  }

  double ranks() const override { return count_orders(shop_.jobs()); }
  std::unique_ptr<Enumeration> enumeration() const override { return make_orders(shop_); }

  // The prices of the bounds aim at the best schedule known, so it should be good.
  std::unique_ptr<SearchTree> search_tree(Run& run) const override {
    if (!run.solution()) seed(run);
    if (shop_.jobs() > 12 && shop_.jobs() <= 128) improve(run, 4);
    if (auto tree = make_backward_tree(shop_, run)) return tree;
    return make_forward_tree(shop_, run);
  }

 private:
  const kernels::Sequencing& model() const {
    std::call_once(compiled_once_, [&] {
      fill(shop_, compiled_.model, compiled_.store);
      compiled_.link();
    });
    return compiled_.model;
  }

  void improve(Run& run, double passes) const {
    const double effort = passes * std::pow(shop_.jobs(), 3) * (shop_.machines() + 1) / 32;
    improver(0)->improve(run,
                         static_cast<std::uint64_t>(std::min<double>(effort, kLongestHeuristic)));
  }

  // Longest first for the makespan, as in the original; otherwise in the order of a rule.
  Sequence neh(const Run& run) const {
    Sequence order = rule_order(shop_, model(),
                                shop_.goal.has_due_dates()     ? "edd"
                                : !shop_.release_dates.empty() ? "erd"
                                                               : "wspt");
    if (shop_.jobs() > kMostInsertedJobs) return order;
    if (shop_.goal.only() == kMakespan && shop_.release_dates.empty()) std::ranges::reverse(order);
    return insert_in_turn(order, *make_inserter(shop_, model()), run);
  }

  Shop shop_;
  Outline outline_;
  mutable std::once_flag compiled_once_;
  mutable Compiled<kernels::Sequencing> compiled_;
};

// The plain evaluator still walks the formula, and so checks the table.
class TabulatedProblem final : public Problem {
 public:
  TabulatedProblem(Shop shop, std::unique_ptr<Problem> fast)
      : shop_(std::move(shop)), fast_(std::move(fast)) {}

  Outline outline() const override { return fast_->outline(); }
  Evaluation evaluate(const Solution& solution) const override {
    return sequencing::evaluate(shop_, solution);
  }
  double cancellation() const override { return fast_->cancellation(); }
  double grain() const override { return fast_->grain(); }
  double quick_bound() const override { return fast_->quick_bound(); }
  std::vector<std::string_view> heuristics() const override { return fast_->heuristics(); }
  void run_heuristic(std::string_view name, Run& run) const override {
    fast_->run_heuristic(name, run);
  }
  void seed(Run& run) const override { fast_->seed(run); }
  std::optional<std::string_view> proving_rule() const override { return fast_->proving_rule(); }
  std::optional<std::string_view> own_search() const override { return fast_->own_search(); }
  bool run_own_search(Run& run) const override { return fast_->run_own_search(run); }
  std::unique_ptr<Improver> improver(std::uint64_t seed) const override {
    return fast_->improver(seed);
  }
  double ranks() const override { return fast_->ranks(); }
  std::unique_ptr<Enumeration> enumeration() const override { return fast_->enumeration(); }
  std::unique_ptr<SearchTree> search_tree(Run& run) const override {
    return fast_->search_tree(run);
  }
  int other_trees() const override { return fast_->other_trees(); }
  std::unique_ptr<SearchTree> other_tree(int number, const Run& run) const override {
    return fast_->other_tree(number, run);
  }

 private:
  Shop shop_;
  std::unique_ptr<Problem> fast_;
};

}  // namespace

std::unique_ptr<Problem> make_problem(Shop shop, Outline outline) {
  return std::make_unique<SequencingProblem>(std::move(shop), std::move(outline));
}

std::unique_ptr<Problem> make_tabulated_problem(Shop shop, std::unique_ptr<Problem> fast) {
  return std::make_unique<TabulatedProblem>(std::move(shop), std::move(fast));
}

}  // namespace wright::sequencing
