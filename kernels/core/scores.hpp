// The objectives of a block of solutions, in a CPU's memory or a GPU's. An infeasible solution
// scores infinity. A landscape is put together from such blocks.
#pragma once

#include <cmath>
#include <functional>
#include <vector>

#include "kernels/core/portable.hpp"

namespace wright::kernels {

// Bin k holds the values from k × width to before (k + 1) × width. The width is a power of two, so
// the bins of a finer grid add up to those of a coarser one.
struct BinGrid {
  // A value that is on an edge on paper must not fall below it by rounding.
  static constexpr double kNudge = 1e-11;

  double per_width;  // 1 / width
  double first;      // the k of the first bin
  int count;

  WRIGHT_HD double place_of(double value) const {
    return floor((value + (fabs(value) + 1) * kNudge) * per_width) - first;
  }
};

// How far from a whole number a value may be, and still count as whole.
inline constexpr double kWholeNoise = 1e-9;

// The infinities are spread over these, since adding to one count again and again is slow.
inline constexpr std::size_t kSpareBins = 64;

class Scores {
 public:
  // All but `solutions` are over the feasible ones.
  struct Summary {
    std::uint64_t solutions = 0;
    std::uint64_t feasible = 0;
    double least = kInfinity;
    double most = -kInfinity;
    double sum = 0;
  };

  virtual ~Scores() = default;

  virtual Summary summary() = 0;
  // The sum of the squared distances from `centre`.
  virtual double squares_about(double centre) = 0;
  virtual bool are_whole() = 0;
  // The grid must hold every feasible score. `counts` has kSpareBins places after its bins.
  virtual void count_into(const BinGrid&, std::uint64_t* counts) = 0;
  virtual std::uint64_t count_below(double limit) = 0;
  virtual std::vector<double> below(double limit) = 0;
};

using ScoresVisitor = std::function<void(Scores&)>;

}  // namespace wright::kernels
