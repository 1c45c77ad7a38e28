#pragma once

#include "kernels/core/rank_walk.hpp"

namespace wright::kernels {

// Scores ranges of ranks on one CPU thread or one GPU.
class Scanner {
 public:
  // Ranges should start at the least size, and grow while one takes less than so many seconds.
  struct PieceSizes {
    Rank least;
    Rank most;  // no range may be larger
    double seconds;
  };

  virtual ~Scanner() = default;
  // The best of the range is reported if it beats `known`, and may be otherwise.
  virtual Scan scan(RankRange range, Scored known) = 0;
  virtual PieceSizes piece_sizes() const { return {Rank{1} << 9, Rank{1} << 40, 0.008}; }
};

}  // namespace wright::kernels
