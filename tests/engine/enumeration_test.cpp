#include "host/problem/enumeration.hpp"

#include <rapidcheck.h>

#include "host/api/read.hpp"
#include "tests/support/back_ends.hpp"
#include "tests/support/families.hpp"

namespace wright::test {
namespace {

// Cuts a range at a random place, and compares the two scans with scoring rank by rank.
void check_split_scan(const Enumeration& enumeration, kernels::Scanner& scanner) {
  const int last = static_cast<int>(std::min<Rank>(enumeration.ranks(), 1'000'000));
  const Rank begin = any_whole(0, last - 1);
  const Rank end = std::min<Rank>(begin + any_whole(1, 400), last);
  const Rank cut = begin + any_whole(1, static_cast<int>(end - begin));
  kernels::Scan expected;
  for (Rank rank = begin; rank < end; ++rank)
    if (const auto entry = enumeration.at(rank))
      expected.add({{kernels::tie_class(entry->objective), rank}, 1});
  kernels::Scan found = scanner.scan({begin, cut}, {});
  if (cut < end) found.add(scanner.scan({cut, end}, found.best));
  RC_ASSERT(found.evaluated == expected.evaluated);
  RC_ASSERT(found.best.rank == expected.best.rank);
  RC_ASSERT(found.best.objective == expected.best.objective);
}

}  // namespace

class Enumerating : public testing::TestWithParam<Family> {};

TEST_P(Enumerating, ProvesTheSmallCasesAlikeOnScalarAndEveryVectorTarget) {
  for (const Case& known : load_cases("small", GetParam().model)) {
    SCOPED_TRACE(known.name);
    const Result scalar = enumerate_scalar(known.instance);
    expect_proved(scalar, known.optimum);
    for (const Result& vector : enumerate_on_each_target(known.instance))
      EXPECT_TRUE(identical(vector, scalar));
  }
}

TEST_P(Enumerating, ProvesTheSmallCasesAlikeOnCuda) {
  REQUIRE_GPU();
  for (const Case& known : load_cases("small", GetParam().model)) {
    SCOPED_TRACE(known.name);
    const Result result =
        solve(known.instance, {.method = "exhaustive", .backend = Backend::kCuda});
    EXPECT_EQ(result.backend, Backend::kCuda);
    expect_proved(result, known.optimum);
    EXPECT_TRUE(identical(result, enumerate_scalar(known.instance)));
  }
}

TEST_P(Enumerating, EveryVectorTargetAgreesWithScalarOnRandomInstances) {
  for_random(60, GetParam().small, [](const Json& document) {
    const Instance instance = instance_of(document);
    const Result scalar = enumerate_scalar(instance);
    for (const Result& vector : enumerate_on_each_target(instance))
      RC_ASSERT(identical(vector, scalar));
  });
}

TEST_P(Enumerating, TheKernelScoresAsThePlainEvaluatorDoes) {
  for_random(200, GetParam().small, [](const Json& document) {
    const Instance instance = instance_of(document);
    const auto enumeration = instance.data().problem->enumeration();
    const double bound = instance.data().problem->quick_bound();
    for (Rank rank = 0; rank < enumeration->ranks(); rank += enumeration->ranks() / 23 + 1) {
      const auto entry = enumeration->at(rank);
      if (!entry) continue;
      const Evaluation evaluation = evaluate(instance, entry->solution);
      RC_ASSERT(evaluation.feasible == std::isfinite(entry->objective));
      if (!evaluation.feasible) continue;
      RC_ASSERT(std::abs(evaluation.objective - entry->objective) <=
                1e-11 * (1 + std::abs(entry->objective)));
      RC_ASSERT(bound <= entry->objective + 1e-11 * (1 + std::abs(bound)));
    }
  });
}

TEST_P(Enumerating, AnyRangeIsScannedExactly) {
  for_random(60, GetParam().small, [](const Json& document) {
    const Instance instance = instance_of(document);
    const auto enumeration = instance.data().problem->enumeration();
    check_split_scan(*enumeration, *enumeration->scalar_scanner());
    if (const auto vector = enumeration->vector_scanner()) check_split_scan(*enumeration, *vector);
  });
}

TEST_P(Enumerating, AnyRangeIsScannedExactlyOnCuda) {
  REQUIRE_GPU();
  for_random(15, GetParam().small, [](const Json& document) {
    const Instance instance = instance_of(document);
    const auto enumeration = instance.data().problem->enumeration();
    check_split_scan(*enumeration, *enumeration->gpu_scanner());
  });
}

INSTANTIATE_TEST_SUITE_P(Models, Enumerating, every_family(), family_name);

TEST(Enumeration, ReachesTheLastRanksOfSixtyFourParts) {
  const Instance instance = instance_of(
      with(data_file("single-batch/paper.json"), {{"parts", 64}, {"due_date", nullptr}}));
  const auto enumeration = instance.data().problem->enumeration();
  const Rank ranks = enumeration->ranks();
  ASSERT_EQ(ranks, Rank{1} << 63);
  EXPECT_EQ(enumeration->at(0)->solution.batches.size(), 64);
  EXPECT_THAT(enumeration->at(ranks - 1)->solution.batches, testing::ElementsAre(64));
  EXPECT_EQ(enumeration->vector_scanner()->scan({ranks - 99'999, ranks}, {}).evaluated, 99'999);
}

TEST(Enumeration, SharesTheRanksAmongAllCudaDevices) {
  REQUIRE_GPU();
  const Instance instance = instance_of(
      with(data_file("single-batch/paper.json"), {{"parts", 17}, {"due_date", nullptr}}));
  EXPECT_TRUE(identical(solve(instance, {.method = "exhaustive", .backend = Backend::kCuda}),
                        enumerate_scalar(instance)));
}

}  // namespace wright::test
