#include "host/models/flow_shop/flow_shop.hpp"
#include "host/problem/enumeration.hpp"
#include "host/problem/run.hpp"
#include "host/problem/search_tree.hpp"

namespace wright::flow_shop {
namespace {

class FlowShopProblem final : public Problem {
 public:
  explicit FlowShopProblem(Shop shop) : shop_(std::move(shop)) {}

  Outline outline() const override {
    Outline outline{.jobs = shop_.jobs(), .machines = shop_.machines(), .objective = "makespan"};
    note_idle_learning(shop_.learning, shop_.work_exponent, outline);
    if (shop_.machines() == 1 || (shop_.pace_at(shop_.jobs() - 1) == 1 && shop_.work_exponent == 0))
      outline.idle_fields.emplace_back("forgetting_rate", shop_.machines() == 1
                                                              ? "one machine never idles"
                                                              : "nothing is learnt");
    return outline;
  }

  Evaluation evaluate(const Solution& solution) const override {
    return flow_shop::evaluate(shop_, solution);
  }
  double quick_bound() const override { return machine_bound(shop_); }

  std::vector<std::string_view> heuristics() const override {
    if (shop_.machines() != 2) return {"neh", "iterated-greedy"};
    return {"johnson", "greedy", "jih", "jsh", "gih", "gsh", "neh", "iterated-greedy"};
  }

  void run_heuristic(std::string_view name, Run& run) const override {
    if (name == "neh") return run.offer(solution_of(neh(shop_, true, run)));
    if (name != "iterated-greedy") return run.offer(solution_of(paper_heuristic(shop_, name, run)));
    seed(run);
    // Some tens of iterations; an insertion with Taillard's acceleration counts for less.
    const std::uint64_t jobs = shop_.jobs();
    const std::uint64_t effort =
        jobs * jobs * shop_.machines() * (shop_.is_positional() ? 500 : 2 * jobs);
    improver(0)->improve(run, std::min(effort, kLongestHeuristic));
  }

  // NEH with effects is cubic in the jobs, unless the effects are positional.
  void seed(Run& run) const override {
    const bool affordable =
        shop_.is_positional() || std::pow(shop_.jobs(), 3) * shop_.machines() < 3e7;
    run.offer(solution_of(neh(shop_, affordable, run)));
    if (shop_.machines() == 2) run_heuristic("johnson", run);
  }

  std::unique_ptr<Improver> improver(std::uint64_t seed) const override {
    return make_iterated_greedy(shop_, seed);
  }
  double ranks() const override { return count_orders(shop_.jobs()); }
  std::unique_ptr<Enumeration> enumeration() const override { return make_orders(shop_); }
  std::unique_ptr<SearchTree> search_tree(Run& /*run*/) const override {
    return shop_.is_positional() ? make_two_ended_tree(shop_) : make_forward_tree(shop_);
  }

 private:
  Shop shop_;
};

}  // namespace

ModelInfo info() {
  return {.name = "flow-shop",
          .fields = {"processing_time", "experience", "threshold", "work_exponent",
                     "position_exponent", "forgetting_rate"},
          .solution_members = {"sequence"},
          .takes_names = true,
          .generator = generator,
          .read = [](const Field& fields) -> std::unique_ptr<Problem> {
            return std::make_unique<FlowShopProblem>(read_shop(fields));
          }};
}

}  // namespace wright::flow_shop
