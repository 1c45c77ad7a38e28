#include "tests/support/program.hpp"

namespace wright::test {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class Solve : public Shell {
 protected:
  const std::string paper_ = "wright solve data/single-batch/paper.json ";
  const std::string endless_ =
      paper_ + "--method exhaustive --backend cpu --set parts=60 --set due_date=null ";
};

TEST_F(Solve, PrintsAReadableTableAndNothingOnStandardError) {
  const Outcome outcome = run(paper_);
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("optimal"), HasSubstr("10.352616"), HasSubstr("setup")));
  EXPECT_EQ(outcome.err, "");
}

TEST_F(Solve, WritesTheDocumentedJson) {
  Json result = run("wright solve - --json --threads 2 < data/single-batch/paper.json").json();
  EXPECT_NEAR(result["objective"], 10.352616484294122, 1e-12);
  EXPECT_EQ(result["lower_bound"], result["objective"]);
  EXPECT_EQ(result["schedule"].size(), 3);
  EXPECT_EQ(result["schedule"][2]["end"], 12);
  for (const char* checked : {"objective", "lower_bound", "schedule"}) result.erase(checked);
  EXPECT_EQ(result["stats"].erase("seconds"), 1);
  EXPECT_EQ(result, Json::parse(R"({"format": 1, "model": "single-batch", "instance": "stdin",
      "shop": {"parts": 5, "machines": 1, "objective": "total-flow-time"},
      "status": "optimal", "gap": 0, "solution": {"batches": [3, 2]}, "method": "exhaustive",
      "backend": "cpu", "stopped_by": null, "stats": {"evaluated": 16, "nodes": 0, "threads": 2,
      "cpu": {"evaluated": 16, "nodes": 0}, "cuda": {"evaluated": 0, "nodes": 0, "devices": 0}}})"));
}

TEST_F(Solve, AnInfeasibleInstanceIsAResult) {
  const Outcome outcome = run(paper_ + "--set due_date=1 --json");
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_EQ(outcome.json()["status"], "infeasible");
  EXPECT_TRUE(outcome.json()["solution"].is_null());
}

TEST_F(Solve, TheTimeLimitReturnsTheBestSoFar) {
  const Json result = run(endless_ + "--time-limit 0.1 --json").json();
  EXPECT_EQ(result["status"], "feasible");
  EXPECT_EQ(result["stopped_by"], "time-limit");
  EXPECT_LT(result["lower_bound"], 761.329794);
}

TEST_F(Solve, CtrlCWritesTheBestSoFarAndExits130) {
  const Outcome outcome = run("timeout --preserve-status -s INT 1.5 " + endless_ + "--json");
  EXPECT_EQ(outcome.exit_code, 130);
  EXPECT_EQ(outcome.json()["status"], "feasible");
  EXPECT_EQ(outcome.json()["stopped_by"], "interrupt");
}

TEST_F(Solve, ShowsProgressOnATerminalUnlessQuiet) {
  const auto on_terminal = [&](const std::string& flags) {
    return run("script -qec '" + endless_ + "--time-limit 1.5 " + flags + "' /dev/null").out;
  };
  EXPECT_THAT(on_terminal(""), AllOf(HasSubstr("[....."), HasSubstr("/s"), HasSubstr(" left")));
  EXPECT_THAT(on_terminal("--quiet"), Not(HasSubstr("[.....")));
}

TEST_F(Solve, AStartSolutionIsKeptAndAnInfeasibleOneIsExplained) {
  const std::string larger = paper_ + "--set parts=200 --set due_date=null --json ";
  ASSERT_EQ(run(larger + "-o best.json").exit_code, 0);
  const Json stopped = run(larger + "--start best.json --time-limit 0").json();
  EXPECT_EQ(stopped["status"], "feasible");
  EXPECT_NEAR(stopped["objective"], 6337.862439, 1e-6);

  write("late.json", R"({"batches": [1, 1, 1, 1, 1]})");
  const Outcome outcome = run(paper_ + "--set due_date=4 --start late.json");
  EXPECT_THAT(outcome.err, HasSubstr("start solution is not used"));
  EXPECT_THAT(outcome.out, HasSubstr("10.352616"));
}

TEST_F(Solve, EvaluateTakesAResultOrASolution) {
  ASSERT_EQ(run(paper_ + "--json -o result.json").out, "");
  const std::string evaluate = "wright evaluate data/single-batch/paper.json ";
  const Json again = run(evaluate + "result.json --json").json();
  EXPECT_EQ(again["objective"], Json::parse(read("result.json"))["objective"]);
  EXPECT_FALSE(again.contains("status"));

  write("late.json", R"({"batches": [1, 1, 1, 1, 1]})");
  const Outcome late = run(evaluate + "late.json --set due_date=3 --json");
  EXPECT_EQ(late.exit_code, 0);
  EXPECT_EQ(late.json()["feasible"], false);
  EXPECT_THAT(late.json()["reason"].get<std::string>(), HasSubstr("due_date"));

  write("short.json", R"({"batches": [3, 1]})");
  EXPECT_THAT(refused(evaluate + "short.json"),
              AllOf(HasSubstr("short.json"), HasSubstr("sum to parts")));
}

