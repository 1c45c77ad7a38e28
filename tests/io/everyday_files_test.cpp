// Files as people have them, through the command line.
#include <fstream>

#include "tests/support/program.hpp"

namespace wright::test {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class EverydayFiles : public Shell {
 protected:
  EverydayFiles() { std::filesystem::copy(source_path("tests/cases/files"), path_of(".")); }
};

TEST_F(EverydayFiles, EachGivesItsRecordedValue) {
  std::ifstream lines(path_of("expected.jsonl"));
  int count = 0;
  for (std::string line; std::getline(lines, line);) {
    ++count;
    const Json known = Json::parse(line);
    const Json& expected = known["expect"];
    std::string command = "wright";
    for (const std::string argument : known["args"]) command += " " + argument;
    SCOPED_TRACE(command);
    if (expected.contains("refusal")) {
      EXPECT_THAT(refused(command), HasSubstr("--columns"));
      continue;
    }
    const Outcome outcome = run(command + " --json");
    EXPECT_EQ(outcome.exit_code, 0) << outcome.err;
    if (outcome.exit_code != 0) continue;
    const Json result = outcome.json();
    if (expected.contains("objective")) {
      EXPECT_EQ(result["objective"], expected["objective"]);
      continue;
    }
    Json rows;
    for (const Json& row : result["rows"]) {
      rows.push_back(Json::array({row["heuristic"], row["objective"]}));
      EXPECT_EQ(row["flag"], nullptr);
    }
    EXPECT_EQ(rows, expected["rows"]);
  }
  EXPECT_EQ(count, 48);
}

TEST_F(EverydayFiles, AResultSaysWhatWasSolvedAndWarnsOfWhatHadNoEffect) {
  const Outcome outcome = run("wright solve pwd.csv");
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("6 jobs on 1 machine, minimising makespan"),
                                 HasSubstr("rows are jobs: job=job, p=time, w=weight, d=due")));
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("pwd.csv: weight has no effect"),
                                 HasSubstr("due_date has no effect")));
  EXPECT_THAT(run("wright solve pwd.csv --set objective=total-tardiness").err,
              Not(HasSubstr("due_date")));
  EXPECT_EQ(run("wright solve pwd.csv --quiet").err, "");
  EXPECT_THAT(run("wright solve line.csv --set forgetting_rate=0.1").err,
              HasSubstr("forgetting_rate has no effect: nothing is learnt"));
  const Json shop = run("wright solve joinery.csv --json").json()["shop"];
  EXPECT_EQ(shop["machines"], 3);
  EXPECT_EQ(shop["columns"][4], (Json{{"heading", "Total time"}, {"role", "ignore"}}));
  EXPECT_EQ(run("wright solve data/single-batch/paper.json --json").json()["shop"]["parts"], 5);
}

TEST_F(EverydayFiles, FlagsOverruleWhatIsDetected) {
  EXPECT_EQ(run("wright solve joinery.csv --columns 'total time=time' --json").json()["objective"],
            386);
  EXPECT_EQ(run("wright solve pwd.csv --columns job,time,time,time --json").json()["objective"],
            254);
  EXPECT_EQ(run("wright solve stages.csv --rows jobs --json").json()["objective"], 183);
  EXPECT_EQ(run("wright solve matrix.txt --rows machines --json").json()["shop"]["machines"], 7);
  EXPECT_EQ(run("wright solve bakery.xlsx --sheet plan --json").json()["objective"], 142);
  EXPECT_THAT(refused("wright solve bakery.xlsx --sheet 3"), HasSubstr(R"("Plan", "Notes")"));
  EXPECT_THAT(refused("wright solve pwd.csv --columns q=time"), HasSubstr("no such column"));
  EXPECT_THAT(refused("wright solve pwd.csv --columns p=tiem"),
              HasSubstr("the roles are job, time"));
  EXPECT_THAT(refused("wright solve pwd.csv --columns job,time"), HasSubstr("has 4 columns"));
  EXPECT_THAT(refused("wright solve pwd.csv --rows sideways"), HasSubstr("jobs or machines"));
}

TEST_F(EverydayFiles, JobsMayBeListedByPositionOrByName) {
  for (const char* list :
       {"6 3 1 5 4 2", "5,2,0,4,3,1", "F-C-A-E-D-B", "f -> c -> a -> e -> d -> b",
        "[\"F\", \"C\", \"A\", \"E\", \"D\", \"B\"]", "job\n6\n3\n1\n5\n4\n2\n",
        R"({"sequence": [5, 2, 0, 4, 3, 1]})", "Sequence: 6 3 1 5 4 2"}) {
    write("list", list);
    EXPECT_EQ(run("wright evaluate line.csv list --json").json()["objective"], 280) << list;
  }
  write("list", "0 1 2 3 4 6");
  EXPECT_THAT(refused("wright evaluate line.csv list"), HasSubstr("from 0 to 5"));
  write("list", R"({"sequence": [105, 103, 104, 102, 101]})");
  EXPECT_THAT(run("wright evaluate tickets.csv list").out,
              AllOf(HasSubstr("201.0"), HasSubstr("105, 103, 104, 102, 101")));
  write("list", "5 4 2 6 1 3");
  const Outcome doubtful = run("wright evaluate sorted.csv list --json");
  EXPECT_EQ(doubtful.json()["schedule"][0]["job"], 5);
  EXPECT_THAT(doubtful.err, HasSubstr("taken as positions"));
  // A result's own sequence is never in doubt.
  EXPECT_EQ(run("wright solve sorted.csv --json | wright evaluate sorted.csv -").err, "");
}

#ifndef WRIGHT_SANITIZED  // a sanitizer reserves terabytes
TEST_F(EverydayFiles, InputPastTheLimitsIsRefusedWithinAGigabyte) {
  run(R"((echo -n '{"model":"single-machine","processing_time":['; yes 1, | head -n 30000000 | tr -d '\n'; echo '1]}') > list.json)");
  run("yes 1,2,3 | head -n 10000000 > table.csv; (echo 5 5; yes 1 | head -n 30000000) > lines.txt");
  for (const std::string file : {"list.json", "table.csv", "lines.txt"})
    EXPECT_THAT(refused("ulimit -v 1000000; wright solve " + file),
                AllOf(HasSubstr(file), HasSubstr("the most allowed")));
  EXPECT_THAT(refused("ulimit -v 150000; wright solve table.csv"), HasSubstr("not enough memory"));
}
#endif

}  // namespace wright::test
