#include "host/models/single_machine/single_machine.hpp"

namespace wright::single_machine {
namespace {

// A list that the objective does not use is still checked.
std::vector<double> per_job(const Field& field, std::size_t jobs, bool needed, double otherwise) {
  std::vector<double> values;
  if (needed || field.present()) values = field.numbers(exactly(jobs, "job"), {});
  if (!needed) values.assign(jobs, otherwise);
  return values;
}

}  // namespace

Shop read_shop(const Field& fields) {
  Shop shop{};
  shop.times = fields["processing_time"].numbers({1, 1'000'000, "job"}, {});
  shop.total_time = std::accumulate(shop.times.begin(), shop.times.end(), 0.0);
  shop.objective = static_cast<Objective>(fields["objective"].one_of_or_first(kObjectiveNames));
  shop.weights = per_job(fields["weight"], shop.times.size(),
                         shop.objective == Objective::kWeightedCompletion, 1);
  shop.due_dates = per_job(fields["due_date"], shop.times.size(), shop.has_due_dates(), 0);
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

}  // namespace wright::single_machine
