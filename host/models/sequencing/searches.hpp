// The searches for an ordering problem. They share the shop and its evaluator. Each brings its own
// trees, bounds and heuristics.
#pragma once

#include "host/models/sequencing/shop.hpp"

namespace wright::sequencing {

class ShopProblem : public Problem {
 public:
  ShopProblem(Shop shop, Outline outline) : shop_(std::move(shop)), outline_(std::move(outline)) {}

  Outline outline() const final { return outline_; }
  Evaluation evaluate(const Solution& solution) const final {
    return sequencing::evaluate(shop_, solution);
  }
  Evaluation evaluate_or_stop(const Solution& solution, const StopCheck& check) const final {
    return sequencing::evaluate(shop_, solution, check);
  }
  std::vector<std::string_view> extra_rules() const final;
  void run_extra_rule(std::string_view name, Run&) const final;
  double cancellation() const final;
  double ranks() const final { return count_orders(shop_.jobs()); }
  // With the general tree.
  std::unique_ptr<Listing> listing(Run&) const override;
  std::unique_ptr<TradeOff> trade_off(const std::string& first,
                                      const std::string& second) const final;

 protected:
  const Shop& shop() const { return shop_; }

 private:
  Shop shop_;
  Outline outline_;
};

struct ShopSearch {
  // Each model has its own names for heuristics, so a special search serves one model only.
  std::string_view only_for_model;
  Features accepts;
  std::unique_ptr<Problem> (*make)(Shop, Outline);
};

template <class Special>
std::unique_ptr<Problem> make_problem(Shop shop, Outline outline) {
  return std::make_unique<Special>(std::move(shop), std::move(outline));
}

ShopSearch classical_search();
ShopSearch positional_search();
ShopSearch forgetting_search();
ShopSearch one_machine_search();
ShopSearch general_search();

}  // namespace wright::sequencing
