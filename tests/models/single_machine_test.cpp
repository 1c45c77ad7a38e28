#include <rapidcheck.h>

#include "tests/support/back_ends.hpp"
#include "tests/support/random_instances.hpp"

namespace wright::test {

using testing::HasSubstr;

TEST(SingleMachine, ThePapersExampleCountsActualTimes) {
  const Json shoes = data_file("single-machine/shoes.json");
  const Solution solution{.sequence = {3, 1, 5, 2, 4}};
  EXPECT_NEAR(evaluate(instance_of(shoes), solution).objective, 132.411261, 1e-6);
  EXPECT_NEAR(evaluate(instance_of(with(shoes, {{"work_counted", "actual"}})), solution).objective,
              134.404984, 1e-6);
}

TEST(SingleMachine, ARuleThatClaimsAProofAgreesWithEnumeration) {
  std::map<std::string, int> proofs;
  const auto mostly_agreeable = [] {
    Json document = random_single_machine(7);
    if (any_whole(0, 3) == 0) return document;
    for (const char* field : {"processing_time", "due_date"})
      std::sort(document[field].begin(), document[field].end());
    std::sort(document["weight"].rbegin(), document["weight"].rend());
    return document;
  };
  for_random(1500, mostly_agreeable, [&](const Json& document) {
    const Instance instance = instance_of(document);
    const double optimum = *enumerate_scalar(instance).objective;
    for (const char* rule : {"spt", "wspt", "edd"}) {
      const Result result = solve(instance, {.method = rule});
      if (result.status != Status::kOptimal) continue;
      ++proofs[rule];
      RC_ASSERT(*result.objective <= optimum + 1e-9 * (1 + std::abs(optimum)));
    }
  });
  EXPECT_EQ(proofs.size(), 3);
}

TEST(SingleMachine, ARuleProvesAHundredThousandJobsAndOtherwiseSaysThatItCannot) {
  std::vector<int> times(100'000);
  for (std::size_t job = 0; job < times.size(); ++job)
    times[job] = static_cast<int>(job * 7919 % 100) + 1;
  const Json document = with(data_file("single-machine/shoes.json"), {{"processing_time", times}});
  const Result proved = solve(instance_of(document));
  EXPECT_EQ(proved.status, Status::kOptimal);
  EXPECT_EQ(proved.method, "spt");

  const Instance actual =
      instance_of(with(document, {{"work_counted", "actual"}, {"threshold", 0}}));
  std::string warning;
  const Result unproved = solve(
      actual, {.time_limit = 0.05, .on_warning = [&](const std::string& text) { warning = text; }});
  EXPECT_EQ(unproved.status, Status::kFeasible);
  EXPECT_LT(*unproved.lower_bound, *unproved.objective);
  EXPECT_THAT(warning, HasSubstr("at most 64 jobs"));
}

TEST(SingleMachine, RefusesWhatTheObjectiveOrCurveCannotUse) {
  const Json shoes = data_file("single-machine/shoes.json");
  EXPECT_THAT(refusal_of(with(shoes, {{"objective", "max-lateness"}})),
              HasSubstr("due_date is missing"));
  EXPECT_THAT(refusal_of(with(shoes, {{"objective", "weighted-completion"}, {"weight", {1, 2}}})),
              HasSubstr("a list of 5"));
  EXPECT_THAT(refusal_of(with(shoes, {{"objective", "makespam"}})),
              HasSubstr("did you mean makespan?"));
  EXPECT_THAT(refusal_of(with(shoes, {{"work_curve", "remaining-share"}})),
              HasSubstr("work_exponent is -0.1"));
  EXPECT_THAT(refusal_of(with(shoes, {{"position_weight", {1, 2, 1, 3, 4}}})),
              HasSubstr("position_weight[3] is 1"));
}

}  // namespace wright::test
