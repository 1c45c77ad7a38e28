// The formula for an operation's actual time: docs/models/sequencing.md.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "kernels/models/sequencing/timing.hpp"

namespace wright {

struct Formula {
  using Op = kernels::Op;

  enum class Leaf : std::uint8_t {
    kNone,
    kNumber,
    kNormalTime,
    kPosition,
    kTotalTime,
    kByJob,
    kByMachine,
    kPast
  };

  struct Term {
    Leaf leaf = Leaf::kNone;
    Op op = Op::kTable;  // if it is no leaf
    int left = -1;
    int right = -1;  // the same as `left` for a function of one value
    int index = 0;   // of a list of parameters, or a kernels::Past
    double number = 0;
  };

  // Each follows its operands, so the whole is last.
  std::vector<Term> terms;
};

using FormulaNames = std::map<std::string, Formula::Term, std::less<>>;

// p, r, n, W, P, A, L, t and I.
FormulaNames standard_names(int jobs);
bool is_function_name(std::string_view);

// Refuses a bad formula, pointing at the place. `1 - exp(x)` becomes one term, to keep its digits.
Formula parse_formula(std::string_view text, const FormulaNames&);

}  // namespace wright
