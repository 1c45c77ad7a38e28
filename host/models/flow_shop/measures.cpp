#include "host/models/flow_shop/measures.hpp"

namespace wright::flow_shop {
namespace {

// The greatest common divisor of the scaled times, if all are whole but for their last bits.
std::optional<double> divisor_at(const Matrix& times, double scale) {
  std::int64_t divisor = 0;
  for (const std::vector<double>& row : times) {
    for (const double time : row) {
      const double whole = std::round(time * scale);
      if (whole > 1e15 || std::abs(time * scale - whole) > 1e-15 * whole) return std::nullopt;
      if (divisor != 1) divisor = std::gcd(divisor, static_cast<std::int64_t>(whole));
    }
  }
  return std::max<std::int64_t>(divisor, 1);
}

// A path enters each job once and each machine once, with one operation each time.
double longest_path(const Matrix& times) {
  std::vector<double> longest(times.front().size());
  double sum = 0;
  for (const std::vector<double>& row : times) {
    sum += std::ranges::max(row);
    std::ranges::transform(longest, row, longest.begin(), std::ranges::max);
  }
  return std::accumulate(longest.begin(), longest.end(), sum);
}

}  // namespace

std::optional<Ticks> in_ticks(const Shop& shop) {
  if (!shop.fits(kClassical)) return std::nullopt;
  for (const double scale : {1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6}) {
    const std::optional<double> divisor = divisor_at(shop.times, scale);
    if (!divisor) continue;
    Ticks ticks{shop.times, shop.pace_at(0) * *divisor / scale, 0};
    for (std::vector<double>& row : ticks.times)
      for (double& time : row) time = std::round(time * scale) / *divisor;
    ticks.longest_path = longest_path(ticks.times);
    return ticks.longest_path < 1e9 ? std::optional(std::move(ticks)) : std::nullopt;
  }
  return std::nullopt;
}

std::vector<kernels::SortedJob> longest_first(const Shop& shop) {
  std::vector<kernels::SortedJob> jobs = shortest_first(trips(shop.times, 0, shop.machines()));
  std::ranges::reverse(jobs);
  return jobs;
}

std::vector<double> trips(const Matrix& times, int first, int end) {
  std::vector<double> sums(times.front().size());
  for (int k = first; k < end; ++k)
    std::ranges::transform(sums, times[k], sums.begin(), std::plus{});
  return sums;
}

}  // namespace wright::flow_shop
