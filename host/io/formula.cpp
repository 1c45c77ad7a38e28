#include "host/io/formula.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tao/pegtl.hpp>

#include "host/io/words.hpp"
#include "wright/wright.hpp"

namespace wright {
namespace formula_grammar {
namespace {

namespace peg = tao::pegtl;
using Op = Formula::Op;

constexpr std::size_t kLongestFormula = 2000;
constexpr int kDeepestNesting = 64;
const std::map<std::string_view, Op> kFunctions = {
    {"min", Op::kMin}, {"max", Op::kMax}, {"exp", Op::kExp}, {"ln", Op::kLn}, {"sqrt", Op::kSqrt}};

// Collects the terms as the parser meets them.
struct Builder {
  std::string_view text;
  const FormulaNames& names;
  Formula formula = {};
  std::vector<int> operands = {};
  std::vector<std::size_t> calls = {};  // the operands before each open call
  int depth = -1;

  [[noreturn]] void refuse(const char* at, const std::string& fault) const {
    const std::size_t place = at - text.data();
    const std::size_t from = place - std::min<std::size_t>(place, 40);
    const std::string shown = printable(shortened(text.substr(from), 80));
    throw InputError(fmt::format("at character {}: {}\n  {}\n  {:>{}}", place + 1, fault, shown,
                                 '^', place - from + 1));
  }

  void push(Formula::Term term) {
    operands.push_back(static_cast<int>(formula.terms.size()));
    formula.terms.push_back(term);
  }

  int pop() {
    const int top = operands.back();
    operands.pop_back();
    return top;
  }

