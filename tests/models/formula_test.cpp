// What a formula means, how a bad one is refused, and what is shown of it.
#include <rapidcheck.h>

#include "host/models/sequencing/interval.hpp"
#include "host/models/sequencing/walk.hpp"
#include "host/problem/instance_data.hpp"
#include "tests/support/program.hpp"
#include "tests/support/random_instances.hpp"

namespace wright::test {
namespace {

Json timed_by(const std::string& formula) {
  return {{"model", "flow-shop"},
          {"processing_time", {{2, 3, 5}, {1, 1, 4}}},
          {"actual_time", formula},
          {"parameters", {{"a", -0.5}}},
          {"job_parameters", {{"u", {7, 8, 9}}}},
          {"machine_parameters", {{"v", {10, 20}}}}};
}

// Of the last operation, in the order of the jobs.
double last_time_by(const std::string& formula) {
  const Activity last =
      evaluate(instance_of(timed_by(formula)), {.sequence = {1, 2, 3}}).schedule.back();
  return last.end - last.start;
}

}  // namespace

TEST(FormulaText, OperatorsBindAsInMathematics) {
  const std::map<std::string, double> values = {
      {"1 + 2 * 3", 7},        {"2^3^2", 512},       {"9 - 2^2", 5},    {"5 + -2^2", 1},
      {"4**-0.5", 0.5},        {"12 / 3 / 2", 2},    {"9 - 3 - 2", 4},  {"0^0", 1},
      {"min(4, 2, 3)", 2},     {"max(1,(2),.5)", 2}, {"ln(exp(3))", 3}, {"sqrt(1.6e1)", 4},
      {"1 - exp(-ln(4))", .75}};
  for (const auto& [formula, value] : values)
    EXPECT_NEAR(last_time_by(formula), value, 1e-12) << formula;
}

TEST(FormulaText, EachNameIsAboutTheOperationsOwnMachine) {
  // Until the last operation, every time is p: that starts at 10, after pauses of 2 and 4.
  const std::map<std::string, double> values = {{"p", 4}, {"r", 3},  {"n", 3},   {"W", 2}, {"P", 6},
                                                {"A", 2}, {"L", 0},  {"t", 10},  {"I", 6}, {"R", 0},
                                                {"u", 9}, {"v", 20}, {"-a", 0.5}};
  for (const auto& [name, value] : values)
    EXPECT_NEAR(last_time_by("p + max(r + v - 22, 0) * (" + name + " - p)"), value, 1e-12) << name;
}

TEST(FormulaText, AFaultIsPointedAt) {
  const std::map<std::string, std::string> faults = {
      {"p * r^", "character 7: expected a number"},
      {"p * (1 + W", "character 11: expected an operator or a closing bracket"},
      {"p r", "character 3: expected an operator"},
      {"p * Q", "character 5: unknown name \"Q\""},
      {"p * log(r)", "character 5: unknown function \"log\""},
      {"p * max(r)", "character 5: max takes two values or more"},
      {"exp(1, 2)", "character 1: exp takes one value"},
      {"p * 1e999", "character 5: this number is too large"},
      {"", "character 1: expected a number"},
      {std::string(65, '(') + "p" + std::string(65, ')'), "64 levels"},
      {"p" + std::string(2000, ' '), "at most 2000"}};
  for (const auto& [formula, fault] : faults)
    EXPECT_THAT(refusal_of(timed_by(formula)), testing::HasSubstr(fault));
  EXPECT_THAT(refusal_of(timed_by("p * Q")), testing::HasSubstr("\n  p * Q\n      ^"));
  EXPECT_EQ(last_time_by(std::string(64, '(') + "p" + std::string(64, ')')), 4);
}

TEST(FormulaText, NamesMayNotHideOthersNorMeetBuiltInLearning) {
  EXPECT_THAT(refusal_of(with(timed_by("p"), {{"parameters", {{"r", 1}}}})),
              testing::HasSubstr("parameters has the name \"r\""));
  EXPECT_THAT(refusal_of(with(timed_by("p"), {{"parameters", {{"u", 1}}}})),
              testing::HasSubstr("job_parameters has the name \"u\""));
  EXPECT_THAT(refusal_of(with(timed_by("p"), {{"threshold", 0.5}})),
              testing::HasSubstr("exclude each other"));
}

TEST(FormulaText, TheWorkLeftIsRUnlessAParameterHasThatName) {
  const auto first_time = [](const Json& document) {
    return evaluate(instance_of(document), {.sequence = {1, 2, 3}}).schedule.front().end;
  };
  EXPECT_EQ(first_time(timed_by("R")), 8);
  EXPECT_EQ(first_time(with(timed_by("R"), {{"parameters", {{"R", 0.5}}}})), 0.5);
}

TEST(FormulaText, TheLastJobCompletesExactlyAllTheWork) {
  const Instance instance = instance_of({{"model", "single-machine"},
                                         {"processing_time", {0.1, 0.7, 0.2, 3.3, 1.1}},
                                         {"actual_time", "((W + p) / P)^1e18"}});
  Solution order{.sequence = {1, 2, 3, 4, 5}};
  do {
    EXPECT_EQ(evaluate(instance, order).objective, 1);
  } while (std::ranges::next_permutation(order.sequence).found);
}

TEST(FormulaText, LogarithmsOfATimeOf0AreRefusedByJob) {
  EXPECT_THAT(
      refusal_of(with(timed_by("p * (1 + L)^a"), {{"processing_time", {{2, 3, 5}, {1, 0, 4}}}})),
      testing::HasSubstr("job 2 has the time 0 on machine 2"));
}

TEST(FormulaText, TheKernelsKnowTheWholeRangeOfExpAndLn) {
  for (const double x : {-740.0, -705.0, 699.0, 700.0, 709.7}) {
    EXPECT_NEAR(kernels::formula_exp(x) / std::exp(x), 1, x < -708 ? 0.05 : 1e-13) << x;
    EXPECT_NEAR(kernels::formula_log(std::exp(x)), std::log(std::exp(x)), 1e-12) << x;
  }
  EXPECT_EQ(kernels::formula_exp(710), kernels::kInfinity);
  EXPECT_EQ(kernels::formula_exp(-1e9), 0);
}

TEST(FormulaText, AStopEndsALongEvaluation) {
  std::string formula = "p";
  while (formula.size() < 1980) formula += "+1/(1+t)";
  const Instance instance = instance_of({{"model", "single-machine"},
                                         {"processing_time", std::vector(5000, 1)},
                                         {"actual_time", formula}});
  EXPECT_THROW(instance.data().problem->evaluate_or_stop(solution_of(all_jobs(5000)),
                                                         StopCheck([] { return true; })),
               RunStopped);
}

using FormulaShell = Shell;

TEST_F(FormulaShell, AnInvalidTimeExitsWithItsJobMachineAndPosition) {
  for (const char* formula : {"p - t", "p / (3 - r)", "sqrt(4 - W)"}) {
    write("shop.json", timed_by(formula).dump());
    for (const std::string method : {"exhaustive", "bnb", "neh"})
      EXPECT_THAT(refused("wright solve shop.json --method " + method),
                  testing::ContainsRegex("for job . on machine . at position ."))
          << formula << " by " << method;
  }
}

TEST(Intervals, HoldAValueThatIsMovedOntoItsKink) {
  using sequencing::Sloped;
  const double beside = 0.1 + 0.2;
  EXPECT_EQ(sequencing::apply(Formula::Op::kSubtract, kernels::inexact_number(beside),
                              kernels::inexact_number(0.3))
                .value,
            0);
  EXPECT_LE(sequencing::apply(Formula::Op::kSubtract, Sloped({beside, 5}), Sloped(0.3)).value.low,
            0);
  EXPECT_LE(sequencing::apply(Formula::Op::kLn, Sloped(beside / 0.3), Sloped(0.0)).value.low, 0);
}

TEST(Intervals, HoldEveryValueAndSlopeWithin) {
  using Op = Formula::Op;
  using sequencing::Interval;
  int checked = 0;
  const auto any_number = [] { return any_whole(-40, 40) / any_of({1, 10, 10, 1000}); };
  const auto draw = [&] {
    return Json::array({any_whole(static_cast<int>(Op::kNegate), static_cast<int>(Op::kMax)),
                        any_number(), any_number() * any_whole(0, 1), any_number(),
                        any_number() * any_whole(0, 1)});
  };
  // Both operands move along a line while the start goes from 0 to 1.
  for_random(5000, draw, [&](const Json& drawn) {
    const auto op = static_cast<Op>(drawn[0].get<int>());
    const std::size_t right = op >= Op::kAdd ? 3 : 1;
    const auto at = [&](std::size_t operand, double start) {
      return drawn[operand].get<double>() + start * drawn[operand + 1].get<double>();
    };
    const auto range = [&](std::size_t operand) {
      const auto [low, high] = std::minmax({at(operand, 0), at(operand, 1)});
      return sequencing::Sloped(Interval{low, high}, {drawn[operand + 1], drawn[operand + 1]});
    };
    const sequencing::Sloped shown = sequencing::apply(op, range(1), range(right));
    double before = NAN;
    for (int step = 0; step <= 16; ++step) {
      const double value = sequencing::apply(op, at(1, step / 16.0), at(right, step / 16.0));
      const double slope = (value - std::exchange(before, value)) * 16;
      if (!std::isfinite(value)) continue;
      RC_ASSERT((shown.value.low <= value && value <= shown.value.high));
      if (!std::isfinite(slope)) continue;
      const double noise = 1e-9 * (1 + std::abs(slope) + std::abs(value));
      RC_ASSERT((shown.slope.low <= slope + noise && slope - noise <= shown.slope.high));
      ++checked;
    }
  });
  EXPECT_GT(checked, kIsSanitized ? 500 : 50'000);
}

}  // namespace wright::test
