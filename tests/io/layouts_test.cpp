#include "host/api/read.hpp"
#include "host/study/generate.hpp"
#include "tests/support/program.hpp"

namespace wright::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

std::string times_in(const std::string& text, const ReadOptions& options = {}) {
  return parse_instance(text, options).data().fingerprint;
}

std::string three_jobs() {
  return times_in(R"({"model": "flow-shop", "processing_time": [[5, 9, 2], [7, 1, 4]]})");
}

std::string layout_refusal(const std::string& text) {
  return refusal([&] { parse_instance(text); });
}

constexpr const char* kTaillard =
    "number of jobs, number of machines, initial seed, upper bound and lower bound :\n"
    "   3   2   12345   1   1\nprocessing times :\n  5  9  2\n  7  1  4\n";

constexpr const char* kOrLibrary =
    "Some prose, which\n2 of these lines continue.\n +++++++\n\n instance first\n\n +++++++\n A "
    "1x2 instance\n 1 2\n 0 3 1 4\n"
    " +++++++\n instance second\n +++++++\n A 3x2 instance\n 3 2\n 0 5 1 7\n 0 9 1 1\n 0 2 1 4\n "
    "+++++++\n END OF DATA\n";

}  // namespace

TEST(Layouts, EachGivesTheSameInstance) {
  for (const char* text :
       {"3 2\n5 9 2\n7 1 4\n", "3 2\r\n5 7\r\n9 1\r\n2 4", " 3  2\n 0 5 1 7\n 0 9 1 1\n 0 2 1 4\n",
        "3\t2\n1\t5\t2\t7\n1\t9\t2\t1\n1\t2\t2\t4\n", "# a comment\n3 2 99 20 15\n\n5 9 2\n7 1 4\n",
        kTaillard})
    EXPECT_EQ(times_in(text), three_jobs()) << text;
  EXPECT_EQ(times_in(kOrLibrary, {.instance = "second"}), three_jobs());
  EXPECT_EQ(times_in(kOrLibrary, {.instance = "2"}), three_jobs());
}

TEST(Layouts, TheBoundsInAHeaderAreIgnored) { expect_proved(solve(parse_instance(kTaillard)), 17); }

TEST(Layouts, ASquareMatrixNeedsItsOrientation) {
  const std::string square = "2 2\n5 9\n7 1\n";
  EXPECT_THAT(layout_refusal(square), HasSubstr("--rows jobs or --rows machines"));
  EXPECT_EQ(times_in(square, {.format = "job-rows"}),
            times_in("2 2\n5 7\n9 1\n", {.format = "machine-rows"}));
  EXPECT_NE(times_in(square, {.format = "job-rows"}), times_in(square, {.format = "machine-rows"}));
}

TEST(Layouts, AWrongCountNamesItsLine) {
  EXPECT_THAT(layout_refusal("3 2\n5 9 2\n"), AllOf(HasSubstr("line 2"), HasSubstr("cut short")));
  EXPECT_THAT(layout_refusal("3 2\n5 9 2\n7 1\n"), HasSubstr("line 3: it has 2 numbers"));
  EXPECT_THAT(layout_refusal("3 2\n5 9 2\n7 1 4\n8 8 8\n"), HasSubstr("line 4"));
  EXPECT_THAT(layout_refusal("3 2\n5 9 2\n7 x 4\n"), HasSubstr("line 3: \"x\""));
  EXPECT_THAT(layout_refusal("3 2\n0 5 1 7\n1 9 0 1\n0 2 1 4\n"), HasSubstr("line 3: the pairs"));
  EXPECT_THAT(layout_refusal(kTaillard + std::string("number of jobs, number of machines\n")),
              HasSubstr("line 6"));
}

TEST(Layouts, TaillardsSeedsGiveHisInstancesAndTheirKnownOptima) {
  const std::map<int, double> optima = {{1, 1278},  {7, 1234},  {11, 1582},
                                        {19, 1593}, {31, 2724}, {44, 3063}};
  for (const auto& [number, optimum] : optima)
    expect_proved(solve(generate_instances(taillard_instance(number)).front()), optimum);
  EXPECT_EQ(solve(generate_instances(taillard_instance(1)).front(), {.method = "neh"}).objective,
            1286);
}

using LayoutShell = Shell;

TEST_F(LayoutShell, AllInstancesOfAFileAreSolvedUnlessOneIsChosen) {
  write("two.txt", kOrLibrary);
  const std::vector<Json> results = run("wright solve two.txt --json").json_lines();
  ASSERT_EQ(results.size(), 2);
  EXPECT_EQ(results[1]["instance"], "two.txt#second");
  EXPECT_EQ(results[1]["objective"], 17);
  EXPECT_LT(run("wright solve two.txt --instance second --set position_exponent=-0.3 --json")
                .json()["objective"],
            17);
  EXPECT_THAT(refused("wright solve two.txt --instance 3"), HasSubstr("from 1 to 2"));
}

TEST_F(LayoutShell, FiveHundredJobsOnSixtyMachinesGetAScheduleAndABound) {
  for (const std::string effects : {"--taillard", ""}) {
    const Json result = run("wright generate flow-shop --jobs 500 --machines 60 " + effects +
                            " | wright solve - --time-limit 1 --json")
                            .json();
    EXPECT_EQ(result["solution"]["sequence"].size(), 500);
    EXPECT_GT(result["lower_bound"], 0);
    EXPECT_LT(result["lower_bound"], result["objective"]);
  }
}

}  // namespace wright::test
