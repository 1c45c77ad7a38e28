// Chooses the bound tables for an instance, and finds first schedules by following them.
#include "host/models/single_batch/future.hpp"
#include "host/problem/run.hpp"

namespace wright::single_batch {
namespace {

using State = kernels::SingleBatch::State;

struct Plan {
  FutureTable table;
  State end;  // where following the table leads
};

class Planner {
 public:
  Planner(const kernels::SingleBatch& model, Run& run) : model_(model), run_(run) {}

  // A table with one level shows how many parts a good schedule loses; the real one covers that.
  std::optional<Plan> plan(Weights weights, double effort) const {
    constexpr double kMostLevels = 256;
    std::optional<Plan> sketch = plan_with(weights, 0, 1);
    const double levels = std::min(effort / (1.0 * model_.parts * model_.parts), kMostLevels);
    if (!sketch || levels < 2) return sketch;
    return plan_with(weights, std::ceil(1.25 * sketch->end.parts_lost), static_cast<int>(levels));
  }

  // The price of time at which the best schedule is just punctual gives the best Lagrange bound.
  std::optional<double> price_of_time(double effort) const {
    double low = model_.parts / 64.0;
    double high = model_.parts * 64.0;
    for (int round = 0; round < 8; ++round) {
      const double price = std::sqrt(low * high);
      const std::optional<Plan> trial = plan({1, price}, effort);
      if (!trial) return std::nullopt;
      (trial->end.elapsed > model_.latest_end ? low : high) = price;
    }
    return std::sqrt(low * high);
  }

 private:
  std::optional<Plan> plan_with(Weights weights, double most_lost, int most_levels) const {
    std::optional<FutureTable> table =
        tabulate_future(model_, weights, most_lost, most_levels, run_);
    if (!table) return std::nullopt;
    const State end = follow(*table, weights);
    return Plan{std::move(*table), end};
  }

  State follow(const FutureTable& table, Weights weights) const {
    Path path;
    State state = model_.root();
    while (!model_.complete(state) && !run_.stopped()) {
      const State parent = state;
      const auto fork = model_.fork(parent);
      double best = kernels::kInfinity;
      path.push_back(0);
      for (int choice = 0; choice < model_.choices(parent); ++choice) {
        State child{};
        model_.step(parent, fork, choice, child);
        const auto& row =
            table.rows[table.shape.level(child.parts_lost) * (model_.parts + 1) + child.parts_done];
        const double value =
            weights.flow * child.cost + weights.time * child.elapsed +
            row.value(child.unit_time - model_.unit_time_after(child.parts_done, 0));
        if (value < best) std::tie(best, state, path.back()) = std::tie(value, child, choice);
      }
    }
    if (model_.complete(state)) run_.offer(decode(path), model_.objective(state));
    return state;
  }

  const kernels::SingleBatch& model_;
  Run& run_;
};

}  // namespace

std::optional<Compiled<kernels::SingleBatchSearch>> compile_search(const Shop& shop, Run& run) {
  constexpr double kEffort = 2e9;  // levels × parts²
  const Compiled<kernels::SingleBatch> plain = compile(shop);
  const Planner planner(plain.model, run);
  Compiled<kernels::SingleBatchSearch> compiled;
  auto& [model, store] = compiled;
  static_cast<kernels::SingleBatch&>(model) = plain.model;
  store = plain.store.copy();
  model.fastest = store.tabulate(shop.parts + 1,
                                 [&](int done) { return plain.model.unit_time_after(done, 0); });

  const std::optional<Plan> cheapest = planner.plan({1, 0}, kEffort);
  if (!cheapest) return std::nullopt;
  model.cost = cheapest->table.add_to(store);
  if (cheapest->end.elapsed > model.latest_end) {
    const std::optional<Plan> quickest = planner.plan({0, 1}, kEffort);
    if (!quickest) return std::nullopt;
    model.time = quickest->table.add_to(store);
    if (quickest->table.floors[0] <= model.latest_end) {
      const std::optional<double> price = planner.price_of_time(kEffort / 160);
      const std::optional<Plan> priced = price ? planner.plan({1, *price}, kEffort) : std::nullopt;
      if (!priced) return std::nullopt;
      model.priced = priced->table.add_to(store);
      model.time_price = *price;
    }
  }
  compiled.link();
  return compiled;
}

}  // namespace wright::single_batch
