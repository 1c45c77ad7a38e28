// Lists, landscapes and fronts, against independent figures and against brute force.
#include <hwy/targets.h>
#include <rapidcheck.h>

#include <fstream>

#include "host/api/survey.hpp"
#include "host/problem/instance_data.hpp"
#include "host/search/questions/answers.hpp"
#include "host/search/questions/sieves.hpp"
#include "host/search/tree/explorer.hpp"
#include "host/study/shards.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/families.hpp"
#include "tests/support/program.hpp"

namespace wright::test {
namespace {

void expect_figure(double found, const Json& known) {
  EXPECT_TRUE(are_equal(found, known)) << found << " for " << known;
}

void expect_lists(const Instance& instance, const Json& known, Options options) {
  options.best = 10;
  const Result best = solve(instance, options);
  expect_proved(best, known["optimum"].get<double>());
  ASSERT_EQ(best.solutions.size(), known["best_10"].size());
  for (std::size_t i = 0; i < best.solutions.size(); ++i)
    expect_figure(best.solutions[i].objective, known["best_10"][i]);
  options.best = 0;
  options.all_optima = true;
  EXPECT_EQ(solve(instance, options).count, known["optima"].dump());
  options.all_optima = false;
  options.within = 0.02;
  EXPECT_EQ(solve(instance, options).count, known["within_2_percent"].dump());
}

void expect_landscape(const Instance& instance, const Json& known, const Options& options) {
  const Landscape all =
      landscape(instance, {.ranks = {known["rank"]["objective"].get<double>()}}, options);
  EXPECT_EQ(all.backend, options.backend);
  EXPECT_EQ((Json{all.total, all.feasible, all.optima, all.ranks[0].better, all.ranks[0].equal}),
            (Json{known["total"], known["feasible"], known["optima"], known["rank"]["better"],
                  known["rank"]["equal"]}));
  expect_figure(all.best.value(), known["optimum"]);
  expect_figure(all.worst.value(), known["worst"]);
  expect_figure(all.mean.value(), known["mean"]);
  expect_figure(all.standard_deviation.value(), known["standard_deviation"]);
}

void expect_front(const Instance& instance, const Json& known, const Options& options) {
  const Front found = front(instance, known["objectives"][0], known["objectives"][1], options);
  ASSERT_EQ(found.points.size(), known["points"].size());
  for (std::size_t i = 0; i < found.points.size(); ++i) {
    EXPECT_NEAR(found.points[i].first, known["points"][i][0], 1e-7);
    EXPECT_NEAR(found.points[i].second, known["points"][i][1], 1e-7);
  }
}

void expect_known_figures(Backend backend, int every) {
  std::ifstream lines(source_path("tests/cases/all-solutions.jsonl"));
  int cases = 0;
  for (std::string line; std::getline(lines, line);) {
    if (cases++ % every != 0) continue;
    const Json known = Json::parse(line);
    SCOPED_TRACE(known["name"].dump());
    const Instance instance = instance_of(known["instance"]);
    expect_landscape(instance, known, {.backend = backend});
    for (const char* method : {"exhaustive", "bnb"}) {
      expect_lists(instance, known, {.method = method, .backend = backend});
      if (known.contains("front"))
        expect_front(instance, known["front"], {.method = method, .backend = backend});
    }
  }
  EXPECT_EQ(cases, 36);
}

Options any_list(Backend backend = Backend::kCpu) {
  Options options{.method = any_whole(0, 3) == 0 ? "exhaustive" : "bnb",
                  .backend = backend,
                  .threads = any_whole(1, 3)};
  const int kind = any_whole(0, 2);
  if (kind == 0) options.best = static_cast<std::uint64_t>(any_of({1, 2, 7, 40, 100'000}));
  options.all_optima = kind == 1;
  if (kind == 2) options.within = any_of({0.001, 0.02, 0.1, 3});
  options.max_solutions = static_cast<std::uint64_t>(any_of({0, 1, 5, 1000}));
  return options;
}

LandscapeOptions any_landscape(const BruteForce& all) {
  LandscapeOptions wanted{.ranks = {-1e9, 1e15},
                          .bins = static_cast<int>(any_of({0, 0, 1, 7, 4096}))};
  if (!all.feasible.empty())
    wanted.ranks.push_back(
        all.feasible[any_whole(0, static_cast<int>(all.feasible.size()) - 1)].objective);
  return wanted;
}

// With due dates and weights, so that every objective applies.
Json random_shop_for_front(int most_jobs) {
  Json document = any_whole(0, 2) == 0 ? any_flow_shop(most_jobs) : random_sequencing(most_jobs);
  const Json times = document["processing_time"];
  const std::size_t jobs = times[0].is_array() ? times[0].size() : times.size();
  const bool are_alike = any_whole(0, 2) == 0;
  for (const char* field : {"weight", "due_date"}) {
    if (document.contains(field)) continue;
    for (std::size_t job = 0; job < jobs; ++job)
      document[field].push_back(are_alike ? 9 : any_whole(1, 200));
  }
  document.erase("objective");
  return document;
}

std::vector<std::string> any_two_objectives() {
  const int first = any_whole(0, 2) == 0 ? 0 : any_whole(0, 8);
  std::vector<std::string> names = {kObjectives[first], kObjectives[(first + any_whole(1, 8)) % 9]};
  if (any_whole(0, 1) == 0) std::swap(names[0], names[1]);
  return names;
}

using Ask = std::function<Solved(const Setting&, const Options&)>;

Solved in_shards(const Instance& instance, const Options& options, const Ask& ask) {
  ShardMerge merge;
  for (int count = any_whole(1, 4), index = 1; index <= count; ++index) {
    read_shards(shard_json(instance, ask({.shard = Shard{index, count}}, options)), merge);
    RC_ASSERT(merge.survey()->is_complete == (index == count));
  }
  return {.result = merge.result(), .shard = {}, .survey = merge.survey()};
}

// Each run is stopped one meeting later than the run before.
Solved in_many_runs(Options options, const std::filesystem::path& checkpoint, const Ask& ask) {
  std::filesystem::remove(checkpoint);
  options.checkpoint = checkpoint;
  options.checkpoint_every = 0;
  for (int runs = 0;; ++runs) {
    const std::stop_source source;
    int meetings = 0;
    options.stop = source.get_token();
    options.on_progress = [&](const Progress&) {
      if (++meetings > runs) source.request_stop();
    };
    options.threads = 1 + runs % 3;
    Solved solved = ask({}, options);
    if (solved.survey->is_complete) return solved;
    RC_ASSERT(
        (solved.result.stopped_by == Stop::kInterrupt && solved.result.status != Status::kOptimal));
  }
}

void check_list(const Json& document, Backend backend) {
  const Instance instance = instance_of(document);
  const BruteForce all(instance);
  for (int round = 0; round < (backend == Backend::kCpu ? 4 : 1); ++round) {
    const Options options = any_list(backend);
    RC_ASSERT(all.fault_of(options, solve(instance, options)) == "");
  }
}

void check_front(const Json& document, Backend backend) {
  const std::vector<std::string> names = any_two_objectives();
  const Options options{.method = any_whole(0, 4) == 0 ? "exhaustive" : "bnb",
                        .backend = backend,
                        .threads = any_whole(1, 3)};
  RC_LOG() << names[0] << ',' << names[1] << '\n';
  RC_ASSERT(fault_of_front(document, front(instance_of(document), names[0], names[1], options)) ==
            "");
}

Json jobs_of_two_kinds(int each) {
  Json first;
  Json second;
  for (int job = 0; job < 2 * each; ++job) {
    first.push_back(job % 2 == 0 ? 3 : 1);
    second.push_back(job % 2 == 0 ? 2 : 5);
  }
  return {{"model", "flow-shop"},
          {"processing_time", {first, second}},
          {"objective", "total-completion"}};
}

}  // namespace

TEST(AllSolutions, EveryKnownFigureComesOutByBothMethods) {
  expect_known_figures(Backend::kCpu, 1);
}

TEST(AllSolutions, ASampleOfTheKnownFiguresComesOutOnCuda) {
  REQUIRE_GPU();
  expect_known_figures(Backend::kCuda, 11);
}

TEST(AllSolutions, CountsPassSixtyFourBits) {
  Json times;
  for (int job = 1; job <= 30; ++job) times.push_back(job + 0.1);
  const Result any_order = solve(
      instance_of({{"model", "single-machine"}, {"processing_time", times}}), {.all_optima = true});
  EXPECT_EQ(any_order.count, "265252859812191058636308480000000");  // 30!
  EXPECT_TRUE(std::ranges::is_sorted(any_order.solutions.front().solution.sequence));

  const Json alike = {{"model", "flow-shop"},
                      {"processing_time", {std::vector(25, 3), std::vector(25, 4)}}};
  EXPECT_EQ(solve(instance_of(alike), {.all_optima = true}).count,
            "15511210043330985984000000");  // 25!
}

TEST(AllSolutions, IdenticalJobsCountAsDifferentSolutions) {
  const Instance instance = instance_of(jobs_of_two_kinds(4));
  const Options options{.method = "bnb", .within = 0.05, .max_solutions = 2000};
  EXPECT_EQ(BruteForce(instance).fault_of(options, solve(instance, options)), "");
}

TEST(AllSolutions, TheBestOfBillionsOfTiesAreTheFirstInOrder) {
  // Every order that starts with job 20 and ends with job 1 is optimal.
  std::vector<int> first;
  std::vector<int> last;
  for (int job = 1; job <= 20; ++job) {
    first.push_back(30 - job);
    last.push_back(job);
  }
  const Json document = {{"model", "flow-shop"},
                         {"processing_time", {first, std::vector(20, 100), last}}};
  const Result result = solve(instance_of(document), {.best = 3});
  EXPECT_EQ(result.status, Status::kOptimal);
  EXPECT_THAT(
      result.solutions.at(2).solution.sequence,
      testing::ElementsAre(20, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 18, 17, 19, 1));
}

TEST(AllSolutions, AWrongAnswerIsNoticed) {
  const Instance instance = instance_of(data_file("flow-shop/shoes.json"));
  const BruteForce all(instance);
  Result list = solve(instance, {.best = 5});
  std::swap(list.solutions[3], list.solutions[4]);
  EXPECT_NE(all.fault_of({.best = 5}, list), "");
  Landscape values = landscape(instance);
  std::swap(values.histogram.counts.front(), values.histogram.counts.back());
  EXPECT_NE(all.fault_of(values), "");
}

class Surveys : public Shell, public testing::WithParamInterface<Family> {
 protected:
  // Brute force takes seconds on a flexible flow shop.
  static int runs_on_small() {
    return std::string_view(GetParam().model) == "flexible-flow-shop" ? 1 : 12;
  }
};

TEST_P(Surveys, ListsAgreeWithBruteForce) {
  for_random(100, GetParam().tiny,
             [](const Json& document) { check_list(document, Backend::kCpu); });
  for_random(runs_on_small(), GetParam().small,
             [](const Json& document) { check_list(document, Backend::kCpu); });
}

TEST_P(Surveys, LandscapesAgreeWithBruteForceAndAreAlikeOnEveryTarget) {
  const auto check = [](const Json& document) {
    const Instance instance = instance_of(document);
    const BruteForce all(instance);
    const LandscapeOptions wanted = any_landscape(all);
    const Solved solved =
        landscape_in({.lanes = Lanes::kScalar}, instance, wanted, {.backend = Backend::kCpu});
    const Landscape scalar = landscape_of(*solved.survey, solved.result);
    RC_ASSERT(all.fault_of(scalar) == "");
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      const Landscape vector =
          landscape(instance, wanted, {.backend = Backend::kCpu, .threads = any_whole(1, 3)});
      hwy::SetSupportedTargetsForTest(0);
      RC_ASSERT(all.fault_of(vector) == "");
      RC_ASSERT((vector.best == scalar.best && vector.worst == scalar.worst &&
                 vector.histogram.edges == scalar.histogram.edges));
    }
  };
  for_random(30, GetParam().tiny, check);
  for_random(runs_on_small(), GetParam().small, check);
}

TEST_P(Surveys, ListsAndLandscapesAgreeWithBruteForceOnCuda) {
  REQUIRE_GPU();
  for_random(8, GetParam().tiny, [](const Json& document) {
    check_list(document, Backend::kCuda);
    const Instance instance = instance_of(document);
    const BruteForce all(instance);
    RC_ASSERT(all.fault_of(landscape(instance, any_landscape(all), {.backend = Backend::kCuda})) ==
              "");
  });
}

TEST_P(Surveys, ShardsAndResumedRunsGiveTheSameAnswers) {
  for_random(30, GetParam().tiny, [&](const Json& document) {
    const Instance instance = instance_of(document);
    const BruteForce all(instance);
    const Options options = any_list();
    const Ask list = [&](const Setting& setting, const Options& own) {
      return solve_in(setting, instance, own);
    };
    RC_ASSERT(all.fault_of(options, in_shards(instance, options, list).result) == "");
    RC_ASSERT(all.fault_of(options, in_many_runs(options, path_of("state"), list).result) == "");
    const LandscapeOptions wanted = any_landscape(all);
    const Ask values = [&](const Setting& setting, const Options& own) {
      return landscape_in(setting, instance, wanted, own);
    };
    for (const Solved& solved :
         {in_shards(instance, {}, values), in_many_runs({}, path_of("state"), values)})
      RC_ASSERT(all.fault_of(landscape_of(*solved.survey, solved.result)) == "");
  });
}

INSTANTIATE_TEST_SUITE_P(Models, Surveys, every_family(), family_name);

using Fronts = Shell;

TEST_F(Fronts, AgreeWithBruteForce) {
  for_random(
      400, [] { return random_shop_for_front(7); },
      [](const Json& document) { check_front(document, Backend::kCpu); });
}

TEST_F(Fronts, KeepJobsApartThatOnlyOneObjectiveTellsApart) {
  const Json document = {{"model", "single-machine"},
                         {"processing_time", {3, 0, 3, 2, 3}},
                         {"weight", {0, 0, 1, 0, 0}}};
  EXPECT_EQ(
      fault_of_front(document, front(instance_of(document), "weighted-completion", "makespan")),
      "");
}

TEST_F(Fronts, AgreeWithBruteForceOnCuda) {
  REQUIRE_GPU();
  for_random(
      15, [] { return random_shop_for_front(5); },
      [](const Json& document) { check_front(document, Backend::kCuda); });
}

// The heuristics find most small fronts by themselves, so here the tree starts from one poor order.
TEST(FrontTree, FindsEveryPointByItself) {
  for_random(
      400, [] { return random_shop_for_front(7); },
      [](const Json& document) {
        const Instance instance = instance_of(document);
        const std::vector<std::string> names = any_two_objectives();
        RC_LOG() << names[0] << ',' << names[1] << '\n';
        const Options options{.backend = Backend::kCpu, .threads = any_whole(1, 3)};
        wright::Run run(*instance.data().problem, options, explore_to_the_end);
        const auto trade_off = run.problem().trade_off(names[0], names[1]);
        Survey survey{.question = {.kind = Question::kFront, .objectives = names},
                      .is_complete = true};
        trade_off->explore(run, [&](const Found& found) {
          return survey.findings.kept.empty() && survey.findings.offer(survey.question, found);
        });
        Collector collector(survey.question, run, false);
        collector.add(survey.findings);
        const TradeOff::Tree tree =
            trade_off->tree({levels_of(survey.findings.kept.begin()->values)}, true, run);
        const auto search =
            make_depth_first(*tree.tree, run, front_sieves(tree, true, collector, run));
        search->add({{{}, -kernels::kInfinity}});
        search->advance({kernels::kInfinity, UINT64_MAX});
        survey.findings = collector.findings();
        Front found = front_of(survey, {});
        for (FrontPoint& point : found.points) {
          const ValuePair values =
              trade_off->confirmed(point.solution, {point.first, point.second});
          point = {values.first, values.second, point.solution};
        }
        RC_ASSERT(fault_of_front(document, found) == "");
      });
}

TEST_F(Fronts, ShardsAndResumedRunsGiveTheSameFront) {
  for_random(
      40, [] { return random_shop_for_front(6); },
      [&](const Json& document) {
        const Instance instance = instance_of(document);
        const std::vector<std::string> names = any_two_objectives();
        const Ask ask = [&](const Setting& setting, const Options& own) {
          return front_in(setting, instance, names, own);
        };
        for (const Solved& solved :
             {in_shards(instance, {}, ask), in_many_runs({}, path_of("state"), ask)})
          RC_ASSERT(fault_of_front(document, front_of(*solved.survey, solved.result)) == "");
      });
}

}  // namespace wright::test
