#include "tests/support/program.hpp"

namespace wright::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

// Stages of two machines and two workers, with times that vary but need no random numbers.
Json patterned_shop(int jobs) {
  int counter = 0;
  const auto row = [&](int low, int high) {
    std::vector<int> values(jobs);
    for (int& value : values)
      value = low + (counter = (counter * 75 + 74) % 65537) % (high - low + 1);
    return values;
  };
  const auto rows = [&](int count, int low, int high) {
    std::vector<std::vector<int>> matrix(count);
    for (auto& values : matrix) values = row(low, high);
    return matrix;
  };
  const auto stage = [&] {
    return Json{{"processing_time", row(1, 9)},
                {"initial_setup", {rows(2, 0, 10), rows(2, 0, 10)}},
                {"changeover", {rows(jobs, 0, 9), rows(jobs, 0, 9)}}};
  };
  return {{"model", "flexible-flow-shop"},        {"tardiness_weight", 0.8},
          {"due_date", row(jobs * 2, jobs * 5)},  {"learning_exponent", rows(2, -3, -1)},
          {"forgetting_exponent", rows(2, 1, 3)}, {"stages", {stage(), stage()}}};
}

Instance flexible_paper() { return instance_of(data_file("flexible-flow-shop/paper.json")); }

Solution published_schedule() {
  return read_solution(flexible_paper(),
                       source_path("data/flexible-flow-shop/paper-solution.json"));
}

}  // namespace

TEST(FlexibleFlowShop, ThePapersScheduleIsTwiceTheOptimum) {
  EXPECT_NEAR(evaluate(flexible_paper(), published_schedule()).objective, 12.4, 1e-9);
  expect_proved(solve(flexible_paper()), 6.3);
}

TEST(FlexibleFlowShop, EnumerationVisitsEachScheduleOnce) {
  EXPECT_EQ(solve(instance_of(patterned_shop(3)), {.method = "exhaustive"}).stats.evaluated,
            158'976);
}

TEST(FlexibleFlowShop, EverySetupNamesItsWorker) {
  const Solution solution = published_schedule();
  const std::vector<Activity> schedule = evaluate(flexible_paper(), solution).schedule;
  ASSERT_EQ(schedule.size(), 2 * solution.operations.size());
  for (std::size_t i = 0; i < solution.operations.size(); ++i) {
    EXPECT_EQ(schedule[2 * i].kind, Activity::Kind::kSetup);
    EXPECT_EQ(schedule[2 * i].worker, solution.operations[i].worker);
  }
}

TEST(FlexibleFlowShop, AnInvalidScheduleIsExplained) {
  const auto refusal_after = [](const std::function<void(std::vector<Operation>&)>& spoil) {
    Solution solution = published_schedule();
    spoil(solution.operations);
    return refusal([&] { evaluate(flexible_paper(), solution); });
  };
  EXPECT_THAT(refusal_after([](auto& list) { std::swap(list.front(), list.back()); }),
              HasSubstr("operations[1] is out of order"));
  EXPECT_THAT(refusal_after([](auto& list) { list.pop_back(); }),
              HasSubstr("missing stage 2 of job 5"));
  EXPECT_THAT(refusal_after([](auto& list) { list.push_back(list.back()); }),
              HasSubstr("repeats stage 2 of job 5"));
  EXPECT_THAT(refusal_after([](auto& list) { list[2].worker = 4; }),
              AllOf(HasSubstr("unknown worker 4"), HasSubstr("1 to 3")));
  EXPECT_THAT(refusal_after([](auto& list) { list[2].machine = 4; }),
              HasSubstr("stage 1 has machines 1 to 3"));
}

TEST(FlexibleFlowShop, NamesAFaultDeepInTheInstance) {
  Json document = patterned_shop(3);
  document["stages"][1]["changeover"][0][2][1] = -1;
  EXPECT_THAT(refusal_of(document), HasSubstr("stages[2].changeover[1][3][2] is -1"));
}

using FlexibleShell = Shell;

TEST_F(FlexibleShell, PastExactSearchAutoGivesAScheduleAndABoundAndSaysSo) {
  write("large.json", patterned_shop(50).dump());
  const Outcome outcome = run("wright solve large.json --time-limit 0.5 --json");
  EXPECT_EQ(outcome.json()["status"], "feasible");
  EXPECT_GT(outcome.json()["lower_bound"], 0);
  EXPECT_LE(outcome.json()["objective"],
            run("wright solve large.json --method dispatch --json").json()["objective"]);
  EXPECT_THAT(outcome.err, HasSubstr("at most 16 jobs"));
  EXPECT_THAT(refused("wright solve large.json --method bnb"), HasSubstr("at most 16 jobs"));
}

}  // namespace wright::test
