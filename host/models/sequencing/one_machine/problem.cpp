#include "host/models/sequencing/compile.hpp"
#include "host/models/sequencing/one_machine/one_machine.hpp"
#include "host/models/sequencing/searches.hpp"
#include "host/problem/enumeration.hpp"
#include "host/problem/run.hpp"

namespace wright::sequencing {
namespace one_machine {
namespace {

class OneMachineProblem final : public ShopProblem {
 public:
  using ShopProblem::ShopProblem;

  double quick_bound() const override { return pairing_bound(shop()); }
  std::vector<std::string_view> heuristics() const override {
    return {"spt", "wspt", "edd", "local-search"};
  }

  void run_heuristic(std::string_view name, Run& run) const override {
    if (name != "local-search") return run.offer(solution_of(priority_order(shop(), name)));
    seed(run);
    improver(0)->improve(
        run, std::min(std::uint64_t{128} * shop().jobs() * shop().jobs(), kLongestHeuristic));
  }

  void seed(Run& run) const override {
    run_heuristic(natural_rule(shop()), run);
    run_heuristic("spt", run);
  }

  std::optional<std::string_view> proving_rule() const override { return optimal_rule(shop()); }
  std::optional<std::string_view> own_search() const override {
    constexpr int kMostDecomposedJobs = 1000;
    const bool decomposes = shop().fits({kTotalTardiness}) && shop().jobs() <= kMostDecomposedJobs;
    return decomposes ? std::optional("lawler") : std::nullopt;
  }
  bool run_own_search(Run& run) const override {
    const std::optional<Sequence> best = decompose(shop(), run);
    if (best) run.offer(solution_of(*best));
    return best.has_value();
  }
  std::unique_ptr<Improver> improver(std::uint64_t seed) const override {
    return make_local_search(shop(), seed);
  }
  std::unique_ptr<Enumeration> enumeration() const override { return make_orders(shop()); }
  std::unique_ptr<SearchTree> search_tree(Run& /*run*/) const override { return make_tree(shop()); }
};

}  // namespace
}  // namespace one_machine

ShopSearch one_machine_search() {
  return {"single-machine",
          {kMakespan, kTotalCompletion, kWeightedCompletion, kMaxLateness, kTotalTardiness,
           kTimeByPosition, kTimeByWork, kTimeByCountedWork},
          make_problem<one_machine::OneMachineProblem>};
}

}  // namespace wright::sequencing
