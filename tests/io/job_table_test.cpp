#include "host/api/instance_data.hpp"
#include "tests/support/cases.hpp"

namespace wright::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

Instance from_table(const std::string& text) { return parse_instance(text, {.format = "csv"}); }

std::string table_refusal(const std::string& text) {
  return refusal([&] { from_table(text); });
}

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text)
    for (const int shift : {big_endian ? 8 : 0, big_endian ? 0 : 8})
      bytes += static_cast<char>(unit >> shift);
  return bytes;
}

}  // namespace

TEST(JobTable, EverySavedFormGivesTheCleanFilesInstance) {
  const std::string clean = "job,Cut,Sew\nCafé,1.5,2\nBoot,3,1200.25\n";
  const std::string expected =
      parse_instance(R"({"model": "flow-shop", "processing_time": [[1.5, 3], [2, 1200.25]]})")
          .data()
          .fingerprint;
  const std::vector<std::string> forms = {
      clean,
      "\xEF\xBB\xBF" + clean,
      utf16(u"\uFEFFjob\tCut\tSew\r\nCafé\t1.5\t2\r\nBoot\t3\t1200.25\r\n", false),
      utf16(u"\uFEFFjob,Cut,Sew\nCafé,1.5,2\nBoot,3,1200.25", true),
      utf16(u"job,Cut,Sew\nCafé,1.5,2\nBoot,3,1200.25", false),
      "job,Cut,Sew\r\nCaf\xE9,1.5,2\r\nBoot,3,1200.25\r\n",
      "job,Cut,Sew\rCafé,1.5,2\rBoot,3,1200.25\r",
      "JOB;Cut;Sew\nCafé;1,5;2\nBoot;3;1200,25\n",
      "sep=;\nJob;Cut;Sew\nCafé;1,5;2\nBoot;3;1.200,25\n",
      "Week 12 orders\n\njob,Cut,Sew\nCafé,1.5,2\n,,\nBoot,3,1200.25\n\n",
      "Orders, week 12, north;;\njob;Cut;Sew;\nCafé;1,5;2;\nBoot;3;1 200,25;\n",
      ",Cut,Sew\n\"Café\", 1.5 ,\"2\"\nBoot,3,\"1,200.25\"\n",
      "Cut,Sew,Name,Remarks\n1.5,2,Café,rush\n3,1200.25,Boot,\n"};
  for (const std::string& form : forms) {
    SCOPED_TRACE(form);
    const Instance instance = parse_instance(form);
    EXPECT_EQ(instance.data().fingerprint, expected);
    EXPECT_THAT(instance.data().job_names, ElementsAre("Café", "Boot"));
    EXPECT_THAT(instance.data().machine_names, ElementsAre("Cut", "Sew"));
  }
  for (const char* unnamed :
       {"1.5,2\n3,1200.25\n", "A,1.5,2\nB,3,1200.25\n", "job,M1,M2\nItem,1.5,2\nPart,3,1200.25\n",
        "M1,M2\n1.5,2\n3,1200.25\n", "job,1,2\n1,1.5,2\n2,3,1200.25\n"})
    EXPECT_EQ(parse_instance(unnamed).data().fingerprint, expected) << unnamed;
}

TEST(JobTable, JsonAndBenchmarkFilesMayHaveAnyEncodingToo) {
  const std::string expected = parse_instance("3 1\n5 9 2\n").data().fingerprint;
  EXPECT_EQ(parse_instance(utf16(u"\uFEFF3 1\r\n5 9 2\r\n", false)).data().fingerprint, expected);
  EXPECT_EQ(parse_instance(
                utf16(u"\uFEFF{\"model\": \"flow-shop\", \"processing_time\": [[5, 9, 2]]}", true))
                .data()
                .fingerprint,
            expected);
  EXPECT_EQ(parse_instance(
                "{\"model\": \"flow-shop\", \"name\": \"\xE9\", \"processing_time\": [[5, 9, 2]]}")
                .data()
                .label,
            "é");
}

TEST(JobTable, ReadsTheColumnsOfOneMachine) {
  const ReadOptions options{
      .overrides = {{"model", "single-machine"}, {"objective", "total-tardiness"}}};
  const Instance instance =
      parse_instance("Job;Due Date;Processing Time;WEIGHT\na;4;5;1\nb;1;2;1\n", options);
  expect_proved(solve(instance), 4);
  EXPECT_EQ(from_table("job,time,weight\na,5,1\n").model(), "single-machine");
  EXPECT_THAT(refusal([&] { parse_instance("job,M1,M2\na,5,1\n", options); }),
              HasSubstr("does not fit single-machine"));
}

TEST(JobTable, WhatIsAmbiguousOrBrokenIsRefusedWithItsLine) {
  EXPECT_THAT(table_refusal("job;M1\na;1.234\n"),
              AllOf(HasSubstr("line 2"), HasSubstr("1.234 or 1234")));
  EXPECT_THAT(table_refusal("1,4,5\n2,6,7\n3,8,9\n"), HasSubstr("could number the jobs"));
  EXPECT_THAT(table_refusal("1,2,3\n9,6,7\n"), HasSubstr("could number the machines"));
  EXPECT_THAT(table_refusal("job,M1,M2\na,1x,2\nb,3,4\n"), HasSubstr("line 2: \"M1\" is \"1x\""));
  EXPECT_THAT(table_refusal("a,1x,2\nb,3,4\n"), HasSubstr("line 1"));
  EXPECT_THAT(table_refusal("job,M1,M2\na,1,2\nb,3\n"), HasSubstr("line 3: \"M2\" is empty"));
  EXPECT_THAT(table_refusal("job,M1,M2\na,1,5,2\nb,3,4\n"), HasSubstr("line 1"));
  EXPECT_THAT(table_refusal("job,M1\na,-1\n"), HasSubstr("line 2"));
  EXPECT_THAT(table_refusal("job,M1\na,1\nTotal,1\n"), HasSubstr("line 3: the row \"Total\""));
  EXPECT_THAT(table_refusal(",J1,J2\nM1,1,2\nM2,3,4\n"), HasSubstr("the rows are machines"));
  EXPECT_THAT(table_refusal("job,M1\n\"a,1\nb,2\n"), HasSubstr("line 2: a quote"));
  EXPECT_THAT(table_refusal("job,M1\n"), HasSubstr("no job"));
  EXPECT_THAT(table_refusal("job,M1\n\xC7\xE5\xE7\xE0,1\n"),
              HasSubstr("line 2: a character"));  // Cyrillic
  EXPECT_THAT(table_refusal("job,M1\nCafé,1\n\xE9,2\n"), HasSubstr("line 3: a character"));
  EXPECT_THAT(table_refusal("PK\3\4 a workbook"), HasSubstr("save the sheet as CSV"));
}

}  // namespace wright::test
