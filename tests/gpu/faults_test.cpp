// The program beside GPUs that fail, lie, stall or cannot start.
#include <fmt/core.h>

#include "tests/support/program.hpp"

#ifdef WRIGHT_HAS_EMULATOR
namespace wright::test {

using testing::HasSubstr;
using testing::Not;

struct Workload {
  const char* name;
  const char* small;  // the interpreter does it alone
  const char* large;  // the CPU needs long enough for a GPU to join
};

class GpuFaults : public Shell, public testing::WithParamInterface<Workload> {
 protected:
  void generate(const char* arguments) {
    run(fmt::format("wright generate {} -o shop.json", arguments));
    alone_ = run("wright" + solve_ + "--backend cpu").json();
  }

  Outcome emulate(const std::string& settings, const std::string& arguments) {
    return run(settings + " timeout 600 wright-emulated" + solve_ + arguments);
  }

  void expect_proof(const Outcome& outcome) const {
    ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
    const Json result = outcome.json();
    EXPECT_EQ(result["status"], "optimal");
    EXPECT_NEAR(result["objective"], alone_["objective"], 1e-9 * alone_["objective"].get<double>());
    EXPECT_EQ(result["stats"]["evaluated"], alone_["stats"]["evaluated"]);
  }

  static void expect_one_warning(const Outcome& outcome, const char* text) {
    EXPECT_THAT(outcome.err, HasSubstr(text));
    EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << outcome.err;
  }

