// Interval arithmetic with outward rounding. Where an operation is undefined on part of its
// range, the result covers the rest.
#pragma once

#include "host/io/formula.hpp"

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

double apply(Formula::Op, double left, double right);
Sloped apply(Formula::Op, const Sloped& left, const Sloped& right);

}  // namespace wright::sequencing
