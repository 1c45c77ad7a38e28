// Vector arithmetic. exp and log are twins of kernels/core/math.hpp: the same operations in the
// same order, so the same bits. Highway includes this file once per target.
#if defined(WRIGHT_SIMD_MATH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WRIGHT_SIMD_MATH_INL
#undef WRIGHT_SIMD_MATH_INL
#else
#define WRIGHT_SIMD_MATH_INL
#endif

#include <hwy/highway.h>

#include <span>

#include "kernels/core/math.hpp"
#include "kernels/simd/screen.hpp"

HWY_BEFORE_NAMESPACE();
namespace wright::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::ScalableTag<double>;
using Words = hn::RebindToUnsigned<Doubles>;
using Native = hn::Vec<Doubles>;

HWY_INLINE Native splat(double value) { return hn::Set(Doubles(), value); }

HWY_INLINE Native line(double constant, Native x, double slope) {
  return splat(constant) + x * splat(slope);
}

struct NativeExponential {
  Native scale, excess;
};

// e^r - 1, for r within ln 2 / 2 of 0.
HWY_INLINE Native native_excess(Native r) {
  const Native r2 = r * r;
  const Native r4 = r2 * r2;
  const Native low = line(1.0 / 2, r, 1.0 / 6) + r2 * line(1.0 / 24, r, 1.0 / 120);
  const Native middle = line(1.0 / 720, r, 1.0 / 5040) + r2 * line(1.0 / 40320, r, 1.0 / 362880);
  const Native high = line(1.0 / 3628800, r, 1.0 / 39916800) + r2 * splat(1.0 / 479001600);
  return r + r2 * (low + r4 * (middle + r4 * high));
}

HWY_INLINE NativeExponential native_split_exp(Native x) {
  x = hn::Min(hn::Max(x, splat(-kExpSaturation)), splat(kExpSaturation));
  const Native shifted = line(kRoundingShift, x, kLog2E);
  const Native twos = shifted - splat(kRoundingShift);
  const Native r = (x - twos * splat(kLn2High)) - twos * splat(kLn2Low);
  const auto scale =
      hn::ShiftLeft<52>(hn::BitCast(Words(), shifted)) + hn::Set(Words(), kBitsOfOne);
  return {hn::BitCast(Doubles(), scale), native_excess(r)};
}

HWY_INLINE Native native_exp(Native x) {
  const NativeExponential e = native_split_exp(x);
  return (splat(1) + e.excess) * e.scale;
}

HWY_INLINE Native native_one_less_exp(Native x) {
  const NativeExponential e = native_split_exp(x);
  return (splat(1) - e.scale) - e.scale * e.excess;
}

struct NativeLogarithm {
  Native twice_u, tail;  // ln m is their sum
};

HWY_INLINE NativeLogarithm log_near_one(Native m) {
  const Native u = (m - splat(1)) / (m + splat(1));
  const Native u2 = u * u;
  const Native u4 = u2 * u2;
  const Native u8 = u4 * u4;
  const Native low = line(2.0 / 3, u2, 2.0 / 5) + u4 * line(2.0 / 7, u2, 2.0 / 9);
  const Native high = line(2.0 / 11, u2, 2.0 / 13) + u4 * line(2.0 / 15, u2, 2.0 / 17);
  const Native tail = (u * u2) * (low + u8 * (high + u8 * splat(2.0 / 19)));
  return {u + u, tail};
}

HWY_INLINE Native native_log(Native x) {
  const auto bits = hn::BitCast(Words(), x);
  const auto biased = hn::ShiftRight<52>(bits + hn::Set(Words(), kBitsOfOne - kBitsOfRootHalf));
  const Native m =
      hn::BitCast(Doubles(), bits - hn::ShiftLeft<52>(biased) + hn::Set(Words(), kBitsOfOne));
  const Native twos = hn::Or(hn::BitCast(Doubles(), biased), splat(0x1p52)) - splat(0x1p52 + 1023);
  const NativeLogarithm log = log_near_one(m);
  return twos * splat(kLn2High) + (log.twice_u + (log.tail + twos * splat(kLn2Low)));
}

// The recurrences are long chains of dependent operations. Three registers side by side keep the
// pipeline busy where one would wait.
struct Vec {
  Native a, b, c;
};

inline constexpr std::size_t kNativeLanes = hn::MaxLanes(Doubles());
inline constexpr std::size_t kLanes = 3 * kNativeLanes;

