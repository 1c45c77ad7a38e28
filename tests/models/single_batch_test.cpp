#include <rapidcheck.h>

#include "host/api/read.hpp"
#include "host/models/single_batch/single_batch.hpp"
#include "host/problem/enumeration.hpp"
#include "kernels/models/single_batch/screen.hpp"
#include "tests/support/back_ends.hpp"
#include "tests/support/random_instances.hpp"
#include "tests/support/wide_instances.hpp"

namespace wright::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

Json batch_paper(const Json& changes = Json::object()) {
  return with(data_file("single-batch/paper.json"), changes);
}

Instance base_parts(int parts, const Json& due_date = nullptr) {
  return instance_of(batch_paper({{"parts", parts}, {"due_date", due_date}}));
}

}  // namespace

// Table 3 of Yusriski et al. (2015), which labels both [1,2,2] and [2,1,2] as [1,1,2].
TEST(SingleBatch, ReproducesAllSixteenRowsOfTable3) {
  const std::vector<std::pair<std::vector<double>, double>> rows = {
      {{5}, 12.5},           {{4, 1}, 10.5},
      {{1, 4}, 13.96},       {{3, 2}, 10.35},
      {{2, 3}, 11.56},       {{3, 1, 1}, 10.75},
      {{1, 3, 1}, 12.86},    {{1, 1, 3}, 15.08},
      {{2, 2, 1}, 11.26},    {{1, 2, 2}, 13.35},
      {{2, 1, 2}, 12.32},    {{2, 1, 1, 1}, 12.72},
      {{1, 2, 1, 1}, 13.75}, {{1, 1, 2, 1}, 14.78},
      {{1, 1, 1, 2}, 15.85}, {{1, 1, 1, 1, 1}, 16.25}};
  const Instance instance = instance_of(batch_paper());
  const auto enumeration = instance.data().problem->enumeration();
  std::map<std::vector<double>, double> by_kernel;
  for (Rank rank = 0; rank < enumeration->ranks(); ++rank)
    by_kernel[enumeration->at(rank)->solution.batches] = enumeration->at(rank)->objective;
  ASSERT_EQ(by_kernel.size(), rows.size());
  for (const auto& [batches, printed] : rows) {
    EXPECT_NEAR(evaluate(instance, {.batches = batches}).objective, printed, 0.005);
    EXPECT_NEAR(by_kernel.at(batches), printed, 0.005);
  }
}

TEST(SingleBatch, ScoresEveryCompositionOnce) {
  for (const Case& known : load_cases("small", "single-batch"))
    EXPECT_EQ(enumerate_scalar(known.instance).stats.evaluated,
              1U << (known.document["parts"].get<int>() - 1));
}

TEST(SingleBatch, TheScheduleEndsAtTheDueDateAndAddsUpToTheFlowTime) {
  const Evaluation evaluation = evaluate(instance_of(batch_paper()), {.batches = {3, 2}});
  ASSERT_EQ(evaluation.schedule.size(), 3);
  EXPECT_NEAR(evaluation.schedule[0].start, 8.73, 0.005);
  EXPECT_EQ(evaluation.schedule[1].kind, Activity::Kind::kSetup);
  EXPECT_DOUBLE_EQ(evaluation.schedule[2].end, 12);
  EXPECT_DOUBLE_EQ(
      2 * (12 - evaluation.schedule[0].start) + 3 * (12 - evaluation.schedule[2].start),
      evaluation.objective);
}

TEST(SingleBatch, ABindingDueDateChangesTheOptimumAndATightOneLeavesNone) {
  EXPECT_THAT(solve(base_parts(16)).solution->batches, ElementsAre(7, 5, 3, 1));
  EXPECT_THAT(solve(base_parts(16, 8)).solution->batches, ElementsAre(10, 6));
  expect_proved(solve(base_parts(16, 7.5)), std::nullopt);
}

