#include "host/models/flow_shop/beam_search.hpp"
#include "host/models/flow_shop/inserter.hpp"
#include "host/models/flow_shop/measures.hpp"
#include "host/models/sequencing/sequencing.hpp"
#include "host/problem/enumeration.hpp"
#include "host/problem/run.hpp"
#include "host/problem/search_tree.hpp"

namespace wright::flow_shop {
namespace {

class FlowShopProblem final : public Problem {
 public:
  FlowShopProblem(Shop shop, Outline outline)
      : shop_(std::move(shop)), outline_(std::move(outline)), ticks_(in_ticks(shop_)) {}

  Outline outline() const override { return outline_; }

  Evaluation evaluate(const Solution& solution) const override {
    return flow_shop::evaluate(shop_, solution);
  }
  double grain() const override { return ticks_ ? ticks_->tick : 0; }
  double quick_bound() const override { return std::max(machine_bound(shop_), job_bound(shop_)); }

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
    iterated_greedy(0)->improve(run, std::min(effort, kLongestHeuristic));
  }

  // NEH with effects is cubic in the jobs, unless the effects are positional.
  void seed(Run& run) const override {
    const bool affordable =
        shop_.is_positional() || std::pow(shop_.jobs(), 3) * shop_.machines() < 3e7;
    run.offer(solution_of(neh(shop_, affordable, run)));
    if (shop_.machines() == 2) run_heuristic("johnson", run);
  }

  std::unique_ptr<Improver> improver(std::uint64_t seed) const override {
    return ticks_ ? make_beam_search(*ticks_, iterated_greedy(seed), seed) : iterated_greedy(seed);
  }
  double ranks() const override { return count_orders(shop_.jobs()); }
  std::unique_ptr<Enumeration> enumeration() const override { return make_orders(shop_); }
  std::unique_ptr<SearchTree> search_tree(Run& /*run*/) const override {
    return shop_.is_positional() ? make_two_ended_tree(shop_) : make_forward_tree(shop_);
  }
  int other_trees() const override { return shop_.is_positional() ? 2 : 0; }
  std::unique_ptr<SearchTree> other_tree(int number, const Run& run) const override {
    return number == 1 ? make_insertion_tree(shop_, run) : make_paired_tree(shop_);
  }

 private:
  std::unique_ptr<Improver> iterated_greedy(std::uint64_t seed) const {
    // About a twentieth of an operation.
    return make_iterated_greedy(
        shop_.jobs(), 0.05 / (shop_.jobs() + shop_.machines()),
        [this] { return make_inserter(shop_, true); }, seed);
  }

  Shop shop_;
  Outline outline_;
  std::optional<Ticks> ticks_;
};

// The makespan with no release dates has searches of its own.
std::unique_ptr<Problem> read_problem(const Field& fields) {
  Shop shop = read_shop(fields);
  sequencing::Shop general = sequencing::read_shop(fields, shop.times);
  const bool has_own_search =
      general.goal.only() == sequencing::kMakespan && general.release_dates.empty();
  Outline outline = sequencing::outline_of(general);
  if (!general.formula.terms.empty()) {
    auto paces = has_own_search ? sequencing::falling_paces(general) : std::nullopt;
    if (!paces) return sequencing::make_problem(std::move(general), std::move(outline));
    shop.learning.paces = std::move(*paces);
    return sequencing::make_tabulated_problem(
        std::move(general), std::make_unique<FlowShopProblem>(std::move(shop), std::move(outline)));
  }
  note_idle_learning(shop.learning, shop.work_exponent, outline);
  if (shop.pace_at(shop.jobs() - 1) == 1 && shop.work_exponent == 0)
    outline.idle_fields.emplace_back("forgetting_rate", "nothing is learnt");
  else if (shop.machines() == 1 && general.release_dates.empty())
    outline.idle_fields.emplace_back("forgetting_rate", "one machine never idles");
  if (has_own_search) return std::make_unique<FlowShopProblem>(std::move(shop), std::move(outline));
  sequencing::set_formula(general, learning_formula(shop));
  return sequencing::make_problem(std::move(general), std::move(outline));
}

}  // namespace

ModelInfo info() {
  return {.name = "flow-shop",
          .fields = sequencing::with_its_fields(
              {"processing_time", "experience", "threshold", "work_exponent", "position_exponent",
               "forgetting_rate", "objective", "weight", "due_date"}),
          .solution_members = {"sequence"},
          .takes_names = true,
          .generator = generator,
          .read = read_problem};
}

}  // namespace wright::flow_shop
