// Pairs of values of which none beats another. One pair beats another if it is lower in one
// objective and no higher in the other.
#pragma once

#include "kernels/core/question.hpp"

namespace wright::kernels {

struct ValuePair {
  double first;
  double second;

  WRIGHT_HD bool operator==(const ValuePair& other) const {
    return first == other.first && second == other.second;
  }
};

// The first values rise, and so the second values fall.
struct Staircase {
  const ValuePair* steps;
  int count;

  // The last step whose first value is at most this; -1 if there is none.
  WRIGHT_HD int step_at(double first) const {
    int low = 0;
    for (int high = count; low < high;) {
      const int middle = (low + high) / 2;
      if (steps[middle].first <= first)
        low = middle + 1;
      else
        high = middle;
    }
    return low - 1;
  }

  WRIGHT_HD bool beats(const ValuePair& pair) const {
    const int step = step_at(pair.first);
    return step >= 0 && steps[step].second <= pair.second && !(steps[step] == pair);
  }
};

}  // namespace wright::kernels
