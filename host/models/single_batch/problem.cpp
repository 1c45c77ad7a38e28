#include "host/models/single_batch/single_batch.hpp"
#include "host/problem/enumeration_of.hpp"
#include "host/problem/search_tree_of.hpp"
#include "kernels/models/single_batch/screen.hpp"

namespace wright::single_batch {
namespace {

class SingleBatchProblem final : public Problem {
 public:
  explicit SingleBatchProblem(const Shop& shop) : shop_(shop) {}

  Outline outline() const override {
    return {.parts = 1.0 * shop_.parts,
            .machines = 1,
            .objective = "total-flow-time",
            .due_dates = shop_.due_date ? std::vector{*shop_.due_date} : std::vector<double>{}};
  }

  Evaluation evaluate(const Solution& solution) const override {
    return single_batch::evaluate(shop_, solution);
  }

  // With no setups and no forgetting: the part made k-th is no faster than after k - 1 parts of
  // pure learning, and at least k parts wait for it.
  double quick_bound() const override {
    const double m = -std::log2(shop_.learning_rate);
    double bound = 0;
    for (int k = 1; k <= shop_.parts; ++k)
      bound += k * std::max(shop_.unit_time * std::pow(k, -m), shop_.min_unit_time);
    return bound;
  }

  std::vector<std::string_view> heuristics() const override { return {"lagrange"}; }
  void run_heuristic(std::string_view /*name*/, Run& run) const override { lagrange(shop_, run); }
  void seed(Run& run) const override { lagrange(shop_, run); }

  double ranks() const override { return std::exp2(shop_.parts - 1); }

  std::unique_ptr<Enumeration> enumeration() const override {
    require_at_most("exhaustive", "parts", shop_.parts, kernels::SingleBatch::kEnumerationDepth);
    return make_enumeration(compile(shop_), decode, kernels::single_batch_screen());
  }

  std::unique_ptr<SearchTree> search_tree(Run& run) const override {
    require_at_most("bnb", "parts", shop_.parts, 10'000);
    auto compiled = compile_search(shop_, run);
    return compiled ? make_search_tree<Order::kStageByStage>(std::move(*compiled), decode)
                    : nullptr;
  }

  std::unique_ptr<Listing> listing(Run& run) const override { return listing_of(search_tree(run)); }

 private:
  Shop shop_;
};

}  // namespace

ModelInfo info() {
  return {.name = "single-batch",
          .fields = {"parts", "due_date", "unit_time", "setup_time", "learning_rate",
                     "min_unit_time", "max_unit_time", "total_forgetting_time"},
          .solution_members = {"batches"},
          .generator = generator,
          .read = [](const Field& fields) -> std::unique_ptr<Problem> {
            return std::make_unique<SingleBatchProblem>(read_shop(fields));
          }};
}

}  // namespace wright::single_batch
