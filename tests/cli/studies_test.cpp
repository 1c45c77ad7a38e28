// Sweeps, groups, names and the formats of output files.
#include "tests/support/program.hpp"

namespace wright::test {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

using Studies = Shell;

TEST_F(Studies, AMissedOptimumOf0IsCountedAndHasAnAbsoluteGap) {
  write("shop.csv", "job,time,due\nA,5,5\nB,2,7\n");
  const std::string gap = "wright gap shop.csv --set objective=total-tardiness --heuristic spt,edd";
  const Json study = run(gap + " --json").json();
  EXPECT_EQ(study["rows"][0]["gap_absolute"], 2);
  EXPECT_EQ(study["rows"][0]["gap_percent"], nullptr);
  EXPECT_EQ(study["summary"][0]["missed_zero"], 1);
  EXPECT_EQ(study["summary"][1]["missed_zero"], 0);
  EXPECT_THAT(run(gap + " --summary").out,
              HasSubstr("leave out the rows that miss an optimum of 0"));
}

TEST_F(Studies, ClaimsFindNamedInstancesByNumberAndStraysAreReported) {
  run("wright generate flow-shop --jobs 3 --count 2 --set threshold=0.5 -o shops.jsonl");
  write("claims.csv",
        "instance,solution\nshops.jsonl#2,1 2 3\nshops#1,1 2 3\nflow-shop-3x2-s1,3 2 1\nother,1 2 "
        "3\n");
  const Outcome outcome = run("wright gap shops.jsonl --claims claims.csv --heuristic none --json");
  const Json rows = outcome.json()["rows"];
  ASSERT_EQ(rows.size(), 4);
  EXPECT_EQ(rows[0]["instance"], rows[1]["instance"]);
  EXPECT_THAT(rows[2]["instance"].get<std::string>(), HasSubstr("-s2"));
  EXPECT_EQ(rows[3]["flag"], "unknown-instance");
  EXPECT_THAT(outcome.err, HasSubstr("1 of the 4 claims cannot be matched"));
}

TEST_F(Studies, InstancesThatDifferHaveDifferentNames) {
  std::set<std::string> names;
  for (const char* flags :
       {"", "--taillard", "--no-effects", "--times 5:9", "--sweep threshold=0.1,0.2",
        "--set experience=0.3", "--set name=mine --count 2"})
    for (const Json& made : run(std::string("wright generate flow-shop ") + flags).json_lines())
      names.insert(made["name"].get<std::string>());
  EXPECT_EQ(names.size(), 9);
  EXPECT_TRUE(names.contains("flow-shop-10x2-s1"));
}

TEST_F(Studies, GenerateSaysWhatItOverwritesAndWhatItAdds) {
  EXPECT_EQ(
      run("wright generate flow-shop --folder shops; wright generate flow-shop --folder shops").err,
      "");
  const std::string generate = "wright generate flow-shop --set position_exponent=-0.1 ";
  EXPECT_THAT(run(generate + "--folder shops").err,
              AllOf(HasSubstr("is overwritten"), HasSubstr("also get experience"),
                    HasSubstr("--no-effects")));
  const Json plain = run(generate + "--no-effects --times 7:8 --jobs 30").json();
  EXPECT_FALSE(plain.contains("experience"));
  EXPECT_EQ(plain["processing_time"][0].get<std::set<int>>(), std::set({7, 8}));
  EXPECT_THAT(refused("wright generate flow-shop --times 9:5"), HasSubstr("--times"));
}

TEST_F(Studies, ASweepSolvesEachCombination) {
  const std::string solve = "wright solve data/flow-shop/shoes.csv --json ";
  const std::vector<Json> results =
      run(solve + "--sweep 'actual_time=p * max(r^a, 0.9),p * r^a' --sweep parameters.a=-0.3:0:0.1")
          .json_lines();
  ASSERT_EQ(results.size(), 8);
  EXPECT_EQ(results[5]["sweep"], (Json{{"actual_time", "p * r^a"}, {"parameters.a", -0.2}}));
  EXPECT_EQ(results[5]["objective"],
            run(solve + "--set 'actual_time=p * r^-0.2'").json()["objective"]);
  EXPECT_EQ(results[7]["sweep"]["parameters.a"], 0);
  EXPECT_THAT(
      run("wright solve data/flow-shop/shoes.csv --sweep threshold=0,1 --summary --csv").out,
      StartsWith("instance,threshold,status,objective,"));
  for (const char* values : {"=1,,2", "=1:0:1", "=0:1"})
    EXPECT_THAT(refused(solve + "--sweep threshold" + values), HasSubstr("--sweep"));
}

TEST_F(Studies, GapsAreGroupedBySizeOrSweptValue) {
  run("wright generate flow-shop --jobs 10,8 --count 3 --no-effects -o shops.jsonl");
  const std::string gap =
      "wright gap shops.jsonl --heuristic lpt --sweep position_exponent=-0.5,-0.1 --summary ";
  EXPECT_EQ(run(gap + "--json").json()["groups"].size(), 2);
  const Json groups =
      run(gap + "--group-by size,position_exponent --json --report table.tex --plot plot.svg")
          .json()["groups"];
  ASSERT_EQ(groups.size(), 4);
  EXPECT_EQ(groups[3]["size"], "10x2");
  EXPECT_EQ(groups[3]["instances"], 3);
  EXPECT_GT(groups[3]["mean_seconds"], 0);
  EXPECT_GT(groups[3]["mean_nodes"], 0);
  EXPECT_EQ(
      groups[3]["mean_gap_percent"],
      run("head -3 shops.jsonl | wright gap - --heuristic lpt --set position_exponent=-0.1 --json")
          .json()["summary"][0]["mean_gap_percent"]);
  EXPECT_THAT(read("table.tex"), AllOf(StartsWith("\\begin{tabular}"),
                                       HasSubstr("position\\_exponent"), HasSubstr("gap \\%")));
  EXPECT_EQ(run("xmllint --noout plot.svg").exit_code, 0);
  EXPECT_THAT(run(gap + "--csv").out, StartsWith("position_exponent,heuristic,"));
  EXPECT_THAT(refused(gap + "--group-by colour"), HasSubstr("--group-by"));
}

TEST_F(Studies, TheTextbookRulesGiveTheirOrders) {
  write("shop.csv", "job,time,due,release\nA,2,9,0\nB,10,20,0\nC,4,12,0\nD,1,1,11\n");
  const std::map<std::string, std::vector<int>> orders = {{"fcfs", {1, 2, 3, 4}},
                                                          {"lpt", {2, 3, 1, 4}},
                                                          {"least-slack", {1, 3, 2, 4}},
                                                          {"critical-ratio", {2, 1, 4, 3}}};
  for (const auto& [rule, order] : orders)
    EXPECT_EQ(run("wright solve shop.csv --set objective=total-tardiness --json --method " + rule)
                  .json()["solution"]["sequence"],
              order)
        << rule;
}

using OutputFiles = Shell;

TEST_F(OutputFiles, HaveTheFormatThatTheirNamesAskFor) {
  write("shop.csv", "job,cut,sew,due\n=A1,2,3,4\n<b>&,4,1,\n");
  const std::string solve = "wright solve shop.csv --set objective=total-tardiness ";
  run(solve + "-o plan.csv; " + solve + "-o plan.json; " + solve + "-o plan.xlsx; " + solve +
      "--json -o plan.txt");
  EXPECT_THAT(read("plan.csv"),
              AllOf(StartsWith("instance,kind,job,job_name,machine,machine_name,start,end,job_end,"
                               "due_date,lateness\n"),
                    HasSubstr("shop.csv,work,1,'=A1,2,sew,2.0,5.0,5.0,4.0,1.0\n")));
  EXPECT_EQ(Json::parse(read("plan.json"))["jobs"],
            Json::parse(R"([{"job": 1, "job_name": "=A1", "end": 5, "due_date": 4, "lateness": 1},
      {"job": 2, "job_name": "<b>&", "end": 7}])"));
  EXPECT_EQ(Json::parse(read("plan.txt"))["objective"], 1);
  const Json read_back =
      run("wright solve plan.xlsx --sheet Schedule --json --columns "
          "ignore,ignore,ignore,job,ignore,machine,ignore,time,ignore,ignore,ignore")
          .json();
  EXPECT_EQ(read_back["sequence_names"], Json::array({"=A1", "<b>&"}));
  for (const std::string flags : {"-o plan.pdf", "-o plan.html", "--json -o plan.csv",
                                  "--gantt chart.png", "--shard 1/2 -o part.csv"})
    EXPECT_THAT(refused(solve + flags), HasSubstr(flags.substr(flags.rfind(' ') + 1)));
}

TEST_F(OutputFiles, AChartSurvivesAReaderThatStopsEarly) {
  run("wright generate flow-shop --jobs 1500 --machines 5 --no-effects | wright solve - --method "
      "lpt --gantt chart.svg | head -1");
  EXPECT_THAT(read("chart.svg"), HasSubstr("</svg>"));
}

TEST_F(OutputFiles, BenchTimesYourInstanceOnTheThreadsAskedFor) {
  const Json report = run("wright bench data/flow-shop/shoes.json --threads 3 --json").json();
  EXPECT_EQ(report["threads"], 3);
  ASSERT_EQ(report["series"].size(), 2);
  EXPECT_NEAR(report["series"][1]["rows"][0]["objective"], 183.900925, 1e-6);
  EXPECT_THAT(run("wright bench data/preprocess-batch/set01.json --method bnb --threads 3").out,
              AllOf(HasSubstr("3 threads"), testing::Not(HasSubstr(" 0/s"))));
}

}  // namespace wright::test
