#include "host/models/sequencing/sequencing.hpp"
#include "host/models/single_machine/single_machine.hpp"
#include "host/problem/enumeration_of.hpp"
#include "host/problem/run.hpp"
#include "host/problem/search_tree_of.hpp"
#include "kernels/models/single_machine/screen.hpp"

namespace wright::single_machine {
namespace {

class SingleMachineProblem final : public Problem {
 public:
  SingleMachineProblem(Shop shop, Outline outline)
      : shop_(std::move(shop)), outline_(std::move(outline)) {}

  Outline outline() const override { return outline_; }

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
  std::optional<std::string_view> own_search() const override {
    constexpr int kMostDecomposedJobs = 1000;
    const bool decomposes = shop_.objective == Objective::kTotalTardiness && has_one_pace(shop_) &&
                            shop_.jobs() <= kMostDecomposedJobs;
    return decomposes ? std::optional("lawler") : std::nullopt;
  }
  bool run_own_search(Run& run) const override {
    const std::optional<Sequence> best = decompose(shop_, run);
    if (best) run.offer(solution_of(*best));
    return best.has_value();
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
  Outline outline_;
};

std::unique_ptr<Problem> with_own_search(Shop shop, const sequencing::Shop& general,
                                         Outline outline) {
  shop.objective = static_cast<Objective>(general.goal.only().value());
  shop.weights = general.weights;
  shop.weights.resize(shop.jobs(), 1);
  shop.due_dates = general.due_dates;
  shop.due_dates.resize(shop.jobs());
  return std::make_unique<SingleMachineProblem>(std::move(shop), std::move(outline));
}

std::unique_ptr<Problem> read_problem(const Field& fields) {
  Shop shop = read_shop(fields);
  sequencing::Shop general = sequencing::read_shop(fields, Matrix(1, shop.times));
  const bool has_own_search =
      general.goal.only().value_or(sequencing::kCriteria) <= sequencing::kTotalTardiness &&
      general.release_dates.empty();
  Outline outline = sequencing::outline_of(general);
  if (!general.formula.terms.empty()) {
    auto paces = has_own_search ? sequencing::falling_paces(general) : std::nullopt;
    if (!paces) return sequencing::make_problem(std::move(general), std::move(outline));
    shop.learning.paces = std::move(*paces);
    auto fast = with_own_search(std::move(shop), general, std::move(outline));
    return sequencing::make_tabulated_problem(std::move(general), std::move(fast));
  }
  note_idle_learning(shop.learning, shop.work_exponent, outline);
  if (shop.work_exponent == 0)
    for (const char* field : {"work_curve", "work_counted", "position_weight"})
      outline.idle_fields.emplace_back(field, "work_exponent is 0");
  if (has_own_search) return with_own_search(std::move(shop), general, std::move(outline));
  sequencing::set_formula(general, learning_formula(shop));
  general.work_weights = shop.position_weights;
  general.weighs_normal_work = !shop.counts_actual_work;
  return sequencing::make_problem(std::move(general), std::move(outline));
}

}  // namespace

ModelInfo info() {
  return {
      .name = "single-machine",
      .fields = sequencing::with_its_fields(
          {"processing_time", "objective", "weight", "due_date", "experience", "threshold",
           "position_exponent", "work_curve", "work_exponent", "position_weight", "work_counted"}),
      .solution_members = {"sequence"},
      .takes_names = true,
      .generator = generator,
      .read = read_problem};
}

}  // namespace wright::single_machine
