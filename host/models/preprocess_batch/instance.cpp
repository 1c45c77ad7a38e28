#include <cmath>

#include "host/models/checks.hpp"
#include "host/models/preprocess_batch/preprocess_batch.hpp"

namespace wright::preprocess_batch {

Shop read_shop(const Field& fields) {
  constexpr int kMostSteps = 100'000;
  Shop shop{};
  shop.parts = fields["parts"].whole(1, kMostSteps);
  const double step = fields["step"].number_or(1, {.high = 1, .excludes_low = true});
  const double steps_in_one_part = std::round(1 / step);
  if (std::abs(steps_in_one_part * step - 1) > 1e-6)
    fields["step"].refuse("1 divided by a whole number, such as 1, 0.5 or 0.01");
  shop.steps_in_one_part =
      count_steps(fields, shop.parts, 1 / steps_in_one_part, kMostSteps) / shop.parts;
  shop.due_date = fields["due_date"].number(positive());
  shop.setup_times =
      fields["setup_time"].numbers({1, kernels::kMostPreprocessMachines, "machine"}, {});
  const Length machines = exactly(shop.setup_times.size(), "machine");
  shop.unit_times = fields["unit_time"].numbers(machines, positive());
  shop.learning_slopes =
      fields["learning_slope"].numbers(machines, {.high = 1, .excludes_high = true});
  shop.deterioration_rate = fields["deterioration_rate"].number({});
  shop.preprocess_time = fields["preprocess_time"].number({});
  shop.preprocess_setup_time = fields["preprocess_setup_time"].number({});
  shop.processable_time = fields["processable_time"].number(positive());
  shop.paper_batch_time = fields["batch_time"].one_of_or_first({"per-part", "paper"}) == 1;
  return shop;
}

}  // namespace wright::preprocess_batch
