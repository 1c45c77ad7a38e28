// Interval arithmetic with outward rounding. Where an operation is undefined on part of its
// range, the result covers the rest. It also covers every move onto a kink by kernels::settle.
#pragma once

#include "host/models/sequencing/shop.hpp"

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
kernels::Inexact apply(Formula::Op, kernels::Inexact left, kernels::Inexact right);
Sloped apply(Formula::Op, const Sloped& left, const Sloped& right);

}  // namespace wright::sequencing
