// Tables that can be read in more than one way, and cells that are not plain numbers.
#include "tests/support/program.hpp"
#include "tests/support/workbooks.hpp"

namespace wright::test {

using testing::AllOf;
using testing::HasSubstr;

class Guesses : public Shell {
 protected:
  Outcome solve(const std::string& table, const std::string& flags = "") const {
    write("table", table);
    return run("wright solve table " + flags);
  }
  Json tardiness(const std::string& table, const std::string& flags = "") const {
    return solve(table, "--json --set objective=total-tardiness " + flags).json()["objective"];
  }
  std::string refusal_for(const std::string& table, const std::string& flags = "") const {
    write("table", table);
    return refused("wright solve table " + flags);
  }
};

TEST_F(Guesses, AChangeoverMatrixIsNoFlowShop) {
  for (const char* table : {"From/To,A,B,C\nA,0,4,5\nB,3,0,2\nC,6,1,0\n",
                            ",Red,Blue,Green\nRed,-,4,5\nBlue,3,-,2\nGreen,6,1,-\n",
                            "From,To,Time\nA,A,0\nA,B,4\nB,A,3\nB,B,0\n"})
    EXPECT_THAT(refusal_for(table), AllOf(HasSubstr("changeovers"), HasSubstr("--rows jobs")))
        << table;
  EXPECT_EQ(solve("From/To,A,B\nA,0,4\nB,3,0\n", "--rows jobs").exit_code, 0);
  EXPECT_THAT(solve("job,A,B\nA,1,4\nB,3,2\n").err, HasSubstr("looks like changeovers"));
}

TEST_F(Guesses, DaysOfTheCalendarAreNoNumbers) {
  const std::string table = "job,time,due\nA,5,20270107\nB,4,20270111\n";
  EXPECT_THAT(refusal_for(table, "--set objective=total-tardiness"),
              HasSubstr("days of the calendar"));
  EXPECT_EQ(solve(table, "--json").json()["objective"], 9);
  EXPECT_EQ(tardiness(table, "--columns due=due"), 0);
  EXPECT_THAT(refusal_for("job,time,release\nA,5,07012027\nB,4,11012027\n"),
              HasSubstr("days of the calendar"));
}

TEST_F(Guesses, APriorityIsAWeightUnlessItIsCalledARank) {
  const std::string table = "job,time,Priority\nurgent,5,1\nroutine,5,3\n";
  const std::string flags = "--json --set objective=weighted-completion ";
  const Outcome guessed = solve(table, flags);
  EXPECT_EQ(guessed.json()["sequence_names"][0], "routine");
  EXPECT_THAT(guessed.err, HasSubstr("--columns Priority=rank"));
  const Outcome told = solve(table, flags + "--columns Priority=rank");
  EXPECT_EQ(told.json()["objective"], 3 * 5 + 1 * 10);
  EXPECT_EQ(told.json()["sequence_names"][0], "urgent");
  EXPECT_EQ(told.err, "");
}

TEST_F(Guesses, TheColumnThatTellsJobsApartNamesThem) {
  const Outcome outcome =
      solve("Order no,Product,time\n71,Chair,5\n72,Chair,4\n73,Desk,6\n", "--json");
  EXPECT_EQ(outcome.json()["sequence_names"], Json::array({"72", "71", "73"}));
  EXPECT_THAT(outcome.err, HasSubstr("--columns Product=job"));
}

TEST_F(Guesses, ANumberedHeaderSaysWhichWayItWasRead) {
  EXPECT_THAT(solve("Cabinet,1,2,3\nSaw time,4,5,6\nPaint time,3,2,7\n").err,
              HasSubstr("give --rows jobs"));
  EXPECT_THAT(solve("Cabinet,1,2,3,4\nAnn,4,5,6,1\nBob,3,2,7,1\n").err,
              HasSubstr("give --rows machines"));
}

TEST_F(Guesses, ALineThatMayBeAHeaderIsNeverDroppedSilently) {
  EXPECT_EQ(tardiness("Job Name Processing Time Due Date\nA 5 3\nB 4 20\n"), 2);
  EXPECT_EQ(tardiness("Job,Processing,Due\n,time,date\nA,5,3\nB,4,20\n"), 2);
  EXPECT_THAT(refusal_for("Lfd Nr Zeit in Std bis due\nA 5 3\nB 4 20\n"), HasSubstr("--columns"));
  EXPECT_THAT(solve("Some old test data\nA 5 3\nB 4 20\n").err, HasSubstr("taken for a title"));
}

TEST_F(Guesses, DueDatesMayBeBlankOrHaveAWord) {
  EXPECT_EQ(tardiness("job,time,due\nA,5,\nB,4,1\nC,2,-\n"), 3);
  EXPECT_EQ(tardiness("job\ttime\tdue\tweight\nA\t5\t\t1\nB\t4\t1\t1\n"), 3);
  EXPECT_EQ(tardiness("Job Time Due\nA 5 Day 9\nB 4 Day 1\n"), 3);
  EXPECT_EQ(tardiness("job,time,due\nA,5,9 days\nB,4,1 day\n"), 3);
  for (const char* table :
       {"job,time (hours),due\nA,5,Day 9\nB,4,Day 1\n", "job,time,due\nA,5,Jan 9\nB,4,Jan 1\n"})
    EXPECT_THAT(refusal_for(table, "--set objective=total-tardiness"),
                HasSubstr("due_date is missing"));
}

TEST_F(Guesses, JsonRecordsAreATable) {
  EXPECT_EQ(tardiness(R"([{"id": "A", "times": [1, 4]}, {"id": "B", "times": [2, 2], "due": 1}])"),
            3);
  EXPECT_THAT(refusal_for(R"([{"id": "A", "time": 1}, {"id": "B", "time": "soon"}])"),
              HasSubstr("record 2"));
  EXPECT_THAT(refusal_for(R"({"processing_time": [1, 2]})"), HasSubstr("model is missing"));
}

TEST_F(Guesses, TimesTypedAsHoursAndMinutesPrintSo) {
  const std::string table = "job,cut,sew,due\nA,0:45,1:30,2:00\nB,1:00,0:20,4:00\n";
  EXPECT_EQ(tardiness(table), 15);
  EXPECT_THAT(solve(table).out, AllOf(HasSubstr("155.000000 (2:35)"),
                                      HasSubstr("2:15  2:00      0:15"), HasSubstr("-1:25")));
  EXPECT_THAT(refusal_for("job,cut,sew\nA,0:45,2\nB,1:00,0:20\n"), HasSubstr("as h:mm too"));
  const Outcome workbook = solve(workbook_of(
      R"(<w><sheetData><row><c s="1"><v>0.0625</v></c></row><row><c s="1"><v>0.03125</v></c></row></sheetData></w>)"
      "\n\n\n"
      R"(<s><cellXfs><xf numFmtId="0"/><xf numFmtId="20"/></cellXfs></s>)"));
  EXPECT_THAT(workbook.out, HasSubstr("0.093750 (2:15)"));
}

}  // namespace wright::test