TEST(SingleBatch, ThePapersSecondPropositionIsFalse) {
  const Result result = solve(instance_of(batch_paper({{"parts", 10},
                                                       {"unit_time", 1.18},
                                                       {"setup_time", 2.77},
                                                       {"learning_rate", 0.84},
                                                       {"min_unit_time", 0.77},
                                                       {"max_unit_time", 1.53},
                                                       {"total_forgetting_time", 5.9},
                                                       {"due_date", 59}})));
  EXPECT_THAT(result.solution->batches, ElementsAre(7, 1, 2));
}

TEST(SingleBatch, TiesGoToTheSmallestBatchesMadeFirst) {
  // No learning, and a setup as long as a part: [2] and [1,1] both cost 4.
  const Instance instance = instance_of(
      batch_paper({{"parts", 2}, {"unit_time", 1}, {"setup_time", 1}, {"learning_rate", 1}}));
  ASSERT_EQ(evaluate(instance, {.batches = {2}}).objective,
            evaluate(instance, {.batches = {1, 1}}).objective);
  EXPECT_THAT(solve(instance, {.method = "exhaustive"}).solution->batches, ElementsAre(1, 1));
}

TEST(SingleBatch, LagrangeGivesTheKnownValuesAndClaimsNoProof) {
  const Options lagrange{.method = "lagrange"};
  EXPECT_THAT(solve(base_parts(24), lagrange).solution->batches, ElementsAre(9, 7, 5, 2, 1));
  EXPECT_NEAR(*solve(base_parts(200), lagrange).objective, 6349.639765, 1e-6);
  EXPECT_EQ(solve(base_parts(5), lagrange).status, Status::kFeasible);
  // One batch takes 8 and is late, but two fit.
  EXPECT_EQ(solve(base_parts(16, 7.9), lagrange).status, Status::kUnknown);
  EXPECT_EQ(solve(base_parts(16, 7.9)).status, Status::kOptimal);
}

TEST(SingleBatch, TheScreenNeverExceedsTheBestCompletion) {
  for_random(
      1000,
      [] {
        if (any_whole(0, 1) == 0) return random_single_batch(15);
        Random random(any_whole(0, 1 << 30));
        return with(wide_instance("single-batch", random), {{"parts", any_whole(5, 13)}});
      },
      [](const Json& document) {
        const auto compiled = single_batch::compile(single_batch::read_shop(Field(document)));
        const kernels::SingleBatch& model = compiled.model;
        auto state = model.root();
        while (!model.complete(state)) {
          std::array<double, kernels::kScreenWidth> least{};
          kernels::single_batch_screen().walk(model, {&state, 1}, {.least = least.data()});
          const double best =
              kernels::walk_ranks(model, state, 0, {0, ~Rank{0}}, kernels::Scan{}).best.objective;
          RC_ASSERT(kernels::tie_class(least[0]) <= best);
          const auto parent = state;
          model.step(parent, model.fork(parent), any_whole(0, model.choices(parent) - 1), state);
        }
      });
}

TEST(SingleBatch, RefusesFieldsOutOfRangeByName) {
  EXPECT_THAT(refusal_of(batch_paper({{"learning_rate", 90}})),
              AllOf(HasSubstr("learning_rate is 90"), HasSubstr("at most 1"), HasSubstr("0.9")));
  const std::vector<std::pair<std::string, Json>> faults = {{"parts", 0},
                                                            {"parts", 2.5},
                                                            {"parts", "5"},
                                                            {"parts", 1e30},
                                                            {"parts", nullptr},
                                                            {"due_date", 0},
                                                            {"unit_time", -1},
                                                            {"unit_time", true},
                                                            {"setup_time", -1},
                                                            {"setup_time", 1e300},
                                                            {"learning_rate", 0.5},
                                                            {"min_unit_time", 0.6},
                                                            {"min_unit_time", 1e-300},
                                                            {"max_unit_time", 0.4},
                                                            {"total_forgetting_time", 1}};
  for (const auto& [field, value] : faults)
    EXPECT_THAT(refusal_of(batch_paper({{field, value}})),
                AllOf(HasSubstr(field + " is"), HasSubstr("must be")));
}

}  // namespace wright::test