HWY_INLINE Vec all(double x) { return {splat(x), splat(x), splat(x)}; }
HWY_INLINE Vec operator+(Vec x, Vec y) { return {x.a + y.a, x.b + y.b, x.c + y.c}; }
HWY_INLINE Vec operator-(Vec x, Vec y) { return {x.a - y.a, x.b - y.b, x.c - y.c}; }
HWY_INLINE Vec operator*(Vec x, Vec y) { return {x.a * y.a, x.b * y.b, x.c * y.c}; }
HWY_INLINE Vec operator/(Vec x, Vec y) { return {x.a / y.a, x.b / y.b, x.c / y.c}; }
HWY_INLINE Vec lowest(Vec x, Vec y) {
  return {hn::Min(x.a, y.a), hn::Min(x.b, y.b), hn::Min(x.c, y.c)};
}
HWY_INLINE Vec highest(Vec x, Vec y) {
  return {hn::Max(x.a, y.a), hn::Max(x.b, y.b), hn::Max(x.c, y.c)};
}
HWY_INLINE Vec vector_floor(Vec x) { return {hn::Floor(x.a), hn::Floor(x.b), hn::Floor(x.c)}; }
HWY_INLINE Vec vector_exp(Vec x) { return {native_exp(x.a), native_exp(x.b), native_exp(x.c)}; }
// The same bits, sooner where x is small: exp then has no power of two to split off.
HWY_INLINE Vec vector_exp_of_small(Vec x) {
  const Native largest = hn::Max(hn::Max(hn::Abs(x.a), hn::Abs(x.b)), hn::Abs(x.c));
  if (!hn::AllTrue(Doubles(), largest < splat(0.34))) return vector_exp(x);
  return all(1) + Vec{native_excess(x.a), native_excess(x.b), native_excess(x.c)};
}
HWY_INLINE Vec vector_one_less_exp(Vec x) {
  return {native_one_less_exp(x.a), native_one_less_exp(x.b), native_one_less_exp(x.c)};
}
HWY_INLINE Vec vector_log(Vec x) { return {native_log(x.a), native_log(x.b), native_log(x.c)}; }

// For x of at least 1. The same bits, sooner where x is near 1.
HWY_INLINE Vec vector_log_above_one(Vec x) {
  if (!hn::AllTrue(Doubles(), hn::Max(hn::Max(x.a, x.b), x.c) < splat(1.41))) return vector_log(x);
  const NativeLogarithm a = log_near_one(x.a);
  const NativeLogarithm b = log_near_one(x.b);
  const NativeLogarithm c = log_near_one(x.c);
  return {a.twice_u + a.tail, b.twice_u + b.tail, c.twice_u + c.tail};
}

// x y + z, fused where the target can: not for values that must match the model's bits.
HWY_INLINE Vec mul_add(Vec x, Vec y, Vec z) {
  return {hn::MulAdd(x.a, y.a, z.a), hn::MulAdd(x.b, y.b, z.b), hn::MulAdd(x.c, y.c, z.c)};
}

// x < y ? yes : no
HWY_INLINE Vec if_less(Vec x, Vec y, Vec yes, Vec no) {
  return {hn::IfThenElse(x.a < y.a, yes.a, no.a), hn::IfThenElse(x.b < y.b, yes.b, no.b),
          hn::IfThenElse(x.c < y.c, yes.c, no.c)};
}

HWY_INLINE double first_lane(Vec x) { return hn::GetLane(x.a); }

HWY_INLINE bool is_uniform(Vec x) {
  const Native first = splat(first_lane(x));
  return hn::AllTrue(Doubles(), hn::And(hn::And(x.a == first, x.b == first), x.c == first));
}

HWY_INLINE Vec load(const double* lanes) {
  return {hn::LoadU(Doubles(), lanes), hn::LoadU(Doubles(), lanes + kNativeLanes),
          hn::LoadU(Doubles(), lanes + 2 * kNativeLanes)};
}

HWY_INLINE void store(Vec x, double* lanes) {
  hn::StoreU(x.a, Doubles(), lanes);
  hn::StoreU(x.b, Doubles(), lanes + kNativeLanes);
  hn::StoreU(x.c, Doubles(), lanes + 2 * kNativeLanes);
}

// One number from each of a vector's worth of states; the last state fills the spare lanes.
template <class State, class Read>
HWY_INLINE Vec across(std::span<const State> states, Read read) {
  double lanes[kLanes];
  for (std::size_t i = 0; i < kLanes; ++i) lanes[i] = read(states[lesser(i, states.size() - 1)]);
  return load(lanes);
}

// What a walk over small subtrees does with each vector of objectives, besides finding the least.
struct DropScores {
  HWY_INLINE Vec operator()(Vec scores) const { return scores; }
};

struct KeepScores {
  ScoreBuffer& buffer;
  std::size_t states;  // the lanes after these are spare

  HWY_INLINE Vec operator()(Vec scores) const {
    store(scores, buffer.end());
    buffer.keep(lesser(states, kLanes));
    return scores;
  }
};

template <class Walk, class State>
HWY_INLINE void walk_each_vector(const Walk& walk, std::span<const State> states,
                                 ScreenOutput out) {
  for (std::size_t i = 0; i < states.size(); i += kLanes) {
    if (out.scores != nullptr)
      walk.least(states.subspan(i), KeepScores{*out.scores, states.size() - i});
    else
      store(walk.least(states.subspan(i), DropScores{}), out.least + i);
  }
}

}  // namespace wright::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
