#include <rapidcheck.h>

#include "host/api/read.hpp"
#include "host/problem/enumeration.hpp"
#include "tests/support/random_instances.hpp"

namespace wright::test {
namespace {

using testing::HasSubstr;

Json preprocess_set(const Json& changes = Json::object()) {
  return with(data_file("preprocess-batch/set01.json"), changes);
}

// The paper's loop, over the best schedule for each number of batches and of flags.
std::optional<double> algorithm_1_by_enumeration(const Instance& instance) {
  std::map<std::size_t, std::map<int, double>> best;
  const auto enumeration = instance.data().problem->enumeration();
  for (Rank rank = 0; rank < enumeration->ranks(); ++rank) {
    const auto [solution, objective] = *enumeration->at(rank);
    if (!std::isfinite(objective)) continue;
    int flags = 0;
    for (const auto& batch : solution.preprocess)
      flags += static_cast<int>(std::ranges::count(batch, 1));
    double& known = best[solution.batches.size()].try_emplace(flags, objective).first->second;
    known = std::min(known, objective);
  }
  std::optional<double> result;
  for (const auto& [batches, by_flags] : best) {
    if (result && by_flags.begin()->second >= *result * (1 - 1e-12)) break;
    result = by_flags.begin()->second;
  }
  return result;
}

}  // namespace

TEST(PreprocessBatch, ScoresThePublishedSolutionOfTheFirstSet) {
  const Solution published{.batches = {1.97, 1.9, 1.82, 1.71, 1.56, 1.04},
                           .preprocess = std::vector(6, std::vector{1, 0, 0})};
  EXPECT_NEAR(evaluate(instance_of(preprocess_set({{"step", 0.01}})), published).objective, 1375.6,
              0.05);
}

TEST(PreprocessBatch, ABatchThatSpoilsIsInfeasibleWithItsReason) {
  const Evaluation evaluation =
      evaluate(instance_of(preprocess_set()), {.batches = {10}, .preprocess = {{1, 0, 0}}});
  EXPECT_FALSE(evaluation.feasible);
  EXPECT_THAT(evaluation.reason, HasSubstr("processable_time"));
}

TEST(PreprocessBatch, AddBatchesIsThePapersLoopWithExactInnerSolves) {
  for_random(
      200, [] { return random_preprocess_batch(5); },
      [](const Json& document) {
        const Instance instance = instance_of(document);
        const double found = solve(instance, {.method = "add-batches"}).objective.value_or(-1);
        RC_ASSERT(std::abs(found - algorithm_1_by_enumeration(instance).value_or(-1)) <=
                  1e-9 * std::abs(found));
      });
}

TEST(PreprocessBatch, RefusesBadShapesAndSizes) {
  EXPECT_THAT(refusal_of(preprocess_set({{"step", 0.3}})),
              HasSubstr("1 divided by a whole number"));
  EXPECT_THAT(refusal_of(preprocess_set({{"step", 1e-6}})), HasSubstr("at most 100000"));
  EXPECT_THAT(refusal_of(preprocess_set({{"unit_time", {1, 2}}})), HasSubstr("a list of 3"));
  EXPECT_THAT(refusal_of(preprocess_set({{"setup_time", std::vector(11, 1)}})),
              HasSubstr("1 to 10"));
  EXPECT_THAT(refusal([] { solve(instance_of(preprocess_set({{"step", 1e-4}}))); }),
              HasSubstr("coarser step"));
  EXPECT_THAT(
      refusal([] { solve(instance_of(preprocess_set({{"step", 0.01}, {"parts", 1000}}))); }),
      HasSubstr("coarser step"));
  const Instance instance = instance_of(preprocess_set());
  EXPECT_THAT(refusal([&] { evaluate(instance, {.batches = {10}, .preprocess = {{0, 0, 0}}}); }),
              HasSubstr("first must be 1"));
}

}  // namespace wright::test