  void apply(Op op) {
    const int right = pop();
    const int left = op >= Op::kAdd ? pop() : right;
    const Formula::Term first = formula.terms[left];
    const Formula::Term second = formula.terms[right];
    if (op == Op::kSubtract && first.op == Op::kNumber && first.number == 1 &&
        second.op == Op::kExp) {
      formula.terms[right].op = Op::kOneLessExp;
      operands.push_back(right);
    } else {
      push({.op = op, .left = left, .right = right});
    }
  }
};

struct Sum;
struct Signed;
struct Spaces : peg::star<peg::space> {};
template <char... kSigns>
struct Sign : peg::seq<Spaces, peg::string<kSigns...>> {};

// Rules that never fail: one refuses, and the others count the nesting.
template <const char* kWhat>
struct Expected : peg::success {};
struct Enter : peg::success {};
struct Leave : peg::success {};
struct OpenCall : peg::success {};
constexpr char kValue[] = "a number, a name or an opening bracket";
constexpr char kClosing[] = "an operator or a closing bracket";
constexpr char kOperator[] = "an operator (+ - * / ^) or the end";

struct Digits : peg::plus<peg::digit> {};
struct Number : peg::seq<peg::sor<peg::seq<Digits, peg::opt<peg::one<'.'>, peg::opt<Digits>>>,
                                  peg::seq<peg::one<'.'>, Digits>>,
                         peg::opt<peg::one<'e', 'E'>, peg::opt<peg::one<'+', '-'>>, Digits>> {};
struct Name : peg::identifier {};
struct Closing : peg::sor<Sign<')'>, peg::seq<Spaces, Expected<kClosing>>> {};
struct Call : peg::seq<peg::identifier, Sign<'('>, OpenCall, peg::list<Sum, Sign<','>>, Closing> {};
struct Value
    : peg::sor<Number, Call, Name, peg::seq<peg::one<'('>, Sum, Closing>, Expected<kValue>> {};
template <Op kOp, class... Rules>
struct Operation : peg::seq<Rules...> {};
struct Power
    : peg::seq<Value,
               peg::opt<Operation<Op::kPower, peg::sor<Sign<'^'>, Sign<'*', '*'>>, Signed>>> {};
struct Signed : peg::seq<Spaces, Enter,
                         peg::sor<Operation<Op::kNegate, peg::one<'-'>, Signed>,
                                  peg::seq<peg::one<'+'>, Signed>, Power>,
                         Leave> {};
struct Product : peg::seq<Signed, peg::star<peg::sor<Operation<Op::kMultiply, Sign<'*'>, Signed>,
                                                     Operation<Op::kDivide, Sign<'/'>, Signed>>>> {
};
struct Sum : peg::seq<Product, peg::star<peg::sor<Operation<Op::kAdd, Sign<'+'>, Product>,
                                                  Operation<Op::kSubtract, Sign<'-'>, Product>>>> {
};
struct Whole : peg::seq<Sum, Spaces, peg::sor<peg::eof, Expected<kOperator>>> {};

template <class Rule>
struct Action : peg::nothing<Rule> {};

template <const char* kWhat>
struct Action<Expected<kWhat>> {
  static void apply(const auto& in, Builder& builder) {
    builder.refuse(in.begin(), std::string("expected ") + kWhat);
  }
};

template <>
struct Action<Enter> {
  static void apply(const auto& in, Builder& builder) {
    if (++builder.depth > kDeepestNesting)
      builder.refuse(in.begin(), fmt::format("it is nested over {} levels deep, the most allowed",
                                             kDeepestNesting));
  }
};

template <>
struct Action<Leave> {
  static void apply0(Builder& builder) { --builder.depth; }
};

template <>
struct Action<OpenCall> {
  static void apply0(Builder& builder) { builder.calls.push_back(builder.operands.size()); }
};

template <Op kOp, class... Rules>
struct Action<Operation<kOp, Rules...>> {
  static void apply0(Builder& builder) { builder.apply(kOp); }
};

template <>
struct Action<Number> {
  static void apply(const auto& in, Builder& builder) {
    const std::optional<double> number = parse_decimal(in.string_view());
    if (!number) builder.refuse(in.begin(), "this number is too large or too small");
    builder.push({.number = *number});
  }
};

template <>
struct Action<Name> {
  static void apply(const auto& in, Builder& builder) {
    const auto found = builder.names.find(in.string_view());
    if (found != builder.names.end()) return builder.push(found->second);
    std::vector<std::string_view> known;
    for (const auto& entry : builder.names) known.push_back(entry.first);
    builder.refuse(in.begin(),
                   is_function_name(in.string_view())
                       ? fmt::format("{} needs its values in brackets", in.string_view())
                       : fmt::format("unknown name {}; the names are {}, and others come from "
                                     "parameters, job_parameters or machine_parameters",
                                     quote(in.string_view()), fmt::join(known, ", ")));
  }
};

template <>
struct Action<Call> {
  static void apply(const auto& in, Builder& builder) {
    const std::string_view name = trim(in.string_view().substr(0, in.string_view().find('(')));
    const auto function = kFunctions.find(name);
    if (function == kFunctions.end())
      builder.refuse(in.begin(), fmt::format("unknown function {}; the functions are min, max, "
                                             "exp, ln and sqrt, and a product needs its *",
                                             quote(name)));
    const std::size_t values = builder.operands.size() - builder.calls.back();
    builder.calls.pop_back();
    const bool takes_many = function->second >= Op::kAdd;
    if (takes_many != (values > 1))
      builder.refuse(in.begin(), fmt::format("{} takes {}", name,
                                             takes_many ? "two values or more" : "one value"));
    for (std::size_t i = takes_many ? 1 : 0; i < values; ++i) builder.apply(function->second);
  }
};

}  // namespace
}  // namespace formula_grammar

bool is_function_name(std::string_view name) { return formula_grammar::kFunctions.contains(name); }

Formula parse_formula(std::string_view text, const FormulaNames& names) {
  using namespace formula_grammar;
  if (characters(text) > kLongestFormula)
    throw InputError(fmt::format("it has {} characters, and at most {} are allowed",
                                 characters(text), kLongestFormula));
  Builder builder{text, names};
  peg::parse<Whole, Action>(peg::memory_input(text.data(), text.size(), ""), builder);
  return std::move(builder.formula);
}

}  // namespace wright
