#include <algorithm>
#include <cmath>

#include "host/models/checks.hpp"
#include "host/models/single_batch/single_batch.hpp"

namespace wright::single_batch {

Compiled<kernels::SingleBatch> compile(const Shop& shop) {
  constexpr double kMostTabledSlopes = 1024;
  const double m = -std::log2(shop.learning_rate);
  Compiled<kernels::SingleBatch> compiled;
  auto& [model, store] = compiled;
  model.parts = shop.parts;
  model.latest_end = with_tolerance(shop.due_date.value_or(kernels::kInfinity));
  model.first_unit_time = shop.unit_time;
  model.setup_time = shop.setup_time;
  model.min_unit_time = shop.min_unit_time;
  model.max_unit_time = shop.max_unit_time;
  model.total_forgetting_time = shop.total_forgetting_time;
  model.slope_scale = m * (1 - m);
  model.tabled_slopes =
      static_cast<int>(std::min(model.parts_per_setup(shop.min_unit_time) + 1, kMostTabledSlopes));
  model.learning = store.tabulate(shop.parts + 1, [&](int done) { return std::pow(1 + done, -m); });
  model.log_size = store.tabulate(shop.parts + 1, [](int q) { return q == 0 ? 0 : std::log(q); });
  model.forgetting_slope = store.tabulate(
      model.tabled_slopes, [&](int x) { return x == 0 ? 0 : m * (1 - m) / std::log(1 + x); });
  compiled.link();
  return compiled;
}

Solution decode(const Path& path) {
  Solution solution;
  for (auto choice = path.rbegin(); choice != path.rend(); ++choice)
    solution.batches.push_back(*choice + 1);
  return solution;
}

}  // namespace wright::single_batch
