#include "tests/support/random_formulas.hpp"

#include <fmt/core.h>

#include "tests/support/random_instances.hpp"

namespace wright::test {
namespace {

using Texts = std::vector<std::string>;

const std::string& any_text(const Texts& texts) {
  return texts[any_whole(0, static_cast<int>(texts.size()) - 1)];
}

// Never negative. Some shapes rise, some fall and some do both.
std::string random_term(const Texts& variables, int depth) {
  static const Texts shapes = {
      "({0} + {1})",         "({0} * {1})",     "({0} / (1 + {1}))",     "min({0}, {1})",
      "max({0}, {1}, 0.5)",  "(1 + {0})^a",     "(1 + {0})^0.3",         "0.9^{0}",
      "exp(-{0})",           "(1 - exp(-{0}))", "ln(1 + {0})",           "sqrt({0})",
      "(0.1 + ({0} - 2)^2)", "max(3 - {0}, 0)", "max({0} - 0.3, 0)^0.1", "exp(-({0} - {1})^2)"};
  if (depth == 0) return any_whole(0, 3) == 0 ? any_text({"b", "2", "0.3"}) : any_text(variables);
  const std::string first = random_term(variables, depth - 1);
  const std::string second = random_term(variables, any_whole(0, depth - 1));
  return fmt::format(fmt::runtime(any_text(shapes)), first, second);
}

}  // namespace

std::string random_formula() {
  static const Texts published = {"p",
                                  "p * r^a",
                                  "p * r^(a * u)",
                                  "p * r^(a * v)",
                                  "p * (1 + W)^a",
                                  "p * max((1 + W)^a, b)",
                                  "p * (1 - W / P)^2 * r^a",
                                  "p * (0.4 + sqrt((P - W - p) / P))",
                                  "p * (0.5 + (1 - (W + p) / P)^0.3)",
                                  "p * (b + (1 - b) * r^a)",
                                  "p * (1 + A)^a",
                                  "(p + b * t) * r^a",
                                  "p * r^0.3",
                                  "p * (1 + t)^a",
                                  "p * (1 - (1 - r^a) * exp(-0.02 * I))"};
  if (any_whole(0, 2) == 0) return any_text(published);
  // Each kind of variable leads to other bounds.
  static const std::vector<Texts> kinds = {{"r", "(r / n)"},
                                           {"r", "u", "v", "(p / 30)"},
                                           {"(W / 50)", "(W / P)", "(R / P)", "((P - W - p) / 50)"},
                                           {"r", "(W / 50)", "exp(L / 9)", "u"},
                                           {"r", "(t / 80)"},
                                           {"(t / 80)", "(W / 50)", "v"},
                                           {"r", "(A / 50)", "(I / 20)", "(t / 80)"}};
  const std::string term = random_term(kinds[any_whole(0, 6)], any_whole(1, 3));
  // The cap keeps a time that feeds on the clock finite.
  return fmt::format(
      fmt::runtime(any_text({"p * min({}, 9)", "p * min({}, 9)", "p + min({}, 99)"})), term);
}

}  // namespace wright::test
