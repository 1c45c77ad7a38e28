// The time of an operation by the user's formula, as a short program. The host has put whatever
// depends only on machine, job and position, or on a whole amount of work, into tables.
#pragma once

#include "kernels/core/tables.hpp"
#include "kernels/models/sequencing/arithmetic.hpp"

namespace wright::kernels {

// Sums of such times stay finite.
inline constexpr double kLongestTime = 1e200;
WRIGHT_HD bool is_valid_time(double time) { return time >= 0 && time <= kLongestTime; }

struct Timing {
  // The deeper operand is computed first, so 2,000 characters need no more.
  static constexpr int kStackDepth = 12;

  struct Instruction {
    Op op;
    bool is_swapped;  // the right operand was computed first
    bool has_kink;
    int start;  // in `values`, or which Past
    int per_machine, per_job, per_position;
  };

  Table<Instruction> program;
  // The same formula with a table for single names only, so that it can follow rounding errors.
  Table<Instruction> careful_program;
  Table<double> values;
  Table<double> log_errors;  // by machine
  int length;
  int careful_length;  // 0 for built-in learning, which has no steep kinks
  unsigned pasts;      // the bits of those that the program needs

  WRIGHT_HD bool needs(Past past) const { return has_bit(pasts, past); }

  WRIGHT_HD_INLINE double time(const Tables& tables, int machine, int job, int position,
                               const double* past) const {
    const Instruction* next = tables[program];
    if (pasts == 0 && length == 1) return look_up(tables, *next, machine, job, position);
    double stack[kStackDepth];
    double top = 0;
    int depth = 0;
    bool needs_care = false;
    for (const Instruction* end = next + length; next != end; ++next) {
      if (next->op <= Op::kPast) {
        stack[depth++] = top;
        top = next->op == Op::kPast
                  ? past[next->start]
                  : look_up(tables, *next, machine, job,
                            next->op == Op::kTable ? position : static_cast<int>(past[kWork]));
      } else {
        const double other = next->op >= Op::kAdd ? stack[--depth] : top;
        const double left = next->is_swapped ? top : other;
        const double right = next->is_swapped ? other : top;
        if (next->has_kink) needs_care |= is_beside_kink(next->op, left, right);
        top = compute(next->op, left, right);
      }
    }
    if (needs(kIdle)) needs_care |= inexact_past(kIdle, past, 0).value != past[kIdle];
    if (needs(kLogWork)) needs_care |= fabs(past[kLogWork]) <= tables[log_errors][machine];
    return needs_care && careful_length > 0 ? careful_time(tables, machine, job, position, past)
                                            : top;
  }

 private:
  WRIGHT_HD_INLINE double look_up(const Tables& tables, const Instruction& at, int machine, int job,
                                  int row) const {
    return tables[values]
                 [at.start + machine * at.per_machine + job * at.per_job + row * at.per_position];
  }

  WRIGHT_HD_RARE double careful_time(const Tables& tables, int machine, int job, int position,
                                     const double* past) const {
    Inexact stack[kStackDepth] = {};
    int depth = 0;
    for (int i = 0; i < careful_length; ++i) {
      const Instruction& next = tables[careful_program][i];
      if (next.op <= Op::kPast) {
        stack[depth++] = next.op == Op::kPast
                             ? inexact_past(next.start, past, tables[log_errors][machine])
                             : inexact_number(look_up(tables, next, machine, job, position));
        continue;
      }
      const Inexact top = stack[--depth];
      const Inexact other = next.op >= Op::kAdd ? stack[--depth] : top;
      stack[depth++] = settle(next.op, next.is_swapped ? top : other, next.is_swapped ? other : top,
                              [](Op op, double a, double b) { return compute(op, a, b); });
    }
    return stack[0].value;
  }
};

}  // namespace wright::kernels
