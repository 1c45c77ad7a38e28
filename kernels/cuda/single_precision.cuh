// Single precision for filters: the hardware's exp and log, and rounding to the safe side.
#pragma once

#include <cmath>

namespace wright::kernels::cuda {

// The relative error of one rounding: u in the filters' comments. The PTX ISA allows fast_exp2 and
// __fdividef a relative error of 4u, and fast_log2 an error of 4u max(1, |result|).
inline constexpr float kRoundoff = 0x1p-24F;

__device__ inline float fast_exp2(float x) {
  float result = 0;
  asm("ex2.approx.ftz.f32 %0, %1;" : "=f"(result) : "f"(x));
  return result;
}

__device__ inline float fast_log2(float x) {
  float result = 0;
  asm("lg2.approx.ftz.f32 %0, %1;" : "=f"(result) : "f"(x));
  return result;
}

// If the power is at most 1, and the base is exact, this is off by at most (3 |exponent| + 8) u:
// the power times the size of its logarithm is below 1/e. The exponent must not be 0.
__device__ inline float fast_power(float base, float exponent) {
  return fast_exp2(exponent * fast_log2(base));
}

inline float rounded_down(double value) {
  const auto nearest = static_cast<float>(value);
  return nearest > value ? std::nextafter(nearest, -INFINITY) : nearest;
}

inline float rounded_up(double value) { return -rounded_down(-value); }

}  // namespace wright::kernels::cuda
