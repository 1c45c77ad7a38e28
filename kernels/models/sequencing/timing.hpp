// The time of an operation by the user's formula, as a short program. The host has put whatever
// depends only on machine, job and position, or on a whole amount of work, into tables.
#pragma once

#include <cmath>

#include "kernels/core/math.hpp"
#include "kernels/core/tables.hpp"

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

// Sums of such times stay finite.
inline constexpr double kLongestTime = 1e200;
WRIGHT_HD bool is_valid_time(double time) { return time >= 0 && time <= kLongestTime; }

struct Timing {
  // The deeper operand is computed first, so 2,000 characters need no more.
  static constexpr int kStackDepth = 12;

  struct Instruction {
    Op op;
    bool is_swapped;  // the right operand was computed first
    int start;        // in `values`, or which Past
    int per_machine, per_job, per_position;
  };

  Table<Instruction> program;
  Table<double> values;
  int length;
  unsigned pasts;  // the bits of those that the program needs

  WRIGHT_HD bool needs(Past past) const { return has_bit(pasts, past); }

  WRIGHT_HD_INLINE double time(const Tables& tables, int machine, int job, int position,
                               const double* past) const {
    const Instruction* next = tables[program];
    const auto look_up = [&](const Instruction& at, int row) {
      return tables[values][at.start + machine * at.per_machine + job * at.per_job + row];
    };
    if (pasts == 0 && length == 1) return look_up(*next, position * next->per_position);
    double stack[kStackDepth];
    double top = 0;
    int depth = 0;
    for (const Instruction* end = next + length; next != end; ++next) {
      if (next->op <= Op::kPast) {
        stack[depth++] = top;
        top = next->op == Op::kPast
                  ? past[next->start]
                  : look_up(*next, next->op == Op::kTable ? position * next->per_position
                                                          : static_cast<int>(past[kWork]));
      } else {
        const double other = next->op >= Op::kAdd ? stack[--depth] : top;
        top = next->is_swapped ? apply(next->op, top, other) : apply(next->op, other, top);
      }
    }
    return top;
  }

 private:
  // These two have the special cases of the C library, which the plain evaluator uses.
  WRIGHT_HD static double log_of(double x) {
    if (!(x >= 0)) return NAN;
    return x < 1e-300 ? -kInfinity : x == kInfinity ? x : portable_log(x);
  }

  WRIGHT_HD static double exp_of(double x) {
    if (x > -kExpSaturation && x < kExpSaturation) return portable_exp(x);
    return x < 0 ? 0 : x * kInfinity;
  }

  WRIGHT_HD static double power(double base, double exponent) {
    if (exponent == 0 || base == 1) return 1;
    if (exponent == 1 || exponent == 2) return exponent == 1 ? base : base * base;
    const bool is_whole = exponent == floor(exponent);
    if (base < 0 && base > -kInfinity && !is_whole) return NAN;
    const double size = exp_of(exponent * log_of(fabs(base)));
    return base < 0 && is_whole && exponent / 2 != floor(exponent / 2) ? -size : size;
  }

  WRIGHT_HD_INLINE static double apply(Op op, double a, double b) {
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
        return exp_of(a);
      case Op::kLn:
        return log_of(a);
      case Op::kOneLessExp:
        return one_less_exp(a);
      default:
        return power(a, b);
    }
  }
};

}  // namespace wright::kernels
