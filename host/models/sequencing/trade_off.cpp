// An ordering problem under two objectives, and the heuristics that give its front a start.
#include <fmt/core.h>

#include <deque>

#include "host/models/sequencing/front_tree.hpp"
#include "host/models/sequencing/searches.hpp"
#include "host/problem/run.hpp"
#include "kernels/models/sequencing/sequencer.hpp"

namespace wright::sequencing {
namespace {

class ShopTradeOff final : public TradeOff {
  using Offer = std::function<bool(const Found&)>;

 public:
  ShopTradeOff(ShopPair shops, Outline outline)
      : shops_(std::move(shops)), outline_(std::move(outline)) {
    if (shops_[0].jobs() > kernels::kMostJobsInSet)
      throw TooLarge(fmt::format("a front takes at most {} jobs, and this instance has {}",
                                 kernels::kMostJobsInSet, shops_[0].jobs()));
  }

  ValuePair confirmed(const Solution& solution, ValuePair values) const override {
    const auto confirm = [&](const Shop& shop, double value) {
      const auto problem = general_search().make(shop, outline_);
      return confirmed_evaluation(*problem, solution, value).objective;
    };
    return {confirm(shops_[0], values.first), confirm(shops_[1], values.second)};
  }

  // Each objective alone, then weighted sums of the two, and last the neighbours of what they
  // found.
  void explore(const Run& run, const Offer& offer) const override {
    std::deque<Sequence> fresh;
    const auto solve_sum = [&](double first_factor, double second_factor) {
      const Sequence order = good_order(first_factor, second_factor, run);
      const Found found = found_of(order);
      if (offer(found)) fresh.push_back(order);
      return found.values;
    };
    if (const std::optional<Sequence> order = order_of_least_makespan(run);
        order && offer(found_of(*order)))
      fresh.push_back(*order);
    const ValuePair best_first = solve_sum(1, 0);
    const ValuePair best_second = solve_sum(0, 1);
    const auto range = [](double high, double low) {
      return std::max(high - low, 1e-6 * (1 + std::abs(low)));
    };
    for (const double share : {0.03, 0.2, 0.5, 0.8, 0.97})
      if (!run.stopped())
        solve_sum(share / range(best_second.first, best_first.first),
                  (1 - share) / range(best_first.second, best_second.second));
    search_neighbours(std::move(fresh), run, offer);
  }

  Tree tree(const std::vector<ValuePair>& known, bool uses_bounds, const Run& run) const override {
    ValuePair floors{-kernels::kInfinity, -kernels::kInfinity};
    if (const std::optional<Sequence> order =
            uses_bounds ? order_of_least_makespan(run) : std::nullopt) {
      const ValuePair values = found_of(*order).values;
      if (shops_[0].objective.only() == kMakespan) floors.first = values.first;
      if (shops_[1].objective.only() == kMakespan) floors.second = values.second;
    }
    return make_front_tree(shops_, {known, floors, uses_bounds}, run);
  }

 private:
  Found found_of(const Sequence& order) const {
    Found found{.solution = solution_of(order)};
    const std::vector<double> ends = job_ends_of(shops_[0], order);
    found.values = {objective_of(shops_[0], order, ends), objective_of(shops_[1], order, ends)};
    for (auto job = order.begin(); job != order.end(); ++job)
      found.key.push_back(static_cast<int>(
          std::count_if(job, order.end(), [&](int later) { return later < *job; })));
    return found;
  }

  // The front's tree would be slow to prove that no makespan is lower, and a flow shop's own search
  // is quick. Nothing if no such search applies, or if the run is stopped.
  std::optional<Sequence> order_of_least_makespan(const Run& run) const {
    const Shop& shop = shops_[shops_[0].objective.only() == kMakespan ? 0 : 1];
    if (least_makespan_ || shop.machines() == 1 ||
        shop.machines() > kernels::kMostSequencedMachines)
      return least_makespan_;
    for (const ShopSearch& search :
         {classical_search(), positional_search(), forgetting_search()}) {
      if (!shop.fits(search.accepts)) continue;
      const auto problem = search.make(shop, outline_);
      Run own(*problem, run);
      problem->run_heuristic("iterated-greedy", own);
      own.solve_tree(*problem->search_tree(own));
      if (!own.stopped()) least_makespan_ = checked_sequence(own.solution().value(), shop.jobs());
      break;
    }
    return least_makespan_;
  }

  Sequence good_order(double first_factor, double second_factor, const Run& run) const {
    Objective sum;
    for (int criterion = 0; criterion < kCriteria; ++criterion)
      sum.factors[criterion] = (first_factor * shops_[0].objective.factors[criterion] +
                                second_factor * shops_[1].objective.factors[criterion]) /
                               (first_factor + second_factor);
    const auto problem = general_search().make(with_objective(shops_[0], outline_, sum), outline_);
    Run own(*problem, run);
    problem->run_heuristic("iterated-greedy", own);
    const std::optional<Solution> solution = own.solution();
    return solution ? checked_sequence(*solution, shops_[0].jobs()) : all_jobs(shops_[0].jobs());
  }

  // Pareto local search (Paquete, Chiarandini and Stützle 2004): moves each job of a new member of
  // the front to every other place.
  void search_neighbours(std::deque<Sequence> fresh, const Run& run, const Offer& offer) const {
    constexpr double kMostOperations = 3e7;
    const int jobs = shops_[0].jobs();
    double tries_left = kMostOperations / (jobs * shops_[0].machines() * formula_cost(shops_[0]));
    for (; !fresh.empty(); fresh.pop_back()) {
      std::vector<Sequence> joined;
      for (int move = 0; move < jobs * jobs; ++move) {
        if (--tries_left < 0 || run.stopped()) return;
        Sequence order = fresh.back();
        order.erase(order.begin() + move / jobs);
        order.insert(order.begin() + move % jobs, fresh.back()[move / jobs]);
        if (offer(found_of(order))) joined.push_back(std::move(order));
      }
      fresh.insert(fresh.end() - 1, joined.begin(), joined.end());
    }
  }

  ShopPair shops_;
  Outline outline_;
  mutable std::optional<Sequence> least_makespan_;
};

}  // namespace

std::unique_ptr<TradeOff> ShopProblem::trade_off(const std::string& first,
                                                 const std::string& second) const {
  const Shop under_first = with_objective(shop_, outline_, objective_named(first));
  return std::make_unique<ShopTradeOff>(
      ShopPair{under_first, with_objective(shop_, outline_, objective_named(second))}, outline_);
}

}  // namespace wright::sequencing
