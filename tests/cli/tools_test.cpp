// generate, bench and the charts.
#include "tests/support/program.hpp"

namespace wright::test {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using Tools = Shell;

TEST_F(Tools, EveryModelIsGeneratedAlikeEverywhereAndSolvedAndDrawn) {
  // Changing these breaks every study that names its seeds.
  const std::map<std::string, std::string> checksums = {
      {"single-batch", "799127382"},      {"flow-shop", "2553986196"},
      {"single-machine", "1340487478"},   {"operator-batch", "1734372317"},
      {"preprocess-batch", "4235919694"}, {"flexible-flow-shop", "2897752209"}};
  for (const auto& [model, checksum] : checksums) {
    SCOPED_TRACE(model);
    const std::string generate = "wright generate " + model;
    EXPECT_THAT(run(generate + " --seed 5 --count 2 | cksum").out, testing::StartsWith(checksum));
    EXPECT_EQ(run(generate + " --seed 5 --count 2 | tail -n 1").out,
              run(generate + " --seed 6").out);
    EXPECT_EQ(run(generate + " | wright solve - --json --gantt chart.svg").json()["status"],
              "optimal");
    EXPECT_EQ(run("xmllint --noout chart.svg").exit_code, 0);
    EXPECT_THAT(read("chart.svg"),
                AllOf(HasSubstr("of a normal"), Not(HasSubstr("nan")), Not(HasSubstr("inf"))));
  }
}

TEST_F(Tools, TheGridHasAllOfThePapersCombinations) {
  std::set<std::string> distinct;
  for (Json& instance : run("wright generate flow-shop --jobs 3,4 --grid").json_lines()) {
    instance.erase("name");
    distinct.insert(instance.dump());
  }
  EXPECT_EQ(distinct.size(), 2 * 243);
  EXPECT_EQ(run("wright generate single-batch --count 3 --folder made && ls made | wc -l").out,
            "3\n");
  EXPECT_THAT(refused("wright generate single-batch --jobs 3"), HasSubstr("does not apply"));
  EXPECT_THAT(refused("wright generate flow-shop --set threshold=2"), HasSubstr("threshold is 2"));
}

TEST_F(Tools, AChartShowsWorkersAndTheDueDate) {
  run("wright evaluate data/flexible-flow-shop/paper.json "
      "data/flexible-flow-shop/paper-solution.json --gantt a.svg");
  EXPECT_THAT(read("a.svg"),
              AllOf(HasSubstr("Worker 3"), HasSubstr("setup by worker 2"), HasSubstr("J6 due")));
  run("wright solve data/single-batch/paper.json --gantt b.svg");
  EXPECT_THAT(read("b.svg"), AllOf(HasSubstr("due 12"), HasSubstr("-15%")));
}

TEST_F(Tools, BenchComparesThePathsAndSaysThatThereIsNoGpu) {
  const std::string bench = "CUDA_VISIBLE_DEVICES= wright bench --time-limit 0.02 ";
  const Json report = run(bench + "--json --plot bench.svg").json();
  ASSERT_EQ(report["series"].size(), 12);
  const Json& first = report["series"][0]["rows"][0];
  EXPECT_GT(first["scalar"]["rate"], 0);
  EXPECT_TRUE(first.contains("vector"));
  EXPECT_TRUE(first["cuda"].is_null());
  EXPECT_TRUE(report["no_gpu"].is_string());
  EXPECT_EQ(run("xmllint --noout bench.svg").exit_code, 0);
  EXPECT_THAT(run(bench + "--model flow-shop --method bnb").out, HasSubstr("no GPU"));
#ifdef WRIGHT_HAS_EMULATOR
  EXPECT_THAT(run("wright-emulated bench --time-limit 0.01 --model flow-shop").out,
              HasSubstr("never timed"));
#endif
}

}  // namespace wright::test
