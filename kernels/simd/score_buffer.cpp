// The passes over a block of scores. They run on past its end, where flush() has put infinities.
#include "kernels/simd/score_buffer.hpp"

#include <algorithm>
#include <span>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/simd/score_buffer.cpp"
#include <hwy/foreach_target.h>

#include "kernels/simd/math-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace wright::kernels::HWY_NAMESPACE {
namespace {

using Block = std::span<const double>;

// x where the score is feasible, and 0 elsewhere.
HWY_INLINE Vec if_feasible(Vec score, Vec x) {
  const Native infinity = splat(kInfinity);
  return {hn::IfThenElseZero(score.a < infinity, x.a), hn::IfThenElseZero(score.b < infinity, x.b),
          hn::IfThenElseZero(score.c < infinity, x.c)};
}

HWY_INLINE double sum_of_lanes(Vec x) {
  return hn::GetLane(hn::SumOfLanes(Doubles(), x.a + x.b + x.c));
}

// Most blocks hold no infinity, and then this is their summary.
Scores::Summary summarise_if_feasible(Block block) {
  Vec sum = all(0);
  Vec least = all(kInfinity);
  Vec most = all(-kInfinity);
  std::size_t i = 0;
  for (; i + kLanes <= block.size(); i += kLanes) {
    const Vec score = load(block.data() + i);
    sum = sum + score;
    least = lowest(least, score);
    most = highest(most, score);
  }
  Scores::Summary summary{
      block.size(), block.size(),
      hn::GetLane(hn::MinOfLanes(Doubles(), hn::Min(least.a, hn::Min(least.b, least.c)))),
      hn::GetLane(hn::MaxOfLanes(Doubles(), hn::Max(most.a, hn::Max(most.b, most.c)))),
      sum_of_lanes(sum)};
  for (const double score : block.subspan(i)) {
    summary.least = lesser(summary.least, score);
    summary.most = greater(summary.most, score);
    summary.sum += score;
  }
  return summary;
}

Scores::Summary summarise_block(Block block) {
  const Scores::Summary quick = summarise_if_feasible(block);
  if (quick.most < kInfinity) return quick;
  if (quick.least == kInfinity) return {.solutions = block.size()};
  Vec sum = all(0);
  Native feasible = splat(0);
  Native most = splat(-kInfinity);
  for (std::size_t i = 0; i < block.size(); i += kLanes) {
    const Vec score = load(block.data() + i);
    const Vec ones = if_feasible(score, all(1));
    const Vec finite = if_less(score, all(kInfinity), score, all(-kInfinity));
    sum = sum + if_feasible(score, score);
    feasible = feasible + (ones.a + ones.b + ones.c);
    most = hn::Max(most, hn::Max(finite.a, hn::Max(finite.b, finite.c)));
  }
  return {block.size(),
          static_cast<std::uint64_t>(hn::GetLane(hn::SumOfLanes(Doubles(), feasible))), quick.least,
          hn::GetLane(hn::MaxOfLanes(Doubles(), most)), sum_of_lanes(sum)};
}

double squares_of_block(Block block, double centre) {
  Vec sum = all(0);
  for (std::size_t i = 0; i < block.size(); i += kLanes) {
    const Vec score = load(block.data() + i);
    const Vec distance = if_feasible(score, score - all(centre));
    sum = mul_add(distance, distance, sum);
  }
  return sum_of_lanes(sum);
}

bool is_whole_block(Block block) {
  Native farthest = splat(0);
  for (std::size_t i = 0; i < block.size(); i += kNativeLanes) {
    const Native score = hn::Load(Doubles(), block.data() + i);
    farthest = hn::Max(
        farthest, hn::IfThenElseZero(score < splat(kInfinity), hn::Abs(score - hn::Round(score))));
  }
  return hn::AllTrue(Doubles(), farthest <= splat(kWholeNoise));
}

// The arithmetic is that of BinGrid::place_of.
void count_block(Block block, const BinGrid& grid, std::uint64_t* counts) {
  constexpr std::size_t kStride = kSpareBins;
  const Native per_width = splat(grid.per_width);
  // Adding this to a whole number leaves its place in the low bits.
  const Native shift = splat(0x1p52 - grid.first);
  const Native spare = hn::Iota(Doubles(), 0x1p52 + grid.count);
  for (std::size_t start = 0; start < block.size(); start += kStride) {
    HWY_ALIGN std::uint64_t places[kStride];
    for (std::size_t i = 0; i < kStride; i += kNativeLanes) {
      const Native score = hn::Load(Doubles(), block.data() + start + i);
      const Native nudged = score + (hn::Abs(score) + splat(1)) * splat(BinGrid::kNudge);
      const Native place =
          hn::Min(hn::Floor(nudged * per_width) + shift, spare + splat(static_cast<double>(i)));
      hn::Store(hn::BitCast(Words(), place), Words(), places + i);
    }
#pragma GCC unroll 8
    for (const std::uint64_t place : places) ++counts[static_cast<std::uint32_t>(place)];
  }
}

std::uint64_t count_block_below(Block block, double limit) {
  Vec count = all(0);
  for (std::size_t i = 0; i < block.size(); i += kLanes)
    count = count + if_less(load(block.data() + i), all(limit), all(1), all(0));
  return static_cast<std::uint64_t>(sum_of_lanes(count));
}

}  // namespace
}  // namespace wright::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wright::kernels {

HWY_EXPORT(summarise_block);
HWY_EXPORT(squares_of_block);
HWY_EXPORT(is_whole_block);
HWY_EXPORT(count_block);
HWY_EXPORT(count_block_below);

void ScoreBuffer::flush() {
  constexpr std::size_t kPadding = 64;
  if (size_ + unwritten_ == 0) return;
  std::fill_n(end(), kPadding, kInfinity);
  visit_(*this);
  size_ = unwritten_ = 0;
}

Scores::Summary ScoreBuffer::summary() {
  Summary summary = HWY_DYNAMIC_DISPATCH(summarise_block)({values_, size_});
  summary.solutions += unwritten_;
  return summary;
}

double ScoreBuffer::squares_about(double centre) {
  return HWY_DYNAMIC_DISPATCH(squares_of_block)({values_, size_}, centre);
}

bool ScoreBuffer::are_whole() { return HWY_DYNAMIC_DISPATCH(is_whole_block)({values_, size_}); }

void ScoreBuffer::count_into(const BinGrid& grid, std::uint64_t* counts) {
  HWY_DYNAMIC_DISPATCH(count_block)({values_, size_}, grid, counts);
}

std::uint64_t ScoreBuffer::count_below(double limit) {
  return HWY_DYNAMIC_DISPATCH(count_block_below)({values_, size_}, limit);
}

std::vector<double> ScoreBuffer::below(double limit) {
  std::vector<double> found;
  std::copy_if(values_, end(), std::back_inserter(found),
               [limit](double score) { return score < limit; });
  return found;
}

}  // namespace wright::kernels
#endif
