#pragma once

#include "kernels/core/rank_walk.hpp"

namespace wright::kernels {

// Scores ranges of ranks on one CPU thread or one GPU.
class Scanner {
 public:
  virtual ~Scanner() = default;
  // The best of the range is reported if it beats `known`, and may be otherwise.
  virtual Scan scan(RankRange range, Scored known) = 0;
};

}  // namespace wright::kernels
