#pragma once

#include "kernels/core/rank_walk.hpp"
#include "kernels/core/scores.hpp"

namespace wright::kernels {

using RankVisitor = std::function<void(double objective, Rank)>;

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
  // Visits the solutions below the cutoff, in any order. Returns how many it has scored in all.
  virtual std::uint64_t list(RankRange, double cutoff, const RankVisitor&) = 0;
  // Visits blocks that between them hold every score of the range.
  virtual void score_all(RankRange, const ScoresVisitor&) = 0;
  virtual PieceSizes piece_sizes() const { return {Rank{1} << 9, Rank{1} << 40, 0.008}; }
};

}  // namespace wright::kernels
