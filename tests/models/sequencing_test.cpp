#include <rapidcheck.h>

#include "host/models/sequences.hpp"
#include "kernels/core/model.hpp"
#include "kernels/simd/assignment.hpp"
#include "tests/support/back_ends.hpp"
#include "tests/support/program.hpp"
#include "tests/support/random_instances.hpp"

namespace wright::test {
namespace {

void require_the_optimum(const Instance& instance, const Result& result, const char* by) {
  const double optimum = *solve(instance, {.method = by, .backend = Backend::kCpu}).objective;
  RC_ASSERT(result.status == Status::kOptimal);
  RC_ASSERT(std::abs(*result.objective - optimum) <= kernels::optimality_tolerance(optimum));
}

}  // namespace

TEST(Sequencing, EnumerationProvesAllCasesAlikeOnEveryTarget) {
  for (const Case& known : load_cases("all", "sequencing")) {
    SCOPED_TRACE(known.name);
    const Result scalar = enumerate_scalar(known.instance);
    expect_proved(scalar, known.optimum);
    expect_proved(solve(known.instance, {.method = "bnb"}), known.optimum);
    for (const Result& vector : enumerate_on_each_target(known.instance))
      EXPECT_TRUE(identical(vector, scalar));
  }
}

TEST(Sequencing, EachObjectiveIsAsDefined) {
  // The jobs end at 5, 7 and 14.
  const Json shop = {{"model", "flow-shop"},
                     {"processing_time", {{2, 3, 1}, {3, 2, 4}}},
                     {"release_date", {0, 1, 9}},
                     {"due_date", {4, 7, 11}},
                     {"weight", {2, 3, 5}}};
  const auto score = [&](const Json& objective) {
    return evaluate(instance_of(with(shop, {{"objective", objective}})), {.sequence = {1, 2, 3}})
        .objective;
  };
  const std::array expected = {14, 26, 101, 3, 4, 3, 17, 2, 7};
  for (std::size_t i = 0; i < expected.size(); ++i)
    EXPECT_EQ(score(kObjectives[i]), expected[i]) << kObjectives[i];
  EXPECT_EQ(score({{"makespan", 0.5}, {"tardy-jobs", 10}}), 27);
}

TEST(Sequencing, TheClassicalMethodsAgreeWithEnumeration) {
  std::set<std::string> methods;
  const auto draw = [] {
    Json document = random_classical_machine(8);
    const int kind = any_whole(0, 4);
    if (kind < 4)
      document["objective"] =
          std::array{"makespan", "total-tardiness", "max-tardiness", "tardy-jobs"}[kind];
    if (kind == 0)
      for (const Json& date : Json(document["due_date"]))
        document["release_date"].push_back(date.is_null() ? 0 : std::abs(date.get<double>()));
    if (any_whole(0, 2) == 0) document["actual_time"] = "0.7 * p";
    return document;
  };
  for_random(1500, draw, [&](const Json& document) {
    const Instance instance = instance_of(document);
    const Result result = solve(instance, {.threads = 1});
    methods.insert(result.method);
    require_the_optimum(instance, result, "exhaustive");
  });
  EXPECT_THAT(methods, testing::IsSupersetOf({"erd", "edd", "moore", "lawler"}));
}

// Past enumeration, where the decomposition is deep and the prices matter. A second machine with
// no work changes no end, but takes the general search.
TEST(Sequencing, TheSearchesForTardinessAgreeWithEachOther) {
  for_random(
      60, [] { return random_classical_machine(16); },
      [](const Json& document) {
        const Json& times = document["processing_time"];
        const Json rows = {times, std::vector<int>(times.size())};
        for (const Json& objective : {document["objective"], Json("total-tardiness")}) {
          const Json shop =
              with(with(document, {{"objective", nullptr}}), {{"objective", objective}});
          require_the_optimum(
              instance_of(with(shop, {{"model", "flow-shop"}, {"processing_time", rows}})),
              solve(instance_of(shop)), "bnb");
        }
      });
}

TEST(Sequencing, AFormulaForBuiltInLearningHasTheSameOptimum) {
  for_random(
      100, [] { return random_flow_shop(7); },
      [](const Json& document) {
        const Json plain = {{"model", "flow-shop"},
                            {"processing_time", document["processing_time"]}};
        require_the_optimum(
            instance_of(with(plain, {{"position_exponent", -0.322}})),
            solve(instance_of(with(plain, {{"actual_time", "p * r^-0.322"}})), {.method = "bnb"}),
            "exhaustive");
      });
}

TEST(Assignment, IsTheCheapestAndItsValuesProveIt) {
  const auto problem = std::make_unique<kernels::Assignments>();
  for_random(
      300, [] { return Json(any_whole(1, 20)); },
      [&](const Json& size) {
        const int count = problem->size = size;
        const int spread = static_cast<int>(any_of({2, 1000}));
        for (int row = 0; row < count; ++row) {
          problem->column_values[row] = any_whole(-9, 9);
          for (int i = 0; i < count; ++i) problem->costs[row][i] = any_whole(-spread, spread);
        }
        kernels::solve_assignment(*problem);
        RC_ASSERT(
            std::ranges::is_permutation(std::span(problem->column_of, count), all_jobs(count)));
        for (int row = 0; row < count; ++row) {
          for (int i = 0; i < count; ++i) {
            const double slack =
                problem->costs[row][i] - problem->row_values[row] - problem->column_values[i];
            RC_ASSERT((i == problem->column_of[row] ? slack == 0 : slack >= 0));
          }
        }
      });
}

using SequencingShell = Shell;

TEST_F(SequencingShell, FiveHundredJobsGetAScheduleAndABoundUnderEveryObjective) {
  for (const std::string objective : kObjectives) {
    const Json result =
        run("wright generate flow-shop --jobs 500 --machines 3 --release-range 0.2 "
            "--set 'actual_time=p * (1 + W)^-0.05' --tardiness-factor 0.8 --set objective=" +
            objective + " | wright solve - --time-limit 0.2 --json")
            .json();
    EXPECT_EQ(result["solution"]["sequence"].size(), 500) << objective;
    EXPECT_GE(result["lower_bound"], 0) << objective;
    EXPECT_LE(result["lower_bound"], result["objective"]) << objective;
  }
}

TEST_F(SequencingShell, GeneratedDatesKeepToTheirRanges) {
  const std::vector<Json> made =
      run("wright generate single-machine --jobs 300 --set actual_time=p --release-range 0.5 "
          "--tardiness-factor 0.2,0.6 --due-range 0.4")
          .json_lines();
  ASSERT_EQ(made.size(), 2);
  EXPECT_THAT(made[1]["name"].get<std::string>(),
              testing::StartsWith("single-machine-300-s1-r0.5-t0.6-d0.4~"));
  EXPECT_EQ(made[0]["processing_time"], made[1]["processing_time"]);
  const std::vector<double> times = made[1]["processing_time"];
  const std::vector<double> releases = made[1]["release_date"];
  std::vector<double> allowances = made[1]["due_date"];
  std::ranges::transform(allowances, releases, allowances.begin(), std::minus{});
  const double total = std::accumulate(times.begin(), times.end(), 0.0);
  EXPECT_NEAR(std::ranges::max(releases) / total, 0.49, 0.011);
  EXPECT_NEAR(std::ranges::min(allowances) / total, 0.21, 0.011);
  EXPECT_NEAR(std::ranges::max(allowances) / total, 0.59, 0.011);
  const Json weighted = run("wright generate flow-shop --set objective=weighted-tardiness").json();
  EXPECT_EQ(weighted["weight"].size(), 10);
  EXPECT_EQ(weighted["due_date"].size(), 10);
  EXPECT_THAT(refused("wright generate single-batch --due-range 1"),
              testing::HasSubstr("apply only"));
}

TEST_F(SequencingShell, AChartShowsReleasesAndMarksOnlyLateJobs) {
  write("shop.csv", "job,release,due,cut,sew\nshirt,0,5,2,3\ncoat,4,8,3,4\n");
  run("wright solve shop.csv --set objective=total-tardiness --gantt chart.svg");
  EXPECT_THAT(read("chart.svg"),
              testing::AllOf(testing::HasSubstr("coat released"), testing::HasSubstr("shirt due"),
                             testing::HasSubstr("coat is late by 3.000"),
                             testing::Not(testing::HasSubstr("shirt is late"))));
}

TEST_F(SequencingShell, BenchmarkFilesWithDueDatesImplyTheirObjective) {
  std::string numbers;
  for (int instance = 0; instance < 2; ++instance)
    for (const int value : {20, 3, 780 - instance * 20})
      for (int job = 0; job < 40; ++job)
        numbers += std::to_string(value) + (job % 20 == 19 ? "\n" : "  ");
  write("weighted.txt", numbers);
  const std::vector<Json> results = run("wright solve weighted.txt --json").json_lines();
  ASSERT_EQ(results.size(), 2);
  EXPECT_EQ(results[0]["objective"], 3 * 20);
  EXPECT_EQ(results[1]["objective"], 3 * (20 + 40));
  write("due.txt", "3\n2\n4\t7\t9\t\n2\t3\n3\t2\n1\t4\n");
  const Json result = run("wright solve due.txt --json").json();
  EXPECT_EQ(result["shop"]["objective"], "total-tardiness");
  EXPECT_EQ(result["objective"], 3);
}

}  // namespace wright::test
