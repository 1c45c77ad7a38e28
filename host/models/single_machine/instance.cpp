#include <fmt/core.h>

#include "host/models/single_machine/single_machine.hpp"

namespace wright::single_machine {

Shop read_shop(const Field& fields) {
  Shop shop{};
  shop.times = fields["processing_time"].numbers({1, 1'000'000, "job"}, {});
  shop.total_time = std::accumulate(shop.times.begin(), shop.times.end(), 0.0);
  shop.learning = read_position_learning(fields);
  shop.share_curve = fields["work_curve"].one_of_or_first({"power", "remaining-share"}) == 1;
  shop.work_exponent =
      shop.share_curve
          ? read_share_exponent(fields["work_exponent"])
          : fields["work_exponent"].number_or(
                0, {.low = -kLargestExponent, .high = 0, .note = "as work_curve is power"});
  shop.counts_actual_work = fields["work_counted"].one_of_or_first({"normal", "actual"}) == 1;

  const Field position_weight = fields["position_weight"];
  const Length positions = exactly(shop.times.size(), "position");
  shop.position_weights = position_weight.present() ? position_weight.numbers(positions, {})
                                                    : std::vector(shop.times.size(), 1.0);
  const auto fall = std::ranges::is_sorted_until(shop.position_weights);
  if (fall != shop.position_weights.end())
    position_weight.items(positions)[fall - shop.position_weights.begin()].refuse(
        "no less than the one before");
  return shop;
}

// A is the work as this model counts it; W and S are the same where it is plain normal work.
std::string learning_formula(const Shop& shop) {
  const bool is_plain = !shop.counts_actual_work && shop.position_weights.front() == 1 &&
                        shop.position_weights.back() == 1;
  const char* base = !shop.share_curve ? (is_plain ? "(1 + W)" : "(1 + A)")
                     : is_plain        ? "S"
                                       : "(max(P - A, 0) / P)";
  const bool work_matters = shop.work_exponent != 0 && shop.total_time > 0;
  return "p * " +
         shop.learning.formula(work_matters ? fmt::format("{}^{}", base, shop.work_exponent) : "");
}

}  // namespace wright::single_machine
