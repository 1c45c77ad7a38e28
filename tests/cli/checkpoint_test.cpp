#include <fmt/core.h>

#include <random>

#include "tests/support/program.hpp"

namespace wright::test {

using testing::AllOf;
using testing::HasSubstr;

class Checkpoints : public Shell {
 protected:
  // Kills it at random moments, later each time, so that it ends on any machine.
  Json survive_kills(const std::function<std::string(double)>& run_and_kill_after) {
    std::mt19937 random(std::random_device{}());
    for (int round = 0; round < 40; ++round) {
      const double seconds =
          std::uniform_real_distribution(0.05, 0.15)(random) * std::pow(1.3, round);
      const Outcome outcome = run(run_and_kill_after(seconds));
      if (outcome.exit_code == 0) return outcome.json();
      EXPECT_NE(outcome.exit_code, 2) << outcome.err;
      ++kills_;
    }
    throw std::runtime_error("the search never ended");
  }

  Json survive_kills_of(const std::string& arguments) {
    return survive_kills([&](double seconds) {
      return fmt::format("timeout -s KILL {} wright solve {} --threads {} {}", seconds, arguments,
                         1 + kills_ % 2, saving_);
    });
  }

  Json saved_evaluations() {
    return run("wright solve " + parts_ +
               " --set parts=50 --checkpoint state --time-limit 0 --json")
        .json()["stats"]["evaluated"];
  }

