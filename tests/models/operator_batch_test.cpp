#include "tests/support/cases.hpp"

namespace wright::test {
namespace {

using testing::HasSubstr;

Json operator_set(const std::string& number, const Json& changes = Json::object()) {
  return with(data_file("operator-batch/set" + number + ".json"), changes);
}

}  // namespace

TEST(OperatorBatch, MatchesThePaperForOneBatch) {
  EXPECT_NEAR(
      evaluate(instance_of(operator_set("12")), {.batches = {100}, .operators = {3, 1, 2, 4}})
          .objective,
      130385.0, 0.05);
}

TEST(OperatorBatch, ProvesAFinerGridWithShortDecimals) {
  const Result result = solve(instance_of(operator_set("01", {{"step", 0.1}})));
  EXPECT_EQ(result.status, Status::kOptimal);
  EXPECT_NEAR(*result.objective, 21070.20, 0.005);
  for (const double size : result.solution->batches) EXPECT_EQ(size, std::round(size * 10) / 10);
}

TEST(OperatorBatch, RememberingNeverHurtsAndNeedsAShortSetup) {
  const Solution solution{.batches = {60, 30, 10}, .operators = {1, 3}};
  const auto flow_time = [&](double forgetting) {
    return evaluate(instance_of(operator_set("01", {{"total_forgetting_time", forgetting}})),
                    solution)
        .objective;
  };
  EXPECT_EQ(flow_time(30), flow_time(0));
  EXPECT_LT(flow_time(300), flow_time(0));
  EXPECT_LT(flow_time(3000), flow_time(300));
}

TEST(OperatorBatch, ThePapersStoppingRuleCanMissTheOptimum) {
  const Instance instance =
      parse_instance(R"({"model": "operator-batch", "parts": 7, "due_date": 1e5,
      "setup_time": [[29, 26, 13], [23, 10, 23], [4, 20, 5]], "unit_time": [[9, 15, 4], [4, 7, 5], [20, 11, 7]],
      "learning_rate": [0.78, 0.66, 0.82]})");
  EXPECT_NEAR(*solve(instance, {.method = "add-batches"}).objective, 850.37, 0.005);
  EXPECT_NEAR(*solve(instance).objective, 842.67, 0.005);
}

TEST(OperatorBatch, AddBatchesSkipsLeadingInfeasibleCounts) {
  EXPECT_NEAR(*solve(instance_of(operator_set("12a")), {.method = "add-batches"}).objective, 127460,
              0.005);
}

TEST(OperatorBatch, RefusesBadShapesAndSizes) {
  const auto refusal_with = [](const Json& changes) {
    return refusal_of(operator_set("01", changes));
  };
  EXPECT_THAT(refusal_with({{"setup_time", {{1}, {2}}}}),
              HasSubstr("as many operators as machines"));
  EXPECT_THAT(refusal_with({{"unit_time", {{1, 2, 3}, {1, 2}}}}),
              HasSubstr("unit_time[2] is a list of 2"));
  EXPECT_THAT(refusal_with({{"step", 0.3}}), HasSubstr("a multiple of step"));
  EXPECT_THAT(refusal_with({{"step", 1e-6}}), HasSubstr("at most 10000"));
  EXPECT_THAT(refusal_with({{"setup_time", Matrix(13, std::vector(13, 1.0))}}),
              HasSubstr("1 to 12"));
  const Instance instance = instance_of(operator_set("01"));
  EXPECT_THAT(refusal([&] { evaluate(instance, {.batches = {100}, .operators = {2, 2}}); }),
              HasSubstr("2 twice"));
  EXPECT_THAT(refusal([&] { evaluate(instance, {.batches = {99.5, 0.5}, .operators = {1, 2}}); }),
              HasSubstr("multiple of 1"));
  EXPECT_THAT(refusal([&] { solve(instance, {.method = "exhaustive"}); }), HasSubstr("2^63"));
}

}  // namespace wright::test
