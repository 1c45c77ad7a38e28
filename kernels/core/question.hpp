// The usual question that a search answers: which solution is the best? This decides what happens
// to a finished solution then, on CPUs and GPUs alike. Branch and bound hands its solutions to a
// Cutoff, and enumeration hands them to a Scan. Lists, landscapes and fronts take every solution
// below a cutoff instead, and host/search/questions/ decides what to keep.
#pragma once

#include "kernels/core/portable.hpp"

namespace wright::kernels {

// `optimal` promises that no solution is better by more than this.
WRIGHT_HD double optimality_tolerance(double objective) {
  return 1e-9 * greater(1.0, greater(objective, -objective));
}

// Branch and bound drops every node whose bound reaches the cutoff.
struct Cutoff {
  double value = kInfinity;

  WRIGHT_HD bool wants(double objective) const { return objective < value; }

  // The cutoff once this solution is known. It uses a tenth of the tolerance, and leaves the rest
  // for rounding.
  WRIGHT_HD Cutoff after(double objective) const {
    return {lesser(value, objective - optimality_tolerance(objective) / 10)};
  }
};

// Lists and fronts sort values by their level: the value rounded to a grid that is a little finer
// than the tolerance. Values that differ by rounding noise then share a level.
WRIGHT_HD double level_width(double value) {
  constexpr std::uint64_t kExponent = std::uint64_t{0x7FF} << 52;
  const double magnitude = lesser(greater(1.0, greater(value, -value)), 1e300);
  return same_bits<double>(same_bits<std::uint64_t>(magnitude) & kExponent) * 0x1p-30;
}

WRIGHT_HD double level_of(double value) {
  const double shift = level_width(value) * 0x1.8p52;  // adding it rounds to the width
  return (value + shift) - shift;
}

// The place of a solution in the order of enumeration.
using Rank = std::uint64_t;

// Rounds to 37 significant bits, so that objectives which differ by rounding noise count as tied.
WRIGHT_HD double tie_class(double objective) {
  return same_bits<double>((same_bits<std::uint64_t>(objective) + 0x8000) & ~std::uint64_t{0xFFFF});
}

// An enumerated solution. The least objective wins, and the lowest rank breaks a tie.
struct Scored {
  double objective = kInfinity;  // as its tie class
  Rank rank = ~Rank{0};

  WRIGHT_HD bool beats(const Scored& other) const {
    return objective < other.objective ||
           (objective == other.objective && rank < other.rank && objective < kInfinity);
  }
  WRIGHT_HD void keep_winner(const Scored& other) {
    if (other.beats(*this)) *this = other;
  }
  // Whether ranks from `first` on could beat this one, if no objective there is below `least`.
  WRIGHT_HD bool may_lose_to(double least, Rank first) const {
    return Scored{tie_class(least), first}.beats(*this);
  }
};

// What an enumeration has found so far.
struct Scan {
  Scored best;
  std::uint64_t evaluated = 0;

  WRIGHT_HD void receive(double objective, Rank rank) { add({{tie_class(objective), rank}, 1}); }
  WRIGHT_HD void add(const Scan& other) {
    best.keep_winner(other.best);
    evaluated += other.evaluated;
  }
};

}  // namespace wright::kernels