TEST_F(Solve, BadInputExits2AndNamesTheCause) {
  write("broken.json", "{\"model\":\n\"single-batch\",,}");
  write("deep.json", "{\"model\":" + std::string(500'000, '['));
  write("twice.json", R"({"model": "single-batch", "parts": 3, "parts": 4})");
  EXPECT_THAT(refused("wright solve broken.json"),
              AllOf(HasSubstr("broken.json"), HasSubstr("line 2")));
  EXPECT_THAT(refused("wright solve deep.json"), HasSubstr("nested too deeply"));
  EXPECT_THAT(refused("wright solve twice.json"), HasSubstr("\"parts\" is given twice"));
  EXPECT_THAT(refused("wright solve absent.json"), HasSubstr("absent.json: cannot be read"));
  EXPECT_THAT(refused("wright solve /dev/zero"), HasSubstr("at most 64 MiB"));
  EXPECT_THAT(refused(paper_ + "--set setup_tiem=2"), HasSubstr("did you mean setup_time?"));
  EXPECT_THAT(refused(paper_ + "--set due_dat=null"), HasSubstr("did you mean due_date?"));
  EXPECT_THAT(refused(paper_ + "--set unit_time=null"), HasSubstr("unit_time is missing"));
  EXPECT_THAT(refused(paper_ + "--set model=batch"), HasSubstr("one of single-batch"));
  EXPECT_THAT(refused(paper_ + "--set parts=65 --method exhaustive"),
              HasSubstr("at most 64 parts"));
}

TEST_F(Solve, BadUsageExits2AndNamesTheFlag) {
  for (const std::string flags :
       {"--threads 0", "--time-limit nan", "--time-limit -1", "--backend gpu", "--set parts",
        "--gap 2", "--memory-limit lots", "--memory-limit 2", "--frobnicate"})
    EXPECT_THAT(refused(paper_ + flags), HasSubstr(flags.substr(0, flags.find(' '))));
  EXPECT_THAT(refused(paper_ + "--method magic"), HasSubstr("lagrange"));
  EXPECT_THAT(refused(endless_ + "-o missing/result.json"), HasSubstr("cannot be written"));
  EXPECT_THAT(refused("wright slove"), HasSubstr("unknown command"));
  EXPECT_THAT(run("wright solve --help").out, HasSubstr("Examples:"));
}

TEST_F(Solve, AFailedWriteKeepsTheOldFileAndShowsTheResult) {
  write("result.json", "old");
  const Outcome outcome = run("(" + kFullDisk + paper_ + "-o result.json 2>&1) | cat; ls");
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("10.352616"), HasSubstr("cannot be written"),
                                 Not(HasSubstr(".tmp"))));
  EXPECT_EQ(read("result.json"), "old");
}

TEST_F(Solve, WithNoGpuAutoUsesTheCpuAndAskingForOneExits3) {
  const std::string hidden = "CUDA_VISIBLE_DEVICES= ";
  const Json cuda = run(hidden + "wright devices --json").json()["cuda"];
  EXPECT_EQ(cuda["available"], false);
  const Outcome asked = run(hidden + paper_ + "--backend cuda");
  EXPECT_EQ(asked.exit_code, 3);
  EXPECT_THAT(asked.err, HasSubstr(cuda["reason"].get<std::string>()));
  EXPECT_EQ(run(hidden + endless_ + "--backend auto --time-limit 0 --json").json()["backend"],
            "cpu");
}

#ifdef WRIGHT_HAS_EMULATOR
TEST_F(Solve, TheEmulatedProgramRunsTheKernels) {
  const std::string solve = "wright-emulated solve data/single-batch/paper.json --json ";
  const Json result = run(solve + "--backend cuda").json();
  EXPECT_EQ(result["backend"], "cuda");
  EXPECT_EQ(result["solution"].dump(), R"({"batches":[3,2]})");
  EXPECT_EQ(run(solve).json()["backend"], "cpu");
  EXPECT_EQ(run("PTXEMU_DEVICES=3 wright-emulated devices --json").json()["cuda"]["devices"].size(),
            3);
  EXPECT_THAT(run("PTXEMU_DEVICES=0 wright-emulated devices").out, HasSubstr("no CUDA device"));
}

TEST_F(Solve, AGpuWithNoKernelImageIsExplainedAndPassedOver) {
  const std::string program = "PTXEMU_NO_IMAGE=1 wright-emulated ";
  const std::string solve =
      program + "solve data/single-batch/paper.json --set parts=50 --method exhaustive ";
  EXPECT_THAT(run(program + "devices").out, HasSubstr("no kernel image"));
  EXPECT_EQ(run(solve + "--backend cuda").exit_code, 3);
  EXPECT_EQ(run(solve + "--time-limit 0 --json").json()["backend"], "cpu");
}
#endif

}  // namespace wright::test
