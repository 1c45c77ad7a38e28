#include <fmt/core.h>

#include "host/models/flow_shop/flow_shop.hpp"

namespace wright::flow_shop {

Shop read_shop(const Field& fields) {
  Shop shop{};
  shop.times = fields["processing_time"].matrix({1, 100, "machine"}, {1, 2000, "job"}, {});
  for (const std::vector<double>& row : shop.times)
    shop.total_times.push_back(std::accumulate(row.begin(), row.end(), 0.0));
  shop.learning = read_position_learning(fields);
  shop.work_exponent = read_share_exponent(fields["work_exponent"]);
  shop.forgetting_rate = fields["forgetting_rate"].number_or(0, {});
  return shop;
}

std::string learning_formula(const Shop& shop) {
  const std::string learning =
      shop.learning.formula(shop.work_exponent == 0 ? "" : fmt::format("S^{}", shop.work_exponent));
  // With release dates even the first machine idles.
  if (shop.forgetting_rate == 0 || learning == "1") return "p * " + learning;
  return fmt::format("p * ({0} + (1 - {0}) * (1 - exp(-{1} * I)))", learning, shop.forgetting_rate);
}

bool Shop::is_positional() const {
  const bool work_matters = work_exponent > 0 && !learning.always_at_threshold();
  const bool has_learnt = pace_at(jobs() - 1) < 1;
  return !work_matters && !(forgetting_rate > 0 && has_learnt && machines() > 1);
}

}  // namespace wright::flow_shop
