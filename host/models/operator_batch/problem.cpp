#include "host/models/operator_batch/operator_batch.hpp"
#include "host/problem/enumeration_of.hpp"
#include "host/problem/run.hpp"
#include "host/problem/search_tree_of.hpp"

namespace wright::operator_batch {
namespace {

class OperatorBatchProblem final : public Problem {
 public:
  explicit OperatorBatchProblem(Shop shop) : shop_(std::move(shop)) {}

  Outline outline() const override {
    Outline outline{.parts = shop_.parts,
                    .machines = shop_.machines(),
                    .objective = "total-flow-time",
                    .due_dates = {shop_.due_date}};
    if (!shop_.remembers())
      outline.idle_fields = {{"total_forgetting_time", "no setup is shorter"}};
    return outline;
  }

  Evaluation evaluate(const Solution& solution) const override {
    return operator_batch::evaluate(shop_, solution);
  }

  // Every part waits through a setup on each machine, and on any one machine through the work on
  // all later parts, which is never faster than with the experience of the whole order.
  double quick_bound() const override {
    double setups = 0;
    double slowest_pace = 0;
    for (int k = 0; k < shop_.machines(); ++k) {
      setups += std::ranges::min(shop_.setup_times[k]);
      double pace = kernels::kInfinity;
      for (int worker = 0; worker < shop_.operators(); ++worker)
        pace = std::min(
            pace, shop_.unit_times[k][worker] * std::pow(shop_.parts, shop_.exponents[worker] - 1));
      slowest_pace = std::max(slowest_pace, pace);
    }
    return shop_.parts * (setups + slowest_pace * shop_.parts / 2);
  }

  std::vector<std::string_view> heuristics() const override {
    return {"add-batches", "local-search"};
  }

  void run_heuristic(std::string_view name, Run& run) const override {
    if (name == "add-batches") return add_batches(run);
    seed(run);
    improver(0)->improve(
        run, std::min<std::uint64_t>(2000ULL * shop_.steps * shop_.machines(), kLongestHeuristic));
  }

  void seed(Run& run) const override { offer_even_batches(shop_, run); }
  std::unique_ptr<Improver> improver(std::uint64_t seed) const override {
    return make_local_search(shop_, seed);
  }

  // Dominance is far stronger with no due date, and most due dates do not bind.
  std::unique_ptr<Problem> relaxation() const override {
    if (shop_.remembers()) return nullptr;
    Shop relaxed = shop_;
    relaxed.ignores_due_date = true;
    return std::make_unique<OperatorBatchProblem>(relaxed);
  }

  double ranks() const override {
    double ranks = std::exp2(shop_.steps - 1);
    for (int k = 0; k < shop_.machines(); ++k) ranks *= shop_.operators() - k;
    return ranks;
  }

  std::unique_ptr<Enumeration> enumeration() const override {
    require_enumerable(ranks());
    return shop_.remembers() ? enumeration_for<true>() : enumeration_for<false>();
  }

  std::unique_ptr<SearchTree> search_tree(Run& run) const override {
    solve_on_coarser_grid(run);
    return tree_with(0, run);
  }

  // The tables skip the assignments that cannot get below the cutoff.
  std::unique_ptr<Listing> listing(Run& run) const override {
    const double cutoff = run.cutoff();
    return std::make_unique<Listing>(tree_with(0, run), cutoff);
  }

 private:
  std::function<Solution(const Path&)> decoder() const {
    return [this](const Path& path) { return decode(shop_, path); };
  }

  template <bool kRemembers>
  std::unique_ptr<Enumeration> enumeration_for() const {
    Compiled<kernels::OperatorBatch<kRemembers>> compiled;
    fill_tables(shop_, compiled.model, compiled.store);
    return make_enumeration(std::move(compiled), decoder());
  }

  std::unique_ptr<SearchTree> tree_with(int fixed_batches, Run& run) const {
    if (!shop_.remembers())
      return make_search_tree<Order::kStageByStage>(
          compile_search<false>(shop_, fixed_batches, run), decoder());
    require_at_most(fixed_batches == 0 ? "bnb" : "add-batches",
                    "steps (parts / step) with partial forgetting", shop_.steps,
                    kernels::kMostStepsWithMemory);
    return make_search_tree<Order::kDepthFirst>(compile_search<true>(shop_, fixed_batches, run),
                                                decoder());
  }

  // The tables cost steps², and a nearly optimal schedule spares most of them.
  void solve_on_coarser_grid(Run& run) const {
    constexpr int kCoarseSteps = 100;
    if (shop_.remembers() || shop_.steps < 3 * kCoarseSteps) return;
    Shop coarse = shop_;
    for (coarse.steps = kCoarseSteps; shop_.steps % coarse.steps != 0;) --coarse.steps;
    const int factor = shop_.steps / coarse.steps;
    coarse.step *= factor;
    const OperatorBatchProblem problem(coarse);
    run.solve_tree(*problem.tree_with(0, run));
  }

  // Algorithm 1 of the paper, with each number of batches solved exactly.
  void add_batches(Run& run) const {
    double longest_setup = 0;
    for (const auto& row : shop_.setup_times)
      longest_setup = std::max(longest_setup, std::ranges::min(row));
    Run own(run.problem(), run);
    for (int batches = 1;
         batches <= shop_.steps && batches * longest_setup <= shop_.latest_lead() && !run.stopped();
         ++batches) {
      const double before = own.objective();
      own.solve_tree(*tree_with(batches, own));
      if (own.objective() < before * (1 - 1e-12))
        run.offer(own.solution().value());
      else if (before < kernels::kInfinity)
        return;
    }
  }

  Shop shop_;
};

}  // namespace

ModelInfo info() {
  return {.name = "operator-batch",
          .fields = {"parts", "step", "due_date", "setup_time", "unit_time", "learning_rate",
                     "total_forgetting_time"},
          .solution_members = {"batches", "operators"},
          .generator = generator,
          .read = [](const Field& fields) -> std::unique_ptr<Problem> {
            return std::make_unique<OperatorBatchProblem>(read_shop(fields));
          }};
}

}  // namespace wright::operator_batch
