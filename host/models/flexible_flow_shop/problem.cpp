#include <fmt/core.h>

#include "host/models/flexible_flow_shop/flexible_flow_shop.hpp"
#include "host/problem/enumeration_of.hpp"
#include "host/problem/run.hpp"
#include "host/problem/search_tree_of.hpp"
#include "kernels/models/flexible_flow_shop/children.hpp"

namespace wright::flexible_flow_shop {
namespace {

// Beams find the better schedules in most shops, but miss easy optima in some with many machines.
class AnnealingAndBeams final : public Improver {
 public:
  AnnealingAndBeams(const Shop& shop, std::uint64_t seed)
      : annealing_(make_annealing(shop, seed)), beams_(make_widening_beams(shop, seed)) {}

  void improve(Run& run, std::uint64_t effort) override {
    annealing_->improve(run, effort);  // its moves are so quick that the beams need not share
    beams_->improve(run, effort);
  }

 private:
  std::unique_ptr<Improver> annealing_;
  std::unique_ptr<Improver> beams_;
};

class FlexibleFlowShopProblem final : public Problem {
 public:
  explicit FlexibleFlowShopProblem(Shop shop) : shop_(std::move(shop)) {}

  Outline outline() const override {
    return {.jobs = shop_.jobs(),
            .machines = shop_.machines(),
            .objective = fmt::format("{:g} max-tardiness + {:g} makespan", shop_.tardiness_weight,
                                     1 - shop_.tardiness_weight),
            .due_dates = shop_.due_dates};
  }

  Evaluation evaluate(const Solution& solution) const override {
    return flexible_flow_shop::evaluate(shop_, solution);
  }
  double cancellation() const override { return shop_.tardiness_weight; }
  double quick_bound() const override { return processing_bound(shop_); }
  std::vector<std::string_view> heuristics() const override { return {"dispatch", "annealing"}; }

  void run_heuristic(std::string_view name, Run& run) const override {
    seed(run);
    const std::uint64_t operations = shop_.jobs() * shop_.stage_count();
    if (name == "annealing")
      make_annealing(shop_, 0)->improve(
          run, std::min(100 * operations * operations * operations, kLongestHeuristic));
  }

  void seed(Run& run) const override { run.offer(dispatch(shop_)); }
  std::unique_ptr<Improver> improver(std::uint64_t seed) const override {
    if (fits_search(shop_)) return std::make_unique<AnnealingAndBeams>(shop_, seed);
    return make_annealing(shop_, seed);
  }
  double ranks() const override { return count_lists(shop_); }
  std::unique_ptr<Enumeration> enumeration() const override {
    return make_enumeration(compile(shop_), decoder());
  }

  std::unique_ptr<SearchTree> search_tree(Run& /*run*/) const override {
    auto compiled = compile_search(shop_);
    auto expand = kernels::flexible::make_expander(compiled.model);
    return make_search_tree<Order::kDepthFirstInPasses>(std::move(compiled), decoder(),
                                                        {.with_stronger_bound = std::move(expand)});
  }

  std::unique_ptr<Listing> listing(Run& run) const override { return listing_of(search_tree(run)); }

 private:
  std::function<Solution(const Path&)> decoder() const {
    return [this](const Path& path) { return decode(shop_, path); };
  }

  Shop shop_;
};

}  // namespace

ModelInfo info() {
  return {.name = "flexible-flow-shop",
          .fields = {"tardiness_weight", "due_date", "learning_exponent", "forgetting_exponent",
                     "stages"},
          .solution_members = {"operations"},
          .generator = generator,
          .read = [](const Field& fields) -> std::unique_ptr<Problem> {
            return std::make_unique<FlexibleFlowShopProblem>(read_shop(fields));
          }};
}

}  // namespace wright::flexible_flow_shop
