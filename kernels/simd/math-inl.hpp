// Vector twins of kernels/math.hpp: the same operations in the same order, so the same bits.
// Highway includes this file once per target.
#if defined(WRIGHT_SIMD_MATH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WRIGHT_SIMD_MATH_INL
#undef WRIGHT_SIMD_MATH_INL
#else
#define WRIGHT_SIMD_MATH_INL
#endif

#include <hwy/highway.h>

#include <span>

#include "kernels/math.hpp"

HWY_BEFORE_NAMESPACE();
namespace wright::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::ScalableTag<double>;
using Words = hn::RebindToUnsigned<Doubles>;
using Vec = hn::Vec<Doubles>;
inline constexpr std::size_t kLanes = hn::MaxLanes(Doubles());

HWY_INLINE Vec all(double value) { return hn::Set(Doubles(), value); }

// One number from each of a vector's worth of states; the last state fills the spare lanes.
template <class State, class Read>
HWY_INLINE Vec across(std::span<const State> states, Read read) {
  HWY_ALIGN double lanes[kLanes];
  for (std::size_t i = 0; i < kLanes; ++i) lanes[i] = read(states[lesser(i, states.size() - 1)]);
  return hn::Load(Doubles(), lanes);
}

HWY_INLINE Vec line(double constant, Vec x, double slope) { return all(constant) + x * all(slope); }

HWY_INLINE Vec vector_exp(Vec x) {
  x = hn::Min(hn::Max(x, all(-kLargestExponent)), all(kLargestExponent));
  const Vec shifted = line(kRoundingShift, x, kLog2E);
  const Vec twos = shifted - all(kRoundingShift);
  const Vec r = (x - twos * all(kLn2High)) - twos * all(kLn2Low);
  const Vec r2 = r * r;
  const Vec r4 = r2 * r2;
  const Vec low = line(1.0 / 2, r, 1.0 / 6) + r2 * line(1.0 / 24, r, 1.0 / 120);
  const Vec middle = line(1.0 / 720, r, 1.0 / 5040) + r2 * line(1.0 / 40320, r, 1.0 / 362880);
  const Vec high = line(1.0 / 3628800, r, 1.0 / 39916800) + r2 * all(1.0 / 479001600);
  const Vec series = all(1) + (r + r2 * (low + r4 * (middle + r4 * high)));
  const auto scale =
      hn::ShiftLeft<52>(hn::BitCast(Words(), shifted)) + hn::Set(Words(), kBitsOfOne);
  return series * hn::BitCast(Doubles(), scale);
}

HWY_INLINE Vec vector_log(Vec x) {
  const auto bits = hn::BitCast(Words(), x);
  const auto biased = hn::ShiftRight<52>(bits + hn::Set(Words(), kBitsOfOne - kBitsOfRootHalf));
  const Vec m =
      hn::BitCast(Doubles(), bits - hn::ShiftLeft<52>(biased) + hn::Set(Words(), kBitsOfOne));
  const Vec twos = hn::Or(hn::BitCast(Doubles(), biased), all(0x1p52)) - all(0x1p52 + 1023);
  const Vec u = (m - all(1)) / (m + all(1));
  const Vec u2 = u * u;
  const Vec u4 = u2 * u2;
  const Vec u8 = u4 * u4;
  const Vec low = line(2.0 / 3, u2, 2.0 / 5) + u4 * line(2.0 / 7, u2, 2.0 / 9);
  const Vec high = line(2.0 / 11, u2, 2.0 / 13) + u4 * line(2.0 / 15, u2, 2.0 / 17);
  const Vec tail = (u * u2) * (low + u8 * (high + u8 * all(2.0 / 19)));
  return twos * all(kLn2High) + ((u + u) + (tail + twos * all(kLn2Low)));
}

}  // namespace wright::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
