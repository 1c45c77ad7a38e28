// A greedy rule: among the few jobs due first, start the operation that is set up soonest.
#include "host/models/flexible_flow_shop/shop_floor.hpp"
#include "host/models/sequences.hpp"

namespace wright::flexible_flow_shop {

Solution dispatch(const Shop& shop) {
  // Enough to keep every machine supplied, and few enough to respect the due dates.
  const std::size_t window = std::min(shop.machines() + 2, 24);
  ShopFloor floor(shop);
  Sequence unfinished = sorted_jobs(shop.jobs(), [&](int job) { return shop.due_dates[job]; });
  Solution solution;
  while (!unfinished.empty()) {
    int chosen = -1;
    ShopFloor::Placement best{.start = kernels::kInfinity};
    for (const int job : std::span(unfinished).first(std::min(window, unfinished.size()))) {
      const ShopFloor::Placement option = floor.place(job, ShopFloor::kAny, ShopFloor::kAny);
      if (option.start + option.setup < best.start + best.setup)
        std::tie(chosen, best) = std::tie(job, option);
    }
    floor.commit(chosen, best);
    solution.operations.push_back(
        {chosen + 1, floor.next_stage(chosen), best.machine + 1, best.worker + 1});
    if (floor.next_stage(chosen) == shop.stage_count()) std::erase(unfinished, chosen);
  }
  return solution;
}

}  // namespace wright::flexible_flow_shop
