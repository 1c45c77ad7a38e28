// exp and log from +, * and / alone. The C library and CUDA round theirs differently, and one
// last bit can flip a floor or a tie; these give the same bits everywhere, provided that the
// compiler fuses no multiply with an add. kernels/simd/math-inl.hpp is their vector twin.
#pragma once

#include "kernels/core/portable.hpp"

namespace wright::kernels {

inline constexpr double kLog2E = 1.4426950408889634;
// ln 2 in two parts; the first has few enough bits for exact products with an exponent.
inline constexpr double kLn2High = 0x1.62e42feep-1;
inline constexpr double kLn2Low = 0x1.a39ef35793c76p-33;
// Adding this rounds to a whole number and leaves it in the low bits.
inline constexpr double kRoundingShift = 0x1.8p52;
inline constexpr double kExpSaturation = 700;
inline constexpr std::uint64_t kBitsOfOne = 0x3FF0000000000000;
inline constexpr std::uint64_t kBitsOfRootHalf = 0x3FE6A09E667F3BCD;

// e^x = scale × (1 + excess), where the scale is a power of two.
struct Exponential {
  double scale;
  double excess;
};

// Taylor's series, grouped so that the terms overlap in the pipeline. Saturates beyond ±700.
WRIGHT_HD Exponential split_exp(double x) {
  x = lesser(greater(x, -kExpSaturation), kExpSaturation);
  const double shifted = x * kLog2E + kRoundingShift;
  const double twos = shifted - kRoundingShift;
  const double r = (x - twos * kLn2High) - twos * kLn2Low;
  const double r2 = r * r;
  const double r4 = r2 * r2;
  const double low = (1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120));
  const double middle = (1.0 / 720 + r * (1.0 / 5040)) + r2 * (1.0 / 40320 + r * (1.0 / 362880));
  const double high = (1.0 / 3628800 + r * (1.0 / 39916800)) + r2 * (1.0 / 479001600);
  return {same_bits<double>((same_bits<std::uint64_t>(shifted) << 52) + kBitsOfOne),
          r + r2 * (low + r4 * (middle + r4 * high))};
}

WRIGHT_HD double portable_exp(double x) {
  const Exponential e = split_exp(x);
  return (1.0 + e.excess) * e.scale;
}

// 1 - e^x, accurate for small x too.
WRIGHT_HD double one_less_exp(double x) {
  const Exponential e = split_exp(x);
  return (1.0 - e.scale) - e.scale * e.excess;
}

// For normal x > 0: x = 2^k m with m near 1, and ln m = 2 atanh((m - 1) / (m + 1)).
WRIGHT_HD double portable_log(double x) {
  const auto bits = same_bits<std::uint64_t>(x);
  const std::uint64_t biased = (bits + (kBitsOfOne - kBitsOfRootHalf)) >> 52;
  const auto m = same_bits<double>(bits - (biased << 52) + kBitsOfOne);
  const double twos = static_cast<int>(biased) - 1023;
  const double u = (m - 1.0) / (m + 1.0);
  const double u2 = u * u;
  const double u4 = u2 * u2;
  const double u8 = u4 * u4;
  const double low = (2.0 / 3 + u2 * (2.0 / 5)) + u4 * (2.0 / 7 + u2 * (2.0 / 9));
  const double high = (2.0 / 11 + u2 * (2.0 / 13)) + u4 * (2.0 / 15 + u2 * (2.0 / 17));
  const double tail = (u * u2) * (low + u8 * (high + u8 * (2.0 / 19)));
  return twos * kLn2High + ((u + u) + (tail + twos * kLn2Low));
}

// ln(1 + x), accurate for small x too.
WRIGHT_HD double log_above_one(double x) {
  const double sum = 1 + x;
  return sum == 1 ? x : portable_log(sum) * (x / (sum - 1));
}

// For base >= 0, and exponent >= 0 if the base is 0.
WRIGHT_HD double portable_pow(double base, double exponent) {
  if (exponent == 0) return 1;
  return base < 1e-300 ? 0 : portable_exp(exponent * portable_log(base));
}

}  // namespace wright::kernels
