#include "kernels/simd/min_plus.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/simd/min_plus.cpp"
#include <hwy/foreach_target.h>

#include "kernels/simd/math-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace wright::kernels::HWY_NAMESPACE {
namespace {

double least_sum_of(std::size_t count, double weight, const double* x, const double* y,
                    const double* z) {
  Vec lanes = all(kInfinity);
  std::size_t i = 0;
  for (; i + kLanes <= count; i += kLanes)
    lanes = lowest(lanes, mul_add(all(weight), load(x + i),
                                  z == nullptr ? load(y + i) : load(y + i) + load(z + i)));
  double least =
      hn::GetLane(hn::MinOfLanes(Doubles(), hn::Min(hn::Min(lanes.a, lanes.b), lanes.c)));
  for (; i < count; ++i) least = lesser(least, weight * x[i] + (z == nullptr ? y[i] : y[i] + z[i]));
  return least;
}

}  // namespace
}  // namespace wright::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wright::kernels {

HWY_EXPORT(least_sum_of);

double least_sum(std::size_t count, double weight, const double* x, const double* y,
                 const double* z) {
  return HWY_DYNAMIC_DISPATCH(least_sum_of)(count, weight, x, y, z);
}

}  // namespace wright::kernels
#endif
