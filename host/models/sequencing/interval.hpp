// Interval arithmetic with outward rounding. Where an operation is undefined on part of its
// range, the result covers the rest.
#pragma once

#include "kernels/models/sequencing/timing.hpp"

namespace wright::sequencing {

struct Interval {
  double low = 0;
  double high = 0;
};

// A value, and its derivative by the start time.
struct Sloped {
  Interval value;
  Interval slope;

  Sloped() = default;
  explicit Sloped(double exact) : value{exact, exact} {}
  Sloped(Interval range, Interval derivative = {}) : value(range), slope(derivative) {}
};

Sloped apply(kernels::Op, const Sloped& left, const Sloped& right);

}  // namespace wright::sequencing
