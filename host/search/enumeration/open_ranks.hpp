// The ranks still to be scored, and how many of them a worker takes at a time.
#pragma once

#include <algorithm>
#include <deque>

#include "host/problem/enumeration.hpp"

namespace wright {

class OpenRanks {
 public:
  bool empty() const { return ranges_.empty(); }
  std::vector<RankRange> ranges() const { return {ranges_.begin(), ranges_.end()}; }
  void add(RankRange range) { ranges_.push_back(range); }
  void put_back(RankRange range) { ranges_.push_front(range); }

  RankRange take(Rank most) {
    RankRange& first = ranges_.front();
    const RankRange taken{first.begin, first.begin + std::min(most, first.size())};
    first.begin = taken.end;
    if (first.size() == 0) ranges_.pop_front();
    return taken;
  }

 private:
  std::deque<RankRange> ranges_;
};

inline Rank count_ranks(const std::vector<RankRange>& ranges) {
  Rank count = 0;
  for (const RankRange& range : ranges) count += range.size();
  return count;
}

class PieceSize {
 public:
  explicit PieceSize(kernels::Scanner::PieceSizes sizes) : sizes_(sizes), ranks_(sizes.least) {}

  Rank ranks() const { return ranks_; }

  void adapt(RankRange scanned, double seconds) {
    if (seconds < sizes_.seconds && scanned.size() == ranks_)
      ranks_ = std::min(2 * ranks_, sizes_.most);
    if (seconds > 8 * sizes_.seconds) ranks_ = std::max(ranks_ / 4, sizes_.least);
  }

 private:
  kernels::Scanner::PieceSizes sizes_;
  Rank ranks_;
};

}  // namespace wright
