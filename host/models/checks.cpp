#include "host/models/checks.hpp"

#include <fmt/core.h>

#include <cmath>

namespace wright {

int count_steps(const Field& instance, double parts, double step, int most) {
  const double steps = std::round(parts / step);
  if (steps > most)
    throw InputError(
        fmt::format("parts / step is {:.0f}; it must be at most {}, so use a step of {:g} or more",
                    steps, most, parts / most));
  if (steps < 1 || std::abs(steps * step - parts) > 1e-12 * parts)
    instance["parts"].refuse(fmt::format("a multiple of step, which is {}", step));
  return static_cast<int>(steps);
}

double parts_in(int steps, double step) {
  const double parts = steps * step;
  const double decimal = std::round(parts * 1e6) / 1e6;
  return std::abs(decimal - parts) <= 1e-15 * parts ? decimal : parts;
}

std::vector<int> batch_sizes_in_steps(const std::vector<double>& batches, double parts,
                                      double step) {
  std::vector<int> sizes;
  double total = 0;
  for (const double size : batches) {
    const double steps = std::round(size / step);
    if (!(steps >= 1 && std::abs(size / step - steps) <= 1e-6 && steps <= std::round(parts / step)))
      throw InputError(fmt::format("batches[{}] is {}; it must be a multiple of {} from {} to {}",
                                   sizes.size() + 1, size, step, step, parts));
    sizes.push_back(static_cast<int>(steps));
    total += steps;
  }
  if (total != std::round(parts / step))
    throw InputError(fmt::format("batches sum to {:.12g}; they must sum to parts, which is {}",
                                 total * step, parts));
  return sizes;
}

void shift(std::vector<Activity>& schedule, double by) {
  for (Activity& activity : schedule) {
    activity.start += by;
    activity.end += by;
  }
}

void mark_late(Evaluation& evaluation, double time_needed, double due_date) {
  evaluation.feasible = false;
  evaluation.reason =
      fmt::format("the schedule takes {:.10g}, but due_date is {:.10g}", time_needed, due_date);
}

}  // namespace wright
