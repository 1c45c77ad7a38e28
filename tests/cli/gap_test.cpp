#include "tests/support/program.hpp"

namespace wright::test {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class Gap : public Shell {
 protected:
  std::map<std::string, Json> rows_for(const std::string& claims, const std::string& files) const {
    write("claims.csv", claims);
    std::map<std::string, Json> rows;
    const Json report =
        run("wright gap --heuristic none --claims claims.csv --json " + files).json();
    for (const Json& row : report["rows"]) rows[row["heuristic"]] = row;
    return rows;
  }
};

TEST_F(Gap, ReportsEachHeuristicInInputOrderWithASummary) {
  const Json report = run("wright gap data/flow-shop/shoes.json data/single-batch --json").json();
  const Json& johnson = report["rows"][0];
  EXPECT_EQ(johnson["heuristic"], "johnson");
  EXPECT_NEAR(johnson["gap_percent"], 100 * (184.156922 / 183.900925 - 1), 1e-5);
  EXPECT_EQ(report["rows"].back()["instance"], "data/single-batch/paper.json");
  EXPECT_EQ(report["summary"][0]["share_optimal"], 0);
  EXPECT_EQ(report["summary"].back()["share_optimal"], 1);
}

TEST_F(Gap, CountsAHeuristicThatFindsNoSchedule) {
  const Json report =
      run("wright gap data/single-batch/paper.json --set parts=16 --set due_date=7.9 --json")
          .json();
  EXPECT_TRUE(report["rows"][0]["objective"].is_null());
  EXPECT_EQ(report["summary"][0]["no_schedule"], 1);
}

TEST_F(Gap, ReadsClaimsInTheEncodingsOfWindows) {
  write("utf8.csv", "instance,label,solution\r\nshoes,Müller,3 4 1 2 5\r\n");
  for (const std::string encoding : {"UTF-16", "UTF-16BE", "CP1252"}) {
    auto rows = rows_for(run("iconv -f UTF-8 -t " + encoding + " utf8.csv").out,
                         "data/flow-shop/shoes.json");
    EXPECT_EQ(rows["Müller"]["gap_percent"], 0) << encoding;
  }
}

TEST_F(Gap, FlagsEachKindOfWrongClaim) {
  auto rows = rows_for(
      "My results\nInstance;Label;Solution;Objective\n"
      "shoes;right;3 4 1 2 5;183,90\nshoes.json;rounded;;183,9\nshoes;worse;\"[3,2,4,1,5]\";\n"
      "shoes;paper;3-2-1-4-5;183,88\nshoes;hopeful;;180\nshoes;twice;1 1 2 3 4;\n"
      "boots;lost;;1\npaper;late;\"{\"\"batches\"\": [1,1,1,1,1]}\";\n",
      "data/flow-shop/shoes.json <(sed 's/: 12,/: 4, \"name\": \"paper\",/' "
      "data/single-batch/paper.json)");
  for (const char* fine : {"right", "rounded", "worse"})
    EXPECT_TRUE(rows[fine]["flag"].is_null()) << rows[fine];
  EXPECT_EQ(rows["rounded"]["gap_percent"], 0);
  EXPECT_GT(rows["worse"]["gap_percent"], 0.1);
  EXPECT_EQ(rows["paper"]["flag"], "mis-scored");
  EXPECT_NEAR(rows["paper"]["objective"], 184.039987, 1e-6);
  EXPECT_EQ(rows["hopeful"]["flag"], "below-optimum");
  EXPECT_EQ(rows["twice"]["flag"], "invalid");
  EXPECT_EQ(rows["lost"]["flag"], "unknown-instance");
  EXPECT_EQ(rows["late"]["flag"], "infeasible");
}

TEST_F(Gap, AnUnfinishedProofGivesALabelledInterval) {
  const std::string command =
      "wright generate flow-shop --taillard-instance 21 | wright gap - --heuristic neh "
      "--time-limit 0.05";
  const Json row = run(command + " --json").json()["rows"][0];
  EXPECT_TRUE(row["optimum"].is_null());
  EXPECT_TRUE(row["gap_percent"].is_null());
  const double true_gap = 100 * (row["objective"].get<double>() / 2297 - 1);
  EXPECT_LE(row["gap_percent_low"], true_gap + 1e-9);
  EXPECT_GT(row["gap_percent_high"], true_gap);
  EXPECT_THAT(run(command).out, HasSubstr("(not proved)"));
}

TEST_F(Gap, OneBadFileDoesNotLoseTheOthers) {
  write("bad.json", "{");
  const Outcome outcome = run("wright gap bad.json data/single-batch/paper.json --json");
  EXPECT_EQ(outcome.exit_code, 2);
  EXPECT_THAT(outcome.err, HasSubstr("bad.json"));
  EXPECT_EQ(outcome.json()["rows"][0]["flag"], "error");
  EXPECT_EQ(outcome.json()["rows"][1]["gap_percent"], 0);
  EXPECT_THAT(refused("wright gap data/single-batch --heuristic jih"), HasSubstr("lagrange"));
}

TEST_F(Gap, NamesStayText) {
  write("=cmd.csv", "job,<b>&\n<script>,30\n=1+1,40\n");
  write("claims.csv", "instance,label,solution\n=cmd.csv,<script>,2 1\n=cmd.csv,=1+1,1 2\n");
  const std::string csv =
      run("wright gap =cmd.csv --claims claims.csv --csv --report report.html").out;
  EXPECT_THAT(csv, HasSubstr("\n'=cmd.csv,'=1+1,70"));
  EXPECT_THAT(read("report.html"),
              AllOf(HasSubstr("&lt;script&gt;"), Not(HasSubstr("<script")), HasSubstr("<svg")));
  EXPECT_THAT(run("wright solve =cmd.csv --gantt chart.svg --json").out,
              HasSubstr(R"("job_name":"<script>")"));
  EXPECT_THAT(read("chart.svg"), AllOf(HasSubstr("&lt;script&gt;"), HasSubstr(">=1+1<"),
                                       Not(HasSubstr("<script")), Not(HasSubstr("<b>"))));
  EXPECT_EQ(run("xmllint --noout chart.svg").exit_code, 0);
}

}  // namespace wright::test
