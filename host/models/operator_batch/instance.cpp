#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "host/models/checks.hpp"
#include "host/models/operator_batch/operator_batch.hpp"

namespace wright::operator_batch {

Shop read_shop(const Field& fields) {
  constexpr int kMostSteps = 10'000;
  Shop shop{};
  shop.parts = fields["parts"].number(positive());
  shop.step = fields["step"].number_or(1, positive());
  shop.steps = count_steps(fields, shop.parts, shop.step, kMostSteps);
  shop.due_date = fields["due_date"].number(positive());
  shop.setup_times = fields["setup_time"].matrix({1, kernels::kMostStaffedMachines, "machine"},
                                                 {1, kernels::kMostOperators, "operator"}, {});
  const Length operators = exactly(shop.setup_times.front().size(), "operator");
  if (operators.least < shop.setup_times.size())
    throw InputError(
        fmt::format("setup_time has {} machines (rows) but {} operators (columns); there must be "
                    "at least as many operators as machines",
                    shop.setup_times.size(), operators.least));
  shop.unit_times = fields["unit_time"].matrix(exactly(shop.setup_times.size(), "machine"),
                                               operators, positive());
  const Range rates{.low = 0.5, .high = 1, .excludes_low = true, .note = "write 90% as 0.9"};
  for (const double rate : fields["learning_rate"].numbers(operators, rates))
    shop.exponents.push_back(std::log2(2 * rate));
  shop.total_forgetting_time = fields["total_forgetting_time"].number_or(0, {});
  return shop;
}

bool Shop::remembers() const {
  return std::ranges::any_of(
      setup_times, [&](const auto& row) { return std::ranges::min(row) < total_forgetting_time; });
}

kernels::Post Shop::post(int machine, int worker) const {
  const double exponent = exponents[worker];
  return {setup_times[machine][worker], unit_times[machine][worker] / exponent, exponent};
}

Plan checked_plan(const Shop& shop, const Solution& solution) {
  Plan plan{{}, batch_sizes_in_steps(solution.batches, shop.parts, shop.step)};
  const std::string allowed =
      fmt::format("it must list {} different operators from 1 to {}, one for each machine",
                  shop.machines(), shop.operators());
  if (std::ssize(solution.operators) != shop.machines())
    throw InputError(
        fmt::format("operators is a list of {}; {}", solution.operators.size(), allowed));
  for (const int worker : solution.operators) {
    const bool repeated = std::ranges::count(plan.operators, worker - 1) > 0;
    if (worker < 1 || worker > shop.operators() || repeated)
      throw InputError(
          fmt::format("operators has {}{}; {}", worker, repeated ? " twice" : "", allowed));
    plan.operators.push_back(worker - 1);
  }
  return plan;
}

Solution solution_of(const Shop& shop, const Plan& plan) {
  Solution solution;
  for (const int size : plan.sizes) solution.batches.push_back(parts_in(size, shop.step));
  for (const int worker : plan.operators) solution.operators.push_back(worker + 1);
  return solution;
}

Solution decode(const Shop& shop, const Path& path) {
  Plan plan;
  std::uint64_t free_operators = ~std::uint64_t{0};
  for (const int choice : path) {
    if (std::ssize(plan.operators) == shop.machines()) {
      plan.sizes.push_back(choice + 1);
    } else {
      plan.operators.push_back(kernels::nth_bit(free_operators, choice));
      free_operators &= ~kernels::bit(plan.operators.back());
    }
  }
  return solution_of(shop, plan);
}

}  // namespace wright::operator_batch
