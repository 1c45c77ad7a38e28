// The syntax of formulas. What their names mean is for the model to say.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace wright {

struct Formula {
  enum class Op : std::uint8_t {
    kNumber,
    kVariable,
    kNegate,  // the first with one operand
    kExp,
    kLn,
    kSqrt,
    kOneLessExp,  // 1 - exp(x) is one term, so that a small x keeps its digits
    kAdd,         // the first with two operands
    kSubtract,
    kMultiply,
    kDivide,
    kPower,
    kMin,
    kMax
  };

  struct Term {
    Op op = Op::kNumber;
    int left = -1;      // the operand's place in `terms`
    int right = -1;     // the same as `left` if there is one operand
    int variable = -1;  // the model's number for the variable
    int index = 0;      // tells variables with the same number apart
    double number = 0;

    bool is_leaf() const { return left < 0; }
  };

  // Each term comes after its operands, so the last term is the whole formula.
  std::vector<Term> terms;
};

using FormulaNames = std::map<std::string, Formula::Term, std::less<>>;

bool is_function_name(std::string_view);
// Refuses a bad formula, with a caret under the mistake.
Formula parse_formula(std::string_view text, const FormulaNames&);

}  // namespace wright
