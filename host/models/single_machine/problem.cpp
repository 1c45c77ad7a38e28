#include "host/models/single_machine/single_machine.hpp"
#include "host/problem/enumeration_of.hpp"
#include "host/problem/run.hpp"
#include "host/problem/search_tree_of.hpp"
#include "kernels/models/single_machine/screen.hpp"

namespace wright::single_machine {
namespace {

class SingleMachineProblem final : public Problem {
 public:
  explicit SingleMachineProblem(Shop shop) : shop_(std::move(shop)) {}

  Outline outline() const override {
    Outline outline{.jobs = shop_.jobs(),
                    .machines = 1,
                    .objective = std::string(kObjectiveNames[static_cast<int>(shop_.objective)])};
    const std::string reason = "the objective is " + outline.objective;
    if (shop_.has_due_dates())
      outline.due_dates = shop_.due_dates;
    else
      outline.idle_fields.emplace_back("due_date", reason);
    if (shop_.objective != Objective::kWeightedCompletion)
      outline.idle_fields.emplace_back("weight", reason);
    note_idle_learning(shop_.learning, shop_.work_exponent, outline);
    if (shop_.work_exponent == 0)
      for (const char* field : {"work_curve", "work_counted", "position_weight"})
        outline.idle_fields.emplace_back(field, "work_exponent is 0");
    return outline;
  }

  Evaluation evaluate(const Solution& solution) const override {
    return single_machine::evaluate(shop_, solution);
  }
  double cancellation() const override { return shop_.has_due_dates() ? 1 : 0; }
  double quick_bound() const override { return pairing_bound(shop_); }
  std::vector<std::string_view> heuristics() const override {
    return {"spt", "wspt", "edd", "local-search"};
  }

  void run_heuristic(std::string_view name, Run& run) const override {
    if (name != "local-search") return run.offer(solution_of(rule_order(shop_, name)));
    seed(run);
    improver(0)->improve(
        run, std::min(128 * shop_.times.size() * shop_.times.size(), kLongestHeuristic));
  }

  void seed(Run& run) const override {
    run_heuristic(natural_rule(shop_), run);
    run_heuristic("spt", run);
  }

  std::optional<std::string_view> proving_rule() const override {
    return single_machine::proving_rule(shop_);
  }
  std::unique_ptr<Improver> improver(std::uint64_t seed) const override {
    return make_local_search(shop_, seed);
  }
  double ranks() const override { return count_orders(shop_.jobs()); }

  std::unique_ptr<Enumeration> enumeration() const override {
    require_at_most("exhaustive", "jobs", shop_.jobs(), kernels::kMostEnumeratedJobs);
    return make_enumeration(compile(shop_), decode, kernels::single_machine_screen());
  }

  std::unique_ptr<SearchTree> search_tree(Run& /*run*/) const override {
    require_at_most("bnb", "jobs", shop_.jobs(), kernels::kMostJobsInSet);
    return make_search_tree<Order::kStageByStage>(compile_search(shop_), decode);
  }

 private:
  static Solution decode(const Path& path) {
    return solution_of(sequence_of_choices(path, all_jobs(path.size())));
  }

  Shop shop_;
};

}  // namespace

ModelInfo info() {
  return {.name = "single-machine",
          .fields = {"processing_time", "objective", "weight", "due_date", "experience",
                     "threshold", "position_exponent", "work_curve", "work_exponent",
                     "position_weight", "work_counted"},
          .solution_members = {"sequence"},
          .takes_names = true,
          .generator = generator,
          .read = [](const Field& fields) -> std::unique_ptr<Problem> {
            return std::make_unique<SingleMachineProblem>(read_shop(fields));
          }};
}

}  // namespace wright::single_machine
