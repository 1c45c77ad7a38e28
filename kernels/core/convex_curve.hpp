// Bounds need a learning curve at many points, and pow is slow. A convex curve lies above its
// tangents and below its chords, and both are exact at the knots, where whole-number times fall.
#pragma once

#include "kernels/core/tables.hpp"

namespace wright::kernels {

struct Knot {
  double value;
  double rise;  // of the tangent, over one interval
};

struct ConvexCurve {
  Table<Knot> knots;  // from x = 0
  double knots_per_unit;
  int intervals;

  WRIGHT_HD double at_least(const Tables& tables, double x) const {
    const double place = greater(x, 0.0) * knots_per_unit;
    const int index = static_cast<int>(lesser<double>(place, intervals));
    const Knot& knot = tables[knots][index];
    return knot.value + (place - index) * knot.rise;
  }

  // Only within the table.
  WRIGHT_HD double at_most(const Tables& tables, double x) const {
    const double place = greater(x, 0.0) * knots_per_unit;
    const int index = lesser(static_cast<int>(place), intervals - 1);
    const Knot* knot = tables[knots] + index;
    return knot[0].value + (place - index) * (knot[1].value - knot[0].value);
  }
};

}  // namespace wright::kernels
