// Shor's r-algorithm (Shor 1985): subgradient ascent in a space that is squeezed, after each line
// search, along the change of the subgradient. It follows the ridges on which plain steps stall.
#include "host/models/sequencing/prices.hpp"

#include <numeric>

#include "host/models/sequences.hpp"
#include "host/problem/run.hpp"

namespace wright::sequencing {
namespace {

using Vector = std::vector<double>;

double dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

class Metric {
 public:
  explicit Metric(int size) : rows_(size, Vector(size)) {
    for (int i = 0; i < size; ++i) rows_[i][i] = 1;
  }

  Vector ascent_for(const Vector& slope) const { return times(unit_image(slope)); }

  void squeeze_along(const Vector& change) {
    constexpr double kKept = 0.33;
    const Vector axis = unit_image(change);
    for (Vector& row : rows_) {
      const double along = (kKept - 1) * dot(row, axis);
      for (std::size_t i = 0; i < row.size(); ++i) row[i] += along * axis[i];
    }
  }

 private:
  Vector times(const Vector& vector) const {
    Vector product;
    for (const Vector& row : rows_) product.push_back(dot(row, vector));
    return product;
  }

  Vector unit_image(const Vector& slope) const {
    Vector image(slope.size());
    for (std::size_t row = 0; row < slope.size(); ++row)
      for (std::size_t i = 0; i < slope.size(); ++i) image[i] += rows_[row][i] * slope[row];
    const double length = std::max(std::sqrt(dot(image, image)), 1e-100);
    for (double& entry : image) entry /= length;
    return image;
  }

  Matrix rows_;
};

}  // namespace

std::vector<double> find_prices(int jobs, const Relaxation& relax, int rounds, double goal,
                                double enough, const Run& run) {
  Vector prices(jobs);
  Vector best = prices;
  double highest = -kernels::kInfinity;
  int round = 0;
  const auto slope_here = [&] {
    std::vector<int> uses(jobs);
    const double bound = relax(prices, uses) + std::accumulate(prices.begin(), prices.end(), 0.0);
    if (bound > highest) std::tie(highest, best) = std::tie(bound, prices);
    Vector slope;
    for (const int count : uses) slope.push_back(1 - count);
    ++round;
    return slope;
  };
  const auto goes_on = [&] {
    return round < rounds && std::isfinite(highest) && goal - highest > enough && !run.stopped();
  };
  Vector slope = slope_here();
  Metric metric(jobs);
  double step = (goal - highest) / std::sqrt(jobs);
  while (goes_on() && dot(slope, slope) > 0) {
    const Vector direction = metric.ascent_for(slope);
    Vector change = slope;
    int steps = 0;
    do {
      for (int job = 0; job < jobs; ++job) prices[job] += step * direction[job];
      slope = slope_here();
      if (++steps % 2 == 0) step *= 1.2;
    } while (dot(slope, direction) > 0 && goes_on());
    if (steps == 1) step *= 0.95;
    if (steps * step * std::sqrt(dot(direction, direction)) < 0.1 * (goal - highest) / jobs) break;
    for (int job = 0; job < jobs; ++job) change[job] -= slope[job];
    metric.squeeze_along(change);
  }
  return best;
}

}  // namespace wright::sequencing
