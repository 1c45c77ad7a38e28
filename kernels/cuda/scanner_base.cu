#include <thrust/execution_policy.h>
#include <thrust/reduce.h>

#include <bit>

#include "kernels/cuda/scanner_base.cuh"

namespace wright::kernels::cuda {

GpuScannerBase::GpuScannerBase(unsigned exact_blocks, unsigned filter_blocks, Rank tile_ranks)
    : exact_blocks_(exact_blocks),
      filter_blocks_(filter_blocks),
      tile_ranks_(tile_ranks),
      arena_(most_candidates() * sizeof(Candidate) + (std::size_t{1} << 20)) {
  sums_.at_least(1 + filter_blocks + exact_blocks);
}

std::size_t GpuScannerBase::most_candidates() const {
  return std::size_t{filter_blocks_} * kBlockThreads * kMostTilesPerThread + 1;
}

// The least piece fills the card.
Scanner::PieceSizes GpuScannerBase::piece_sizes() const {
  if (tile_ranks_ == 0)
    return {Rank{exact_blocks_} * kBlockThreads * kLeastRanksPerThread, Rank{1} << 40,
            kLaunchSeconds};
  const Rank one_tile_each = Rank{filter_blocks_} * kBlockThreads * tile_ranks_;
  return {one_tile_each, one_tile_each * kMostTilesPerThread, kLaunchSeconds};
}

// Runs of a power of two: in a tree of compositions, a warp's lanes then walk equal shapes.
unsigned GpuScannerBase::score_exactly(RankRange range, double* scores) {
  const Rank even_share = (range.size() - 1) / (Rank{exact_blocks_} * kBlockThreads) + 1;
  const Tiling tiling(range,
                      kWarpLanes * std::bit_floor(greater<Rank>(even_share, kLeastRanksPerThread)));
  const unsigned blocks = lesser(exact_blocks_, blocks_for(std::size_t{tiling.tiles} * kWarpLanes));
  score(blocks, tiling, Tiles::kAll, {}, nullptr, sums_.get(), scores);
  return blocks;
}

unsigned GpuScannerBase::filter_and_confirm(RankRange range, Scored known) {
  const Tiling tiling(range, tile_ranks_);
  const Shortlist shortlist{head_.at_least(1), candidates_.at_least(tiling.tiles)};
  const unsigned filtering = lesser(filter_blocks_, blocks_for(tiling.tiles));
  const unsigned confirming =
      lesser(exact_blocks_, blocks_for(std::size_t{tiling.tiles} * kWarpLanes));
  Scan* sums = sums_.get();
  zero_bytes(shortlist.head, sizeof(Shortlist::Head));
  filter(filtering, tiling, known, shortlist, sums + 1);
  score(1, tiling, Tiles::kMostPromising, shortlist, nullptr, sums, nullptr);
  score(confirming, tiling, Tiles::kShortlisted, shortlist, sums, sums + 1 + filtering, nullptr);
  return 1 + filtering + confirming;
}

Scan GpuScannerBase::scan(RankRange range, Scored known) {
  const unsigned sums =
      tile_ranks_ == 0 ? score_exactly(range, nullptr) : filter_and_confirm(range, known);
  await_kernels();
  return thrust::reduce(thrust::cuda::par_nosync(temporaries_), sums_.get(), sums_.get() + sums,
                        Scan{}, AddScans{});
}

void GpuScannerBase::for_each_block(RankRange range,
                                    const std::function<void(DeviceScores&, Rank first)>& visit) {
  const Rank most = Rank{exact_blocks_} * kBlockThreads * kLeastRanksPerThread;
  for (RankRange block{0, range.begin}; block.end < range.end;) {
    block = {block.end, block.end + lesser(most, range.end - block.end)};
    score_exactly(block, scores_.reset(block.size()));
    await_kernels();
    visit(scores_, block.begin);
  }
}

std::uint64_t GpuScannerBase::list(RankRange range, double cutoff, const RankVisitor& visit) {
  std::uint64_t evaluated = 0;
  for_each_block(range, [&](DeviceScores& scores, Rank first) {
    const Scores::Summary summary = scores.summary();
    evaluated += summary.solutions;
    if (summary.least >= cutoff) return;
    for (const auto [score, place] : scores.select(cutoff)) visit(score, first + place);
  });
  return evaluated;
}

void GpuScannerBase::score_all(RankRange range, const ScoresVisitor& visit) {
  for_each_block(range, [&](DeviceScores& scores, Rank /*first*/) { visit(scores); });
}

}  // namespace wright::kernels::cuda
