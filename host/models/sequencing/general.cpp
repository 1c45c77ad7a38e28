// The search for every ordering problem that no special search accepts.
#include <mutex>

#include "host/models/sequencing/heuristics.hpp"
#include "host/models/sequencing/searches.hpp"
#include "host/problem/enumeration.hpp"
#include "host/problem/run.hpp"
#include "host/problem/search_tree.hpp"

namespace wright::sequencing {
namespace {

// NEH stops at this size, because each insertion passes over the whole sequence.
constexpr int kMostInsertedJobs = 5000;

class GeneralProblem final : public ShopProblem {
 public:
  using ShopProblem::ShopProblem;

  double objective_step() const override { return has_whole_objective(shop()) ? 1 : 0; }
  double quick_bound() const override { return sequencing::quick_bound(shop()); }

  std::vector<std::string_view> heuristics() const override {
    std::vector<std::string_view> names = rules_for(shop());
    names.insert(names.end(), {"neh", "iterated-greedy"});
    return names;
  }

  void run_heuristic(std::string_view name, Run& run) const override {
    if (name == "iterated-greedy") {
      seed(run);
      return improve(run, 20);
    }
    const Solution found =
        solution_of(name == "neh" ? neh(run) : rule_order(shop(), model(), name, run));
    // A rule that is a proof must deliver its schedule.
    if (name == proving_rule()) return run.offer(found);
    run.offer_unless_stopped(found);
  }

  void seed(Run& run) const override {
    for (const std::string_view rule : rules_for(shop()))
      if (rule == "spt" || !run.stopped()) run_heuristic(rule, run);
    if (!run.stopped()) run_heuristic("neh", run);
  }

  std::optional<std::string_view> proving_rule() const override {
    return sequencing::proving_rule(shop());
  }

  std::unique_ptr<Improver> improver(std::uint64_t seed) const override {
    // About a twentieth of what moving a job by one place changes.
    const bool is_sum = !shop_charges(shop()).has_maximum() && shop().objective.only() != kMakespan;
    const double temperature = 0.05 / (shop().jobs() + shop().machines()) / (is_sum ? 2 : 1);
    return make_iterated_greedy(
        shop().jobs(), temperature, [this] { return make_inserter(shop(), model()); }, seed);
  }

  std::unique_ptr<Enumeration> enumeration() const override { return make_orders(shop()); }

  // The bounds' prices are tuned against the best schedule known, so a good one is found first.
  std::unique_ptr<SearchTree> search_tree(Run& run) const override try {
    if (!run.solution()) seed(run);
    if (!run.solution()) return nullptr;
    if (shop().jobs() > 12 && shop().jobs() <= 128) improve(run, 4);
    if (auto tree = make_backward_tree(shop(), run)) return tree;
    return make_forward_tree(shop(), run);
  } catch (const RunStopped&) {
    return nullptr;
  }

 private:
  const kernels::Sequencing& model() const {
    std::call_once(compiled_once_, [&] {
      fill(shop(), compiled_.model, compiled_.store);
      compiled_.link();
    });
    return compiled_.model;
  }

  void improve(Run& run, double passes) const {
    const double effort = passes * std::pow(shop().jobs(), 3) * (shop().machines() + 1) / 32;
    improver(0)->improve(run,
                         static_cast<std::uint64_t>(std::min<double>(effort, kLongestHeuristic)));
  }

  // For the makespan it inserts the longest job first, as the original NEH does. For other
  // objectives it inserts the jobs in the order of a dispatch rule.
  Sequence neh(const Run& run) const {
    Sequence order = rule_order(shop(), model(),
                                shop().objective.has_due_dates() ? "edd"
                                : !shop().release_dates.empty()  ? "erd"
                                                                 : "wspt",
                                run);
    if (shop().jobs() > kMostInsertedJobs) return order;
    if (shop().objective.only() == kMakespan && shop().release_dates.empty())
      std::ranges::reverse(order);
    return insert_in_turn(order, *make_inserter(shop(), model()), run);
  }

  mutable std::once_flag compiled_once_;
  mutable Compiled<kernels::Sequencing> compiled_;
};

}  // namespace

ShopSearch general_search() {
  return {"", kObjectives + kFormulas + Features{kSeveralMachines, kReleaseDates},
          make_problem<GeneralProblem>};
}

}  // namespace wright::sequencing
