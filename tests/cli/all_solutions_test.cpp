// Lists, landscapes and fronts from the command line, with limits, teams and GPUs that fail.
#include <fmt/core.h>

#include "tests/support/program.hpp"

namespace wright::test {

using testing::HasSubstr;

class Answers : public Shell {
 protected:
  // What must be the same however the work was done.
  static nlohmann::json answer_in(const Outcome& outcome) {
    EXPECT_EQ(outcome.exit_code, 0) << outcome.err;
    nlohmann::json json = nlohmann::json::parse(outcome.out);  // in which order does not count
    for (const char* member : {"stats", "backend", "shards"}) json.erase(member);
    return json;
  }

  nlohmann::json answer_of(const std::string& command) const {
    return answer_in(run(command + " --json"));
  }

  // Each takes long enough for several slices.
  std::vector<std::string> long_questions() const {
    run(fmt::format("wright generate flow-shop --taillard --jobs {} --machines 6 -o shop.json",
                    kIsSanitized ? 9 : 11));
    run(fmt::format("wright generate flow-shop --taillard --jobs {} --machines 4 -o small.json",
                    kIsSanitized ? 7 : 9));
    return {"solve shop.json --within 8% --max-solutions 20 --method bnb",
            "solve shop.json --best 3000 --max-solutions 3000 --method exhaustive",
            "landscape shop.json --rank 900 --heuristic neh",
            "front small.json --objectives makespan,total-completion --method exhaustive"};
  }
};

TEST_F(Answers, EachFormatHoldsTheList) {
  const std::string command =
      "wright solve data/flow-shop/shoes.csv --all-optima --max-solutions 2";
  const auto json = answer_of(command);
  EXPECT_EQ(json["solutions"].size(), 2);
  EXPECT_EQ(json["solutions"][0]["solution"], json["solution"]);
  EXPECT_EQ(json["solutions"][1]["sequence_names"][1], "Slipper");
  EXPECT_THAT(run(command).out, HasSubstr(json["count"].dump() + ", of which 2 are listed"));
  EXPECT_THAT(run(command + " --csv").out, HasSubstr(",2,239.0,1 3 2 4 5,"));
  EXPECT_THAT(run(command + " --csv --summary").out,
              testing::EndsWith("," + json["count"].dump() + "\n"));
}

TEST_F(Answers, ALongCountKeepsItsDigitsInEveryFormatAndThroughMerge) {
  write("alike.json",
        Json{{"model", "flow-shop"}, {"processing_time", {std::vector(25, 3), std::vector(25, 4)}}}
            .dump());
  run("for i in 1 2; do wright solve alike.json --all-optima --shard $i/2 -o part$i.json; done");
  for (const char* command :
       {"solve alike.json --all-optima --json", "solve alike.json --all-optima --summary --csv",
        "merge part?.json --json"})
    EXPECT_THAT(run(std::string("wright ") + command).out, HasSubstr("15511210043330985984000000"))
        << command;
}

TEST_F(Answers, ALandscapeRanksValuesFilesAndHeuristics) {
  write("order.txt", "5 4 3 2 1");
  const auto json = answer_of(
      "wright landscape data/flow-shop/shoes.csv --rank 239 order.txt --rank -5 --plot plot.svg");
  EXPECT_EQ(json["ranks"][0]["equal"], json["optima"]);
  EXPECT_EQ(json["ranks"][1]["objective"],
            answer_of("wright evaluate data/flow-shop/shoes.csv order.txt")["objective"]);
  EXPECT_EQ(json["ranks"][2]["objective"], -5);
  EXPECT_EQ(json["histogram"]["counts"].size(),
            json["worst"].get<int>() - json["best"].get<int>() + 1);
  EXPECT_EQ(json["heuristics"][0]["heuristic"], "johnson");
  EXPECT_THAT(read("plot.svg"), HasSubstr("johnson"));
  EXPECT_THAT(run("wright landscape data/flow-shop/shoes.csv --bins 3 --csv").out,
              testing::StartsWith("instance,status,from,below,count\n"));
}

TEST_F(Answers, UsersTextStaysTextInPlotsAndTables) {
  write(
      "shop.json",
      R"({"model": "single-machine", "name": "<b>&", "processing_time": [5, 1], "due_date": [5, 9], "job_names": ["=a", "<i>"]})");
  const Outcome outcome = run(
      "wright front shop.json --objectives total-completion,max-lateness --csv --plot front.svg && "
      "wright landscape shop.json -q --plot all.svg -o all.xlsx && xmllint --noout front.svg "
      "all.svg");
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_EQ(outcome.err, "");
  EXPECT_THAT(outcome.out, HasSubstr("\"'=a, <i>\""));
  EXPECT_THAT(read("front.svg"), HasSubstr("&lt;i&gt;"));
}

TEST_F(Answers, GapGivesTheShareThatBeatsEachHeuristic) {
  const auto row = answer_of(
      "wright gap data/flow-shop/shoes.json --heuristic johnson --share-better")["rows"][0];
  EXPECT_EQ(row["solutions_better"], 6);
  EXPECT_EQ(row["share_better"], 0.05);
  const Outcome large =
      run("wright generate flow-shop --taillard-instance 1 | wright gap - --heuristic neh "
          "--share-better --json");
  EXPECT_TRUE(large.json()["rows"][0]["share_better"].is_null());
  EXPECT_THAT(large.err, HasSubstr("no shares"));
}

TEST_F(Answers, BadRequestsSayWhatIsAllowed) {
  run("wright generate flow-shop --taillard-instance 1 -o 20.json; wright generate flow-shop "
      "--taillard-instance 31 -o 50.json");
  for (const auto& [command, message] : std::vector<std::pair<std::string, const char*>>{
           {"solve 20.json --best 3 --all-optima", "exclude each other"},
           {"solve 20.json --best 0", "from 1 to"},
           {"solve 20.json --within 2", "as in 2%"},
           {"solve 20.json --best 3 --method neh", "auto, exhaustive or bnb"},
           {"solve 20.json --best 3 --gap 0.1", "gap must be 0"},
           {"solve 20.json --max-solutions 3", "needs --best"},
           {"landscape 20.json --backend cpu",
            "about 2.43e+18 solutions, and scoring them all would take about"},
           {"landscape 50.json", "about 3.04e+64 solutions"},
           {"landscape data/flow-shop/shoes.json --rank absent.txt", "absent.txt"},
           {"front 20.json", "--objectives is required"},
           {"front 20.json --objectives makespan,makespan", "two different"},
           {"front 20.json --objectives makespan,total-tardines", "did you mean total-tardiness"},
           {"front 20.json --objectives makespan,tardy-jobs", "20.json: due_date is missing"},
           {"front data/single-batch/paper.json --objectives a,b", "single-machine or flow-shop"}})
    EXPECT_THAT(refused("wright " + command), HasSubstr(message));
}

TEST_F(Answers, AnInvalidTimeIsReportedAndNeverCounted) {
  write(
      "shop.json",
      R"json({"model": "single-machine", "processing_time": [1, 2, 3, 4, 5, 6, 7], "actual_time": "p * sqrt(26 - W)"})json");
  for (const char* command :
       {"landscape", "solve --best 2", "front --objectives makespan,total-completion"})
    EXPECT_THAT(refused(fmt::format("wright {} shop.json", command)), HasSubstr("actual_time"));
}

TEST_F(Answers, AStoppedRunClaimsOnlyWhatItProved) {
  run("wright generate flow-shop --taillard-instance 21 -o shop.json");
  const Json values = run("wright landscape shop.json --time-limit 0.3 --json").json();
  EXPECT_EQ(values["status"], "partial");
  EXPECT_TRUE(values["best"].is_null() && values["total"].is_null());
  EXPECT_EQ(values["stopped_by"], "time-limit");
  const Json optima = run("wright solve shop.json --all-optima --time-limit 0.3 --json").json();
  EXPECT_EQ(optima["status"], "feasible");
  EXPECT_EQ(optima["count"], 0);
  const Json best = run("wright solve shop.json --best 5 --time-limit 0.3 --json").json();
  EXPECT_EQ(best["status"], "feasible");
  EXPECT_EQ(best["solutions"][0]["solution"], best["solution"]);
  const Outcome front =
      run("timeout --preserve-status -s INT 2 wright front shop.json --objectives "
          "makespan,total-completion --json");
  EXPECT_EQ(front.exit_code, 130);
  EXPECT_EQ(front.json()["status"], "feasible");
}

TEST_F(Answers, ShardsAndKilledRunsGiveTheSameAnswer) {
  for (const std::string& question : long_questions()) {
    SCOPED_TRACE(question);
    const auto alone = answer_of("wright " + question);
    run(fmt::format("for i in 1 2 3; do wright {} --shard $i/3 -o part$i.json; done", question));
    EXPECT_EQ(answer_of("wright merge part?.json"), alone);
    EXPECT_NE(answer_of("wright merge part[12].json")["status"], alone["status"]);
    const std::string saving = "wright " + question + " --checkpoint state --checkpoint-every 0.01";
    run(fmt::format("rm -f state; for wait in 0.05 0.1 0.15; do timeout -s KILL $wait {}; done",
                    saving));
    EXPECT_EQ(answer_of(saving), alone);
  }
}

TEST_F(Answers, SavedSearchesResumeAndMerge) {
  run(fmt::format("cp '{}'/* .", source_path("tests/saved/format-3")));
  const std::string count = "wright solve answers.json --within 12% --max-solutions 5 ";
  EXPECT_EQ(answer_of(count + "--checkpoint count.checkpoint")["count"], 171'485);
  EXPECT_EQ(answer_of(count + "--shard 2/2 | wright merge - count-shard-1.json")["count"], 171'485);
  const auto values =
      answer_of("wright landscape answers.json --bins 5 --checkpoint landscape.checkpoint");
  EXPECT_EQ(values["total"], 3'628'800);
  EXPECT_EQ(values["optima"], 70);
  EXPECT_EQ(answer_of("wright front answers.json --objectives makespan,total-completion "
                      "--checkpoint front.checkpoint")["front"]
                .size(),
            11);
}

TEST_F(Answers, FilesOfAnotherQuestionAreRefused) {
  const std::string solve = "wright solve data/flow-shop/shoes.json ";
  run(solve + "--best 3 --checkpoint state; " + solve + "--best 3 --shard 1/2 -o a.json; " + solve +
      "--best 4 --shard 2/2 -o b.json");
  EXPECT_THAT(refused(solve + "--best 4 --checkpoint state"),
              HasSubstr("the checkpoint belongs to"));
  EXPECT_THAT(refused("wright merge a.json b.json"), HasSubstr("another search"));
  EXPECT_THAT(refused("sed 's/\"findings\":\"00/\"findings\":\"01/' a.json | wright merge -"),
              HasSubstr("damaged"));
}

#ifdef WRIGHT_HAS_MPI
TEST_F(Answers, ATeamGivesTheSameAnswer) {
  const std::string team =
      "mpirun --allow-run-as-root --oversubscribe --mca btl self,vader --mca pml ob1 --mca "
      "mpi_yield_when_idle 1 -n 3 wright-mpi ";
  std::vector<std::string> questions = long_questions();
  questions.insert(questions.end(), {"solve shop.json --best 500",
                                     "front shop.json --objectives total-completion,makespan"});
  for (const std::string& question : questions) {
    SCOPED_TRACE(question);
    const auto alone = answer_of("wright " + question);
    EXPECT_EQ(answer_of(team + question + " --threads 1"), alone);
    run(fmt::format(
        "rm -f state; {}{} --threads 1 --checkpoint state --checkpoint-every 0 --time-limit 0.1",
        team, question));
    EXPECT_EQ(answer_of("wright " + question + " --checkpoint state"), alone);
  }
}
#endif

#ifdef WRIGHT_HAS_EMULATOR
TEST_F(Answers, NoSolutionIsLostOrCountedTwiceWhenAGpuFails) {
  run("wright generate flow-shop --taillard --jobs 7 --machines 4 -o shop.json");
  for (const std::string question :
       {"solve shop.json --within 12% --max-solutions 9 --method bnb", "landscape shop.json",
        "solve data/single-batch/paper.json --set parts=10 --set due_date=null --within 20% "
        "--method bnb"}) {
    const auto alone = answer_of("wright " + question);
    for (const int call : {0, 30, 70}) {
      SCOPED_TRACE(fmt::format("{}, call {}", question, call));
      const std::string emulated = fmt::format(
          "PTXEMU_RACES=0 PTXEMU_FAIL_CALL={} wright-emulated {} --backend cuda", call, question);
      EXPECT_EQ(answer_of("PTXEMU_DEVICES=2 " + emulated), alone);
      run("rm -f state; " + emulated + " --checkpoint state --checkpoint-every 0");
      EXPECT_EQ(answer_of("wright " + question + " --checkpoint state"), alone);
    }
  }
}

// The census slows the clock, so slices grow until a GPU finds more solutions than it has room for.
TEST_F(Answers, AGpuWithAFullListLosesNoSolution) {
  run("wright generate flow-shop --taillard --jobs 7 --machines 3 -o shop.json");
  EXPECT_EQ(answer_of("PTXEMU_RACES=0 PTXEMU_CENSUS=census.json timeout -s KILL 300 "
                      "wright-emulated solve shop.json "
                      "--within 300% --max-solutions 1 --method bnb --backend cuda")["count"],
            5040);
}

TEST_F(Answers, AGpuBesideTheCpuChangesNoCount) {
  run(fmt::format("wright generate flow-shop --taillard --jobs {} --machines 6 -o shop.json",
                  kIsSanitized ? 9 : 11));
  for (const std::string question : {"solve shop.json --within 6% --max-solutions 9 --threads 1",
                                     "landscape shop.json --threads 1"})
    EXPECT_EQ(answer_of("PTXEMU_RACES=0 wright-emulated " + question),
              answer_of("wright " + question));
}
#endif

}  // namespace wright::test
