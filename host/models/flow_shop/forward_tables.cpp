// The enumeration and the forgetting tree. Both append one job at a time, from the front.
#include "host/models/flow_shop/measures.hpp"
#include "host/problem/enumeration_of.hpp"
#include "host/problem/random.hpp"
#include "host/problem/search_tree_of.hpp"
#include "kernels/models/flow_shop/flow_shop_search.hpp"
#include "kernels/models/flow_shop/screen.hpp"

namespace wright::flow_shop {
namespace {

template <int kMachines>
void fill(const Shop& shop, kernels::FlowShop<kMachines>& model, TableStore& store) {
  const int jobs = shop.jobs();
  model.jobs = jobs;
  model.machine_count = shop.machines();
  model.threshold = shop.learning.threshold;
  model.work_exponent = shop.learning.work_exponent;
  model.forgetting_rate = shop.learning.forgetting_rate;
  model.times =
      store.tabulate(shop.machines() * jobs, [&](int i) { return shop.times[i / jobs][i % jobs]; });
  model.total_time = store.add(shop.total_times);
  model.position_factor = store.tabulate(jobs, [&](int r) { return shop.learning.factor(r); });
}

template <int kMachines>
std::unique_ptr<Enumeration> orders_for(const Shop& shop) {
  Compiled<kernels::FlowShop<kMachines>> compiled;
  fill(shop, compiled.model, compiled.store);
  compiled.link();
  return make_enumeration(std::move(compiled), decode_forward,
                          kernels::flow_shop_screen<kMachines>());
}

Solution decode_last_job_first(const Path& path) {
  Sequence jobs = all_jobs(path.size() - 1);
  std::rotate(jobs.begin() + path[0], jobs.begin() + path[0] + 1, jobs.end());
  return solution_of(sequence_of_choices(std::span(path).subspan(1), jobs));
}

// The bound pays if it often beats the usual bound, along the first halves of a few random orders.
template <class Search>
bool long_job_bound_pays(Search model) {
  constexpr int kOrders = 8;
  constexpr int kFewestProbed = 7;
  if (model.jobs < kFewestProbed) return true;
  Random random(1);
  int wins = 0;
  model.has_long_jobs = true;
  for (int order = 0; order < kOrders; ++order) {
    typename Search::State state = model.root();
    for (int depth = 0; depth < model.jobs / 2; ++depth) {
      const auto parent = state;
      model.step(parent, model.fork(parent), random.below(model.choices(parent)), state);
      const double usual = model.through_last_job(state, kernels::kInfinity);
      wins += model.bound(state, usual * 1.02) > usual ? 1 : 0;
    }
  }
  return 20 * wins > kOrders * (model.jobs / 2);
}

template <int kMachines>
std::unique_ptr<SearchTree> tree_for(const Shop& shop) {
  Compiled<kernels::FlowShopSearch<kMachines>> compiled;
  auto& [model, store] = compiled;
  fill(shop, model, store);
  std::vector<kernels::SortedJob> sorted;
  std::vector<kernels::ConvexCurve> curves;
  for (int k = 0; k < shop.machines(); ++k) {
    std::ranges::copy(shortest_first(shop.times[k]), std::back_inserter(sorted));
    const double total = shop.total_times[k];
    curves.push_back(
        tabulate_power(store, 0, total > 0 ? 1 / total : 0, shop.learning.work_exponent, total));
  }
  model.shortest_first = store.add(sorted);
  model.longest_first = store.add(longest_first(shop));
  model.earlier_twins = store.add(earlier_twins(shop));
  model.work_curve = store.add(curves);
  // A pause that is longer by x adds up to σ P x to a machine's work.
  model.merge_noise = 1e-14 / std::max(1.0, shop.learning.forgetting_rate *
                                                std::ranges::max(shop.total_times) / 1000);
  compiled.link();
  model.has_long_jobs = long_job_bound_pays(model);
  // With forgetting only equal states merge, and on more machines those are rare.
  if constexpr (kMachines > 2)
    if (shop.machines() > 2 && shop.learning.forgetting_rate > 0)
      return make_search_tree<Order::kDepthFirstInPasses>(std::move(compiled),
                                                          decode_last_job_first);
  return make_search_tree<Order::kStageByStage>(std::move(compiled), decode_last_job_first);
}

}  // namespace

std::unique_ptr<Enumeration> make_orders(const Shop& shop) {
  require_at_most("exhaustive", "jobs", shop.jobs(), kernels::kMostEnumeratedJobs);
  require_at_most("exhaustive", "machines", shop.machines(), kernels::kMostMachines);
  if (shop.machines() == 2) return orders_for<2>(shop);
  if (shop.machines() <= kernels::kFewMachines) return orders_for<kernels::kFewMachines>(shop);
  return orders_for<kernels::kMostMachines>(shop);
}

std::unique_ptr<SearchTree> make_forward_tree(const Shop& shop) {
  require_at_most("bnb", "jobs under these effects", shop.jobs(), kernels::kMostJobsInSet);
  require_at_most("bnb", "machines", shop.machines(), kernels::kMostMachines);
  if (shop.machines() == 2) return tree_for<2>(shop);
  if (shop.machines() <= kernels::kFewMachines) return tree_for<kernels::kFewMachines>(shop);
  return tree_for<kernels::kMostMachines>(shop);
}

}  // namespace wright::flow_shop
