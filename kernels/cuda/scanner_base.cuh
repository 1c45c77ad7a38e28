// The steps of enumeration on a GPU that are the same for every model.
#pragma once

#include "kernels/core/scanner.hpp"
#include "kernels/cuda/arena.cuh"
#include "kernels/cuda/device_scores.cuh"

namespace wright::kernels::cuda {

struct AddScans {
  __host__ __device__ Scan operator()(Scan sum, const Scan& other) const {
    sum.add(other);
    return sum;
  }
};

// A range cut into tiles that start at multiples of their size.
struct Tiling {
  RankRange range;
  Rank tile_ranks;
  Rank first_tile;
  unsigned tiles;

  Tiling(RankRange ranks, Rank size)
      : range(ranks),
        tile_ranks(size),
        first_tile(ranks.begin / size),
        tiles(static_cast<unsigned>((ranks.end - 1) / size - first_tile + 1)) {}

  __device__ Rank start_of(unsigned tile) const { return (first_tile + tile) * tile_ranks; }
  __device__ RankRange clip(Rank begin, Rank end) const {
    begin = greater(begin, range.begin);
    return {begin, greater(begin, lesser(end, range.end))};
  }
};

// A tile in which no objective is below `least`.
struct alignas(8) Candidate {
  float least;
  unsigned tile;

  __device__ bool may_beat(const Scored& best, const Tiling& tiling) const {
    return best.may_lose_to(least, tiling.start_of(tile));
  }
};

// What a filter collected.
struct Shortlist {
  struct Head {
    unsigned long long most_promising;  // its key inverted, so that zero bytes mean none
    unsigned count;
  };

  Head* head;
  Candidate* candidates;
};

// Which tiles are scored exactly. The most promising goes first, and its score rules out most of
// the shortlist.
enum class Tiles : std::uint8_t { kAll, kMostPromising, kShortlisted };

class GpuScannerBase : public Scanner {
 public:
  Scan scan(RankRange, Scored known) final;
  std::uint64_t list(RankRange, double cutoff, const RankVisitor&) final;
  void score_all(RankRange, const ScoresVisitor&) final;
  PieceSizes piece_sizes() const final;

 protected:
  // Without a filter, `tile_ranks` is 0.
  GpuScannerBase(unsigned exact_blocks, unsigned filter_blocks, Rank tile_ranks);

  // Both write a sum for each block.
  virtual void filter(unsigned blocks, const Tiling&, Scored known, Shortlist, Scan* sums) = 0;
  virtual void score(unsigned blocks, const Tiling&, Tiles, Shortlist, const Scan* best, Scan* sums,
                     double* scores) = 0;

  unsigned exact_blocks() const { return exact_blocks_; }

 private:
  std::size_t most_candidates() const;
  // These two return how many sums they wrote.
  unsigned score_exactly(RankRange, double* scores);
  unsigned filter_and_confirm(RankRange, Scored known);
  // Scores the range a block at a time.
  void for_each_block(RankRange, const std::function<void(DeviceScores&, Rank first)>&);

  unsigned exact_blocks_;
  unsigned filter_blocks_;
  Rank tile_ranks_;
  Arena arena_;
  ArenaAllocator temporaries_{&arena_};
  Buffer<Scan> sums_{arena_};
  Buffer<Shortlist::Head> head_{arena_};
  Buffer<Candidate> candidates_{arena_};
  DeviceScores scores_{arena_};
};

}  // namespace wright::kernels::cuda