  // Of the process $job. It succeeds if that is still running after the save, and then kills it.
  const std::string ask_for_a_save_ =
      "until [ -e state ]; do sleep 0.01; done; rm state; kill -USR1 $job\n"
      "timeout 30 sh -c 'until [ -e state ]; do sleep 0.01; done'; sleep 0.3\n"
      "kill -0 $job; alive=$?; pkill -KILL -P $job; kill -KILL $job; exit $alive";
  int kills_ = 0;
  const std::string saving_ = " --checkpoint state --checkpoint-every 0.01 --json";
  const std::string parts_ =
      "data/single-batch/paper.json --set due_date=null --set parts=30 --method exhaustive "
      "--backend cpu";
};

TEST_F(Checkpoints, EnumerationSurvivesSigkillAndCountsEachSolutionOnce) {
  const Json result = survive_kills_of(parts_);
  EXPECT_GT(kills_, 0);
  EXPECT_EQ(result["status"], "optimal");
  EXPECT_EQ(result["stats"]["evaluated"], 1 << 29);
  EXPECT_EQ(result["solution"].dump(), R"({"batches":[11,8,6,3,2]})");
}

TEST_F(Checkpoints, DepthFirstSearchSurvivesSigkill) {
  run("wright generate flow-shop --taillard-instance 50 -o shop.json");
  const Json result = survive_kills_of("shop.json");
  EXPECT_GT(kills_, 0);
  EXPECT_EQ(result["status"], "optimal");
  EXPECT_EQ(result["objective"], 3065);
}

TEST_F(Checkpoints, AFrontierSurvivesSigkill) {
  run("wright generate single-machine --jobs 18 --set objective=makespan --set work_counted=actual "
      "--set threshold=0 "
      "--set position_exponent=0 --set work_exponent=1.1 --set experience=0 -o shop.json");
  const Json result = survive_kills_of("shop.json");
  EXPECT_GT(kills_, 0);
  EXPECT_EQ(result["status"], "optimal");
  EXPECT_NEAR(result["objective"], run("wright solve shop.json --json").json()["objective"], 1e-7);
}

TEST_F(Checkpoints, AProofByRuleSaysThatItSavesNothing) {
  const Outcome outcome =
      run("wright solve data/single-machine/shoes.json --checkpoint state --json");
  EXPECT_EQ(outcome.json()["status"], "optimal");
  EXPECT_THAT(outcome.err, HasSubstr("the checkpoint is not used"));
  EXPECT_NE(run("test -e state").exit_code, 0);
}

TEST_F(Checkpoints, SigtermSavesAndStatsCountTheWholeSearch) {
  const std::string command =
      "wright solve " + parts_ + " --set parts=50 --checkpoint state --json";
  const Outcome first = run("timeout --preserve-status 1 " + command);
  EXPECT_EQ(first.exit_code, 130);
  const Json second = run(command + " --time-limit 0").json();
  EXPECT_EQ(second["stats"]["evaluated"], first.json()["stats"]["evaluated"]);
  EXPECT_GT(second["stats"]["evaluated"], 0);
}

TEST_F(Checkpoints, ADamagedOrForeignOneIsRefusedAndLeftAlone) {
  const std::string command = "wright solve data/single-batch/paper.json --checkpoint state ";
  ASSERT_EQ(run(command).exit_code, 0);
  const std::string good = read("state");
  EXPECT_THAT(refused(command + "--set parts=6"), HasSubstr("another instance"));
  EXPECT_THAT(refused(command + "--method bnb"), HasSubstr("belongs to the method"));
  EXPECT_THAT(refused(command + "--shard 1/2"), HasSubstr("belongs to shard"));
  EXPECT_EQ(read("state"), good);
  std::string flipped = good;
  flipped[good.size() / 2] ^= 1;
  for (const std::string& bad :
       {flipped, good.substr(0, good.size() - 1), std::string(), std::string("my notes")}) {
    write("state", bad);
    EXPECT_THAT(refused(command), AllOf(HasSubstr("state: "), HasSubstr("damaged")));
    EXPECT_EQ(read("state"), bad);
  }
}

TEST_F(Checkpoints, AFullDiskWarnsKeepsTheLastOneAndGoesOn) {
  const std::string command = "wright solve " + parts_ + " --set parts=24 --checkpoint state ";
  run(command + "--time-limit 0");
  const std::string good = read("state");
  EXPECT_THAT(run("(" + kFullDisk + command + "2>&1) | cat").out,
              AllOf(HasSubstr("last good checkpoint is kept"), HasSubstr("optimal (proved)")));
  EXPECT_EQ(read("state"), good);
}

// The files in tests/saved were written by earlier releases, and must open in every later one.
TEST_F(Checkpoints, SavedFilesOfFormat1StillResumeAndMerge) {
  const std::string saved = source_path("tests/saved/format-1/");
  const auto resume = [&](const std::string& name, const std::string& arguments) {
    return run("cp '" + saved + name +
               "' state && chmod u+w state && wright solve --checkpoint state --json " + arguments)
        .json();
  };
  EXPECT_EQ(resume("enumeration.checkpoint", parts_ + " --set parts=26")["stats"]["evaluated"],
            1 << 25);
  const Json searched = resume("bnb.checkpoint", "'" + saved + "ta020.json'");
  EXPECT_EQ(searched["status"], "optimal");
  EXPECT_EQ(searched["objective"], 1591);
  EXPECT_EQ(run("wright merge --json '" + saved + "'shard-*.json").json()["status"], "optimal");
}

TEST_F(Checkpoints, EverySavedTreeResumesToItsOptimum) {
  for (const auto& [name, optimum] :
       std::map<std::string, double>{{"format-1/flexible-flow-shop", 10.2},
                                     {"format-1/forgetting", 721.3430013159073},
                                     {"format-1/gpu-frontier", 1144.0},
                                     {"format-1/learning", 764.2850669246887},
                                     {"format-1/operator-batch", 37291.68345455582},
                                     {"format-1/preprocess-batch", 1419.3413108617572},
                                     {"format-1/single-batch", 6347.146290604768},
                                     {"format-1/single-machine", 659.748629526133},
                                     {"format-2/insertion", 822.3863479624564},
                                     {"format-2/paired", 782.0204640061197},
                                     {"format-2/sequencing", 13123.0},
                                     {"format-2/backward", 32851.0},
                                     {"format-2/one-machine", 705.4693791600573},
                                     {"format-2/batches", 1591.0}}) {
    SCOPED_TRACE(name);
    const Json result = run(fmt::format("cat '{0}.checkpoint' >state && wright solve '{0}.json' "
                                        "--method bnb --checkpoint state --json",
                                        source_path("tests/saved/" + name)))
                            .json();
    EXPECT_EQ(result["status"], "optimal");
    EXPECT_NEAR(result["objective"], optimum, 1e-9 * optimum);
  }
}

TEST_F(Checkpoints, MergeRefusesShardsOfAnotherSearchAndNamesMissingOnes) {
  const std::string solve = "wright solve data/flow-shop/shoes.json --method bnb ";
  run(solve + "--shard 1/3 -o a; " + solve + "--shard 2/3 --time-limit 0 -o b; " + solve +
      "--shard 2/3 --set threshold=0.5 -o c; " + solve + "--json -o d");
  const Outcome partial = run("wright merge a a b --json");
  EXPECT_EQ(partial.json()["status"], "feasible");
  EXPECT_THAT(partial.err, HasSubstr("shard 2/3 is incomplete, shard 3/3 is missing"));
  EXPECT_THAT(refused("wright merge a c"), HasSubstr("c: it is a shard of another search"));
  EXPECT_THAT(refused("wright merge d"), HasSubstr("not the result of a shard"));
  EXPECT_THAT(refused(solve + "--shard 0/3"), HasSubstr("from 1 to 3"));
}

// Shard 1 was saved before its search, shard 2 during it, and shard 3 is complete.
TEST_F(Checkpoints, SavedShardsKeepTheirCut) {
  run("wright generate flow-shop --taillard-instance 17 -o shop.json");
  for (const std::string format : {"format-2", "format-3"}) {
    const Outcome merged =
        run(fmt::format("for i in 1 2; do cat '{0}'/shard-$i.checkpoint >state; "
                        "wright solve shop.json --shard $i/3 --checkpoint state --backend cpu -o "
                        "part$i.json; done; "
                        "wright merge part?.json '{0}'/shard-3.json --json",
                        source_path("tests/saved/" + format)));
    EXPECT_EQ(merged.json()["status"], "optimal") << format;
    EXPECT_EQ(merged.json()["objective"], 1484) << format;
  }
}

TEST_F(Checkpoints, ShardsAreEvenAndMergeShowsTheirSchedule) {
  run("wright generate flow-shop --taillard-instance 17 -o shop.json");
  std::vector<double> nodes;
  for (const Json& shard : run("for i in 1 2 3 4; do wright solve shop.json --shard $i/4 --threads "
                               "1 --backend cpu | tee part$i; done")
                               .json_lines())
    nodes.push_back(shard["stats"]["nodes"]);
  ASSERT_EQ(nodes.size(), 4);
  EXPECT_LT(std::ranges::max(nodes), 2 * std::accumulate(nodes.begin(), nodes.end(), 0.0) / 4);
  EXPECT_THAT(run("wright merge part1 part2 part3").out,
              testing::AllOf(HasSubstr("3 of 4 complete, 75% done"), HasSubstr("\nwork ")));
  EXPECT_EQ(run("wright merge part? --json").json()["lower_bound"], 1484);
}

TEST_F(Checkpoints, Sigusr1SavesAndTheSearchGoesOn) {
  const Outcome outcome = run("wright solve " + parts_ +
                              " --set parts=50 --checkpoint state & job=$!\n" + ask_for_a_save_);
  EXPECT_EQ(outcome.exit_code, 0) << outcome.err;
  EXPECT_GT(saved_evaluations(), 0);
}

#ifdef WRIGHT_HAS_MPI
class Mpi : public Checkpoints {
 protected:
  // Shared memory alone: the ranks are all on this machine.
  const std::string mpirun_ =
      "mpirun --allow-run-as-root --oversubscribe --mca btl self,vader --mca pml ob1 --mca "
      "mpi_yield_when_idle 1 ";
};

TEST_F(Mpi, GivesTheSingleProcessAnswerForEveryModel) {
  run("g() { wright generate \"$@\" >> $to; }\n"
      "to=small; g single-batch --parts 24; g flow-shop --jobs 10; g single-machine --jobs 10; g "
      "operator-batch --parts 16\n"
      "g preprocess-batch --parts 9; g flexible-flow-shop --jobs 3 --machines 2 --workers 2\n"
      "to=large; g single-batch --parts 150; g flow-shop --taillard-instance 20; g flow-shop "
      "--jobs 14 --machines 4\n"
      "g single-machine --jobs 22; g operator-batch --parts 200 --machines 5; g preprocess-batch "
      "--parts 40 --set due_date=700\n"
      "g flexible-flow-shop --jobs 7");
  for (const std::string arguments : {"small --method exhaustive", "large --method bnb"}) {
    const std::vector<Json> alone = run("wright solve --json " + arguments).json_lines();
    const Outcome outcome = run(mpirun_ + "-n 3 wright-mpi solve --json --threads 1 " + arguments);
    const std::vector<Json> together = outcome.json_lines();
    ASSERT_GE(alone.size(), 6);
    ASSERT_EQ(together.size(), alone.size()) << outcome.err;
    for (std::size_t i = 0; i < alone.size(); ++i) {
      SCOPED_TRACE(alone[i]["instance"]);
      EXPECT_EQ(together[i]["status"], alone[i]["status"]);
      EXPECT_EQ(together[i]["stats"]["evaluated"], alone[i]["stats"]["evaluated"]);
      EXPECT_EQ(together[i]["stats"]["threads"], 3);
      if (alone[i]["objective"].is_null()) continue;
      EXPECT_NEAR(together[i]["objective"], alone[i]["objective"],
                  1e-9 * alone[i]["objective"].get<double>());
      EXPECT_TRUE(arguments.ends_with("bnb") || together[i]["solution"] == alone[i]["solution"]);
    }
  }
}

TEST_F(Mpi, AKilledRankLosesOnlyTheWorkSinceTheLastCheckpoint) {
  const std::string arguments = " solve " + parts_ + " --set parts=35" + saving_;
  const Outcome killed = run(mpirun_ + "-n 2 wright-mpi" + arguments +
                             " & job=$!\n"
                             "until [ -e state ]; do sleep 0.01; done; sleep 0.3; pkill -KILL -n "
                             "-P $job wright-mpi; wait $job");
  EXPECT_NE(killed.exit_code, 0);
  const Json saved = run("wright" + arguments + " --time-limit 0").json();
  EXPECT_GT(saved["stats"]["evaluated"], 0);
  EXPECT_EQ(saved["status"], "feasible");
  const Json result = run(mpirun_ + "-n 3 wright-mpi" + arguments).json();
  EXPECT_EQ(result["status"], "optimal");
  EXPECT_EQ(result["stats"]["evaluated"], std::uint64_t{1} << 34);
}

TEST_F(Mpi, Sigusr1SavesAndTheSearchGoesOn) {
  const Outcome outcome = run(mpirun_ + "-n 2 wright-mpi solve " + parts_ +
                              " --set parts=50 --checkpoint state & job=$!\n" + ask_for_a_save_);
  EXPECT_EQ(outcome.exit_code, 0) << outcome.err;
  EXPECT_GT(saved_evaluations(), 0);
}

TEST_F(Mpi, BadInputEndsAllRanksWithExit2) {
  const Outcome outcome = run(mpirun_ + "-n 2 wright-mpi solve absent.json");
  EXPECT_EQ(outcome.exit_code, 2);
  EXPECT_THAT(outcome.err, HasSubstr("absent.json: cannot be read"));
}
#endif

}  // namespace wright::test
