#include "host/models/sequencing/interval.hpp"

#include <algorithm>
#include <cmath>

#include "kernels/core/portable.hpp"

namespace wright::sequencing {
namespace {

using kernels::kInfinity;
using Op = Formula::Op;

constexpr Interval kAnything{-kInfinity, kInfinity};

// Covers the library's rounding too.
Interval outward(double a, double b) {
  if (std::isunordered(a, b)) return kAnything;
  const auto [low, high] = std::minmax(a, b);
  constexpr double kUlps = 0x1p-51;
  return {low * (low > 0 ? 1 - kUlps : 1 + kUlps), high * (high > 0 ? 1 + kUlps : 1 - kUlps)};
}

Interval hull(Interval a, Interval b) { return {std::min(a.low, b.low), std::max(a.high, b.high)}; }
bool is_zero(Interval a) { return a.low == 0 && a.high == 0; }
Interval from_zero_up(Interval a) {
  return {std::max(a.low, 0.0) + 0.0, std::max(a.high, 0.0) + 0.0};
}

Interval operator-(Interval a) { return {-a.high, -a.low}; }
Interval operator+(Interval a, Interval b) { return outward(a.low + b.low, a.high + b.high); }

Interval operator*(Interval a, Interval b) {
  const auto times = [](double x, double y) { return x == 0 || y == 0 ? 0 : x * y; };
  const auto [low, high] = std::minmax(
      {times(a.low, b.low), times(a.low, b.high), times(a.high, b.low), times(a.high, b.high)});
  return outward(low, high);
}

Interval reciprocal(Interval a) {
  if (a.low <= 0 && a.high >= 0)
    return a.low == 0 && a.high > 0 ? outward(1 / a.high, kInfinity) : kAnything;
  return outward(1 / a.low, 1 / a.high);
}

Interval exp_of(Interval a) { return outward(std::exp(a.low), std::exp(a.high)); }
Interval log_of(Interval a) {
  return outward(std::log(from_zero_up(a).low), std::log(from_zero_up(a).high));
}

// For a base of 0 or more the power is monotone in each argument, so its extremes are at corners.
Interval power_of_size(Interval base, Interval exponent) {
  const auto [low, high] =
      std::minmax({std::pow(base.low, exponent.low), std::pow(base.low, exponent.high),
                   std::pow(base.high, exponent.low), std::pow(base.high, exponent.high)});
  return outward(low, high);
}

Interval power_of(Interval base, Interval exponent) {
  const Interval above = power_of_size(from_zero_up(base), exponent);
  const bool may_be_whole = std::ceil(exponent.low) <= exponent.high || base.low == -kInfinity;
  if (base.low >= 0 || !may_be_whole) return above;
  const Interval size = power_of_size(from_zero_up(-base), exponent);
  const bool is_even = exponent.low == exponent.high && std::fmod(exponent.low, 2) == 0;
  const Interval below = is_even ? size : hull(size, -size);
  return base.high < 0 ? below : hull(above, below);
}

// Only terms of opposite signs and nearly equal sizes can be taken to cancel.
Interval settled_sum(Interval a, Interval b) {
  const Interval sum = a + b;
  const double cancelling = std::max(std::min(a.high, -b.low), std::min(-a.low, b.high));
  const double reach = 2 * kernels::kNearKink * cancelling;
  return reach > 0 && sum.low <= reach && sum.high >= -reach ? hull(sum, {}) : sum;
}

Interval settled_base(Interval a) {
  const bool is_near_one = a.low <= 1 + kernels::kNearKink && a.high >= 1 - kernels::kNearKink;
  return is_near_one ? hull(a, {1, 1}) : a;
}

Interval value_of(Op op, Interval a, Interval b) {
  switch (op) {
    case Op::kAdd:
      return settled_sum(a, b);
    case Op::kSubtract:
      return settled_sum(a, -b);
    case Op::kMultiply:
      return a * b;
    case Op::kDivide:
      return a * reciprocal(b);
    case Op::kPower:
      return power_of(settled_base(a), b);
    case Op::kMin:
      return {std::min(a.low, b.low), std::min(a.high, b.high)};
    case Op::kMax:
      return {std::max(a.low, b.low), std::max(a.high, b.high)};
    case Op::kNegate:
      return -a;
    case Op::kExp:
      return exp_of(a);
    case Op::kOneLessExp:
      return outward(-std::expm1(a.low), -std::expm1(a.high));
    case Op::kLn:
      return log_of(settled_base(a));
    default:
      return outward(std::sqrt(from_zero_up(a).low), std::sqrt(from_zero_up(a).high));
  }
}

// Anything, where the function may jump or be undefined.
Interval slope_of(Op op, const Sloped& a, const Sloped& b, Interval value) {
  const auto if_defined = [&](Interval slope) { return a.value.low >= 0 ? slope : kAnything; };
  switch (op) {
    case Op::kAdd:
      return a.slope + b.slope;
    case Op::kSubtract:
      return a.slope + -b.slope;
    case Op::kMultiply:
      return a.slope * b.value + a.value * b.slope;
    case Op::kDivide:
      return b.value.low <= 0 && b.value.high >= 0
                 ? kAnything
                 : (a.slope + -(value * b.slope)) * reciprocal(b.value);
    case Op::kPower:
      if (a.value.low <= 0 && b.value.low <= 0) return kAnything;
      return if_defined(b.value * power_of(a.value, b.value + Interval{-1, -1}) * a.slope +
                        value * log_of(a.value) * b.slope);
    case Op::kMin:
    case Op::kMax:
      return hull(a.slope, b.slope);
    case Op::kNegate:
      return -a.slope;
    case Op::kExp:
      return value * a.slope;
    case Op::kOneLessExp:
      return -(exp_of(a.value) * a.slope);
    case Op::kLn:
      return if_defined(a.slope * reciprocal(a.value));
    default:
      return if_defined(a.slope * reciprocal(value + value));
  }
}

bool is_point(const Sloped& a) { return a.value.low == a.value.high; }

}  // namespace

double apply(Op op, double left, double right) {
  switch (op) {
    case Op::kAdd:
      return left + right;
    case Op::kSubtract:
      return left - right;
    case Op::kMultiply:
      return left * right;
    case Op::kDivide:
      return left / right;
    case Op::kPower:
      return std::pow(left, right);
    case Op::kMin:
      return std::isunordered(left, right) ? NAN : std::min(left, right);
    case Op::kMax:
      return std::isunordered(left, right) ? NAN : std::max(left, right);
    case Op::kNegate:
      return -left;
    case Op::kExp:
      return std::exp(left);
    case Op::kOneLessExp:
      return -std::expm1(left);
    case Op::kLn:
      return std::log(left);
    default:
      return std::sqrt(left);
  }
}

kernels::Inexact apply(Op op, kernels::Inexact left, kernels::Inexact right) {
  return kernels::settle(
      kernel_op(op), left, right,
      [op](kernels::Op /*same*/, double a, double b) { return apply(op, a, b); });
}

Sloped apply(Op op, const Sloped& left, const Sloped& right) {
  const bool is_level = is_zero(left.slope) && is_zero(right.slope);
  // What the tables hold is computed in just this way, so it needs no margin.
  if (is_level && is_point(left) && is_point(right) &&
      !kernels::is_beside_kink(kernel_op(op), left.value.low, right.value.low)) {
    const double exact = apply(op, left.value.low, right.value.low);
    return std::isnan(exact) ? Sloped(kAnything) : Sloped(exact);
  }
  const Interval value = value_of(op, left.value, right.value);
  return {value, is_level ? Interval{} : slope_of(op, left, right, value)};
}

}  // namespace wright::sequencing