  const std::string solve_ =
      fmt::format(" solve shop.json --json --threads 1 --method {} ",
                  std::string_view(GetParam().name) == "enumeration" ? "exhaustive" : "bnb");
  Json alone_;
};

TEST_P(GpuFaults, AloneItSavesAllAndExits3AtWhicheverCallItFails) {
  generate(GetParam().small);
  int faults = 0;
  for (int call = 1;; call += 1 + call / 2) {
    SCOPED_TRACE(call);
    run("rm -f state");
    const Outcome outcome = emulate(fmt::format("PTXEMU_RACES=0 PTXEMU_FAIL_CALL={}", call),
                                    "--backend cuda --checkpoint state --checkpoint-every 0");
    if (outcome.exit_code == 0) break;
    ++faults;
    ASSERT_EQ(outcome.exit_code, 3) << outcome.err;
    expect_one_warning(outcome, "GPU 0");
    EXPECT_TRUE(outcome.json()["stopped_by"] == "gpu-fault" ||
                outcome.json()["status"] == "optimal");
    EXPECT_LE(outcome.json()["lower_bound"], alone_["objective"].get<double>() * (1 + 1e-9));
    expect_proof(run("wright" + solve_ + "--checkpoint state"));
  }
  EXPECT_GT(faults, 5);
}

TEST_P(GpuFaults, AnotherGpuTakesOverItsWork) {
  generate(GetParam().small);
  for (const char* fault : {"PTXEMU_FAIL_CALL=2", "PTXEMU_FAIL_CALL=12", "PTXEMU_CORRUPT_COPY=1"}) {
    SCOPED_TRACE(fault);
    const Outcome outcome = emulate(fmt::format("PTXEMU_DEVICES=2 {}", fault), "--backend cuda");
    expect_proof(outcome);
    expect_one_warning(outcome, "GPU 0 is left out");
  }
  // Whether it gets as far as these calls depends on how much the other one takes.
  for (const int call : {22, 30})
    expect_proof(
        emulate(fmt::format("PTXEMU_DEVICES=2 PTXEMU_FAIL_CALL={}", call), "--backend cuda"));
}

TEST_P(GpuFaults, TwoGpusShareASearch) {
  generate(GetParam().small);
  const Outcome outcome = emulate("PTXEMU_DEVICES=2", "--backend cuda");
  expect_proof(outcome);
  EXPECT_EQ(outcome.err, "");
  EXPECT_EQ(outcome.json()["stats"]["cuda"]["devices"], 2);
  EXPECT_EQ(outcome.json()["stats"]["cpu"]["evaluated"], 0);
}

TEST_P(GpuFaults, TheCpuWarnsOnceAndDoesItsWork) {
  generate(GetParam().large);
  for (const auto& [fault, warning] :
       {std::pair{"PTXEMU_MIB=0", "failed to allocate"},
        std::pair{"PTXEMU_NO_IMAGE=1", "no kernel image"},
        std::pair{"PTXEMU_OLD_DRIVER=1", "driver supports CUDA 11"}}) {
    SCOPED_TRACE(fault);
    const Outcome outcome = emulate(fault, "");
    expect_proof(outcome);
    expect_one_warning(outcome, warning);
    EXPECT_EQ(outcome.json()["backend"], "cpu");
  }
}

TEST_P(GpuFaults, TheCpuEndsTheSearchWhetherTheGpuIsSlowOrStallsOrFails) {
  generate(GetParam().large);
  for (const char* fault :
       {"", "PTXEMU_STALL_CALL=1", "PTXEMU_STALL_CALL=40", "PTXEMU_FAIL_CALL=40"}) {
    SCOPED_TRACE(fault);
    expect_proof(emulate(fmt::format("PTXEMU_RACES=0 {}", fault), ""));
  }
}

TEST_P(GpuFaults, ACheckpointMovesBothWays) {
  generate(GetParam().large);
  const auto gpu_work = [](const Json& result) {
    const Json& counts = result["stats"]["cuda"];
    return counts["nodes"].get<double>() + counts["evaluated"].get<double>();
  };
  run("wright" + solve_ + "--checkpoint state --time-limit 0.05");
  Json moved;
  for (double limit = 0.5; moved.is_null() || gpu_work(moved) == 0; limit *= 2) {
    ASSERT_LT(limit, 100);
    moved = emulate("PTXEMU_RACES=0",
                    fmt::format("--backend cuda --checkpoint state --time-limit {}", limit))
                .json();
  }
  EXPECT_EQ(moved["backend"], "cuda");
  const Outcome resumed = run("wright" + solve_ + "--backend cpu --checkpoint state");
  expect_proof(resumed);
  EXPECT_EQ(gpu_work(resumed.json()), gpu_work(moved));
}

INSTANTIATE_TEST_SUITE_P(
    Searches, GpuFaults,
    testing::Values(Workload{"enumeration", "single-batch --parts 20 --set due_date=null",
                             kIsSanitized ? "single-batch --parts 29 --set due_date=null"
                                          : "single-batch --parts 32 --set due_date=null"},
                    Workload{"depth_first", "flow-shop --taillard --jobs 11 --machines 10",
                             kIsSanitized ? "flow-shop --taillard --jobs 18 --machines 20"
                                          : "flow-shop --taillard-instance 29"},
                    Workload{
                        "frontier",
                        "single-machine --jobs 7 --set weight=null --set due_date=null --set "
                        "objective=makespan --set "
                        "work_counted=actual --set threshold=0 --set position_exponent=0 --set "
                        "work_exponent=1.1 --set experience=0",
                        "single-machine --jobs 18 --set weight=null --set due_date=null --set "
                        "objective=makespan --set "
                        "work_counted=actual --set threshold=0 --set position_exponent=0 --set "
                        "work_exponent=1.1 --set experience=0"}),
    [](const testing::TestParamInfo<Workload>& workload) { return workload.param.name; });

using Gpus = Shell;

TEST_F(Gpus, JoinASearchThatLastsAndAreCountedApart) {
  run("wright generate flow-shop --taillard-instance 23 -o shop.json");
  for (const std::string arguments :
       {"shop.json", "data/single-batch/paper.json --set parts=50 --method exhaustive"}) {
    Json result;
    for (int limit = 2; result["backend"] != "cuda"; limit *= 2) {
      ASSERT_LT(limit, 100);
      result = run(fmt::format(
                       "PTXEMU_RACES=0 wright-emulated solve {} --json --threads 1 --time-limit {}",
                       arguments, limit))
                   .json();
    }
    const Json& stats = result["stats"];
    const char* count = result["method"] == "bnb" ? "nodes" : "evaluated";
    EXPECT_GT(stats["cpu"][count], 0);
    EXPECT_GT(stats["cuda"][count], 0);
    EXPECT_EQ(stats["cpu"][count].get<double>() + stats["cuda"][count].get<double>(), stats[count]);
  }
}

TEST_F(Gpus, AreOpenedOnlyByASearchThatUsesThem) {
  const std::string solve =
      "PTXEMU_DEVICES=2 PTXEMU_TRACE=1 wright-emulated solve data/single-batch/paper.json ";
  EXPECT_THAT(run(solve + "--backend cuda").err, HasSubstr("open device 0"));
  EXPECT_THAT(run(solve + "--backend cuda").err, Not(HasSubstr("open device 1")));
  EXPECT_EQ(run(solve + "--backend cuda --method lagrange").err, "");
}

TEST_F(Gpus, KeepACheckpointToTheirStacks) {
  run("wright generate flow-shop --taillard-instance 17 -o shop.json");
  run("PTXEMU_RACES=0 wright-emulated solve shop.json --backend cuda --time-limit 3 --checkpoint "
      "state");
  EXPECT_GT(read("state").size(), 100);
  EXPECT_LT(read("state").size(), 32 * 1000);  // for each explorer, about what a CPU thread takes
}

}  // namespace wright::test
#endif
