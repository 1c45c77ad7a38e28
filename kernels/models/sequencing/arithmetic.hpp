// The operations of a formula, and the rule that keeps rounding from deciding its value.
//
// On paper, P - W - p is 0 for the last job. In floating point it may be 1e-16 or -1e-16, and a
// root turns that into a visible error or into no number at all. So every operation has a kink: 0
// for a sum or a difference, and 1 for the operand of ln or the base of a power. A value that is
// within its own rounding error of the kink is taken to lie on it.
#pragma once

#include <cmath>

#include "kernels/core/math.hpp"

namespace wright::kernels {

// What a formula may ask of the machine's past.
enum Past : std::uint8_t { kWork, kShareLeft, kLogWork, kStart, kActualWork, kIdle, kPasts };

enum class Op : std::uint8_t {
  kTable,
  kWorkTable,
  kPast,
  kNegate,
  kExp,
  kLn,
  kSqrt,
  kOneLessExp,
  kAdd,  // the first with two operands
  kSubtract,
  kMultiply,
  kDivide,
  kPower,
  kMin,
  kMax
};

// The portable functions cover only normal numbers, so these two scale the others into range.
WRIGHT_HD_RARE double extreme_log(double x) {
  if (!(x > 0 && x < kInfinity)) return x == 0 ? -kInfinity : x > 0 ? x : NAN;
  return portable_log(x * 0x1p128) - 128 * (kLn2High + kLn2Low);
}

WRIGHT_HD_RARE double extreme_exp(double x) {
  const double root = portable_exp(x / 2);
  return std::isnan(x) ? x : root * root;
}

// These three have the special cases of the C library, which the plain evaluator uses.
WRIGHT_HD double formula_log(double x) {
  return x >= 1e-300 && x < kInfinity ? portable_log(x) : extreme_log(x);
}

WRIGHT_HD double formula_exp(double x) {
  return fabs(x) < kExpSaturation ? portable_exp(x) : extreme_exp(x);
}

WRIGHT_HD double formula_power(double base, double exponent) {
  if (exponent == 0 || base == 1) return 1;
  if (exponent == 1 || exponent == 2) return exponent == 1 ? base : base * base;
  const bool is_whole = exponent == floor(exponent);
  if (base < 0 && base > -kInfinity && !is_whole) return NAN;
  const double size = formula_exp(exponent * formula_log(fabs(base)));
  return base < 0 && is_whole && exponent / 2 != floor(exponent / 2) ? -size : size;
}

WRIGHT_HD_INLINE double compute(Op op, double a, double b) {
  switch (op) {
    case Op::kMultiply:
      return a * b;
    case Op::kAdd:
      return a + b;
    case Op::kSubtract:
      return a - b;
    case Op::kDivide:
      return a / b;
    case Op::kMin:
      return a < b || std::isnan(a) ? a : b;
    case Op::kMax:
      return a > b || std::isnan(a) ? a : b;
    case Op::kNegate:
      return -a;
    case Op::kSqrt:
      return sqrt(a);
    case Op::kExp:
      return formula_exp(a);
    case Op::kLn:
      return formula_log(a);
    case Op::kOneLessExp:
      return a < kExpSaturation ? one_less_exp(a) : -formula_exp(a);
    default:
      return formula_power(a, b);
  }
}

// Only a value that is this near its kink can be moved onto it. That lets a formula be computed in
// plain numbers nearly always, and lets interval arithmetic cover the move.
inline constexpr double kNearKink = 1e-6;

// The left operand that puts the operation on its kink. NaN if the operation has none.
WRIGHT_HD double kink_of(Op op, double right) {
  if (op == Op::kAdd || op == Op::kSubtract) return op == Op::kAdd ? -right : right;
  return op == Op::kLn || op == Op::kPower ? 1 : NAN;
}

WRIGHT_HD bool is_beside_kink(Op op, double left, double right) {
  const double kink = kink_of(op, right);
  return fabs(left - kink) < kNearKink * fabs(kink) && left != kink;
}

// A value, and about the most that rounding can have changed it.
struct Inexact {
  double value;
  double error;
};

// A few units in the last place: for a number of the instance, for W, and for each operation.
inline constexpr double kNumberError = 0x1p-51;
// A clock adds up many times, and each of those has been rounded.
inline constexpr double kClockError = 0x1p-47;

WRIGHT_HD Inexact inexact_number(double value) { return {value, kNumberError * fabs(value)}; }

// `log_error` is that of L on this machine. I and L are themselves sums that may be 0 on paper.
WRIGHT_HD Inexact inexact_past(int which, const double* past, double log_error) {
  const double value = past[which];
  if (which == kWork || which == kShareLeft) return inexact_number(value);
  const double error =
      which == kLogWork ? log_error : kClockError * (which == kIdle ? past[kStart] : value);
  return fabs(value) <= error ? Inexact{0, 0} : Inexact{value, error};
}

// `compute` does the operation in plain numbers. Errors pass through it by its derivatives.
template <class Compute>
WRIGHT_HD Inexact settle(Op op, Inexact a, Inexact b, Compute compute) {
  const bool is_sum = op == Op::kAdd || op == Op::kSubtract;
  const double kink = kink_of(op, b.value);
  if (a.value == kink || (is_beside_kink(op, a.value, b.value) &&
                          fabs(a.value - kink) <= a.error + (is_sum ? b.error : 0))) {
    a = {kink, 0};
    b.error = 0;
  }
  const double value = compute(op, a.value, b.value);
  const double share = a.value == 0 ? 0 : a.error / fabs(a.value);
  double error = a.error;
  if (is_sum) error += b.error;
  if (op == Op::kMultiply) error = a.error * fabs(b.value) + b.error * fabs(a.value);
  if (op == Op::kDivide) error = (a.error + b.error * fabs(value)) / fabs(b.value);
  if ((op == Op::kMin || op == Op::kMax) && value != a.value) error = b.error;
  if (op == Op::kExp || op == Op::kOneLessExp) error *= op == Op::kExp ? value : 1 - value;
  if (op == Op::kLn) error = share;
  if (op == Op::kSqrt) error = share * value;
  if (op == Op::kPower)
    error = fabs(value) * (share * fabs(b.value) + b.error * fabs(formula_log(fabs(a.value))));
  error += kNumberError * fabs(value);
  return {value, error < kInfinity ? error : 0};
}

}  // namespace wright::kernels
