// When a time counts as meeting a due date.
#pragma once

#include <algorithm>

namespace wright {

// The due date of a job that has none. No schedule comes near it.
inline constexpr double kNoDueDate = 1e250;

// A time within 1e-9 of a limit meets the limit. Searches compare times with with_tolerance(limit).
// Evaluators round differently, so they call exceeds(), which allows a little more. Whatever a
// search accepts, an evaluator therefore accepts too.
inline double with_tolerance(double limit) {
  return (limit + 1e-9 * std::max(limit, 1.0)) * (1 + 1e-13);
}
inline bool exceeds(double time, double tolerated) { return time > tolerated * (1 + 1.5e-13); }

}  // namespace wright
