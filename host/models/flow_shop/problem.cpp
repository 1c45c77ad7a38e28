#include "host/models/flow_shop/measures.hpp"
#include "host/models/sequencing/order_listing.hpp"
#include "host/models/sequencing/searches.hpp"
#include "host/problem/enumeration.hpp"
#include "host/problem/run.hpp"
#include "host/problem/search_tree.hpp"

namespace wright::flow_shop {
namespace {

// The heuristics and the enumeration, which the three searches share.
class FlowShopProblem : public sequencing::ShopProblem {
 public:
  using ShopProblem::ShopProblem;

  double quick_bound() const override { return std::max(machine_bound(shop()), job_bound(shop())); }

  std::vector<std::string_view> heuristics() const override {
    if (shop().machines() != 2) return {"neh", "iterated-greedy"};
    return {"johnson", "greedy", "jih", "jsh", "gih", "gsh", "neh", "iterated-greedy"};
  }

  void run_heuristic(std::string_view name, Run& run) const override {
    if (name == "neh") return run.offer(solution_of(neh(shop(), true, run)));
    if (name != "iterated-greedy")
      return run.offer(solution_of(paper_heuristic(shop(), name, run)));
    seed(run);
    // Some tens of iterations; an insertion with Taillard's acceleration counts for less.
    const std::uint64_t jobs = shop().jobs();
    const std::uint64_t effort =
        jobs * jobs * shop().machines() * (shop().fits(kPositional) ? 500 : 2 * jobs);
    iterated_greedy(0)->improve(run, std::min(effort, kLongestHeuristic));
  }

  // NEH with effects is cubic in the jobs, unless the effects are positional.
  void seed(Run& run) const override {
    const bool affordable =
        shop().fits(kPositional) || std::pow(shop().jobs(), 3) * shop().machines() < 3e7;
    run.offer(solution_of(neh(shop(), affordable, run)));
    if (shop().machines() == 2) run_heuristic("johnson", run);
  }

  std::unique_ptr<Improver> improver(std::uint64_t seed) const override {
    return iterated_greedy(seed);
  }
  std::unique_ptr<Enumeration> enumeration() const override {
    return flow_shop::make_orders(shop());
  }

 private:
  std::unique_ptr<Improver> iterated_greedy(std::uint64_t seed) const {
    // The temperature is about a twentieth of an operation.
    return make_iterated_greedy(
        shop().jobs(), 0.05 / (shop().jobs() + shop().machines()),
        [this] { return make_inserter(shop(), true); }, seed);
  }
};

class ForgettingProblem final : public FlowShopProblem {
 public:
  using FlowShopProblem::FlowShopProblem;

  std::unique_ptr<SearchTree> search_tree(Run& /*run*/) const override {
    return flow_shop::make_forward_tree(shop());
  }
  std::unique_ptr<Listing> listing(Run& run) const override {
    return list_orders(shop(), search_tree(run), sequencing::Placing::kLastJobFirst);
  }
};

class PositionalProblem : public FlowShopProblem {
 public:
  using FlowShopProblem::FlowShopProblem;

  std::unique_ptr<SearchTree> search_tree(Run& /*run*/) const override {
    return make_two_ended_tree(shop());
  }
  std::unique_ptr<Listing> listing(Run& run) const override {
    return list_orders(shop(), search_tree(run), sequencing::Placing::kAtBothEnds);
  }
  int other_trees() const override { return 2; }
  std::unique_ptr<SearchTree> other_tree(int number, const Run& run) const override {
    return number == 1 ? make_insertion_tree(shop(), run) : make_paired_tree(shop());
  }
};

// The same trees count in whole ticks where the times allow it, and a beam search helps them.
class ClassicalProblem final : public PositionalProblem {
 public:
  using PositionalProblem::PositionalProblem;

  double objective_step() const override { return ticks_ ? ticks_->tick : 0; }
  std::unique_ptr<Improver> improver(std::uint64_t seed) const override {
    std::unique_ptr<Improver> greedy = PositionalProblem::improver(seed);
    return ticks_ ? make_beam_search(*ticks_, std::move(greedy), seed) : std::move(greedy);
  }

 private:
  std::optional<Ticks> ticks_ = in_ticks(shop());
};

}  // namespace
}  // namespace wright::flow_shop

namespace wright::sequencing {

ShopSearch classical_search() {
  return {"flow-shop", flow_shop::kClassical, make_problem<flow_shop::ClassicalProblem>};
}

ShopSearch positional_search() {
  return {"flow-shop", flow_shop::kPositional, make_problem<flow_shop::PositionalProblem>};
}

ShopSearch forgetting_search() {
  return {"flow-shop", flow_shop::kForgetting, make_problem<flow_shop::ForgettingProblem>};
}

}  // namespace wright::sequencing
