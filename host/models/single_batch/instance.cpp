#include "host/models/single_batch/single_batch.hpp"

namespace wright::single_batch {

Shop read_shop(const Field& fields) {
  Shop shop{};
  shop.parts = fields["parts"].whole(1, 1'000'000);
  if (fields["due_date"].present()) shop.due_date = fields["due_date"].number(positive());
  shop.unit_time = fields["unit_time"].number(positive());
  shop.setup_time = fields["setup_time"].number({});
  shop.learning_rate = fields["learning_rate"].number(
      {.low = 0.5, .high = 1, .excludes_low = true, .note = "write 90% as 0.9"});
  shop.min_unit_time = fields["min_unit_time"].number(
      {.high = shop.unit_time, .excludes_low = true, .note = "no more than unit_time"});
  shop.max_unit_time =
      fields["max_unit_time"].number({.low = shop.unit_time, .note = "no less than unit_time"});
  shop.total_forgetting_time = fields["total_forgetting_time"].number(
      {.low = shop.max_unit_time, .note = "no less than max_unit_time"});
  return shop;
}

}  // namespace wright::single_batch
