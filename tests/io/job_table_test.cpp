#include "host/api/read.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/workbooks.hpp"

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

// NOLINTBEGIN(bugprone-suspicious-missing-comma): long tables span lines
TEST(JobTable, EveryLayoutOfOneShopGivesThatShop) {
  const std::string expected = parse_instance("3 2\n5 9 2\n7 1 4\n").data().fingerprint;
  for (const char* form :
       {"5 7\n9 1\n2 4\n",
        "Times of week 12\n\n5 7\n9 1\n2 4\n",
        "M1 M2\n5 7\n9 1\n2 4\n",
        "3\n2\n5 7\n9 1\n2 4\n",
        "3 2\nM1: 5 9 2\nM2: 7 1 4\n",
        "Machine 1: 5, 9, 2\nMachine 2: 7, 1, 4\n",
        "Job  Machine 1  Machine 2\nOak desk  5  7\nChair  9  1\nBed  2  4\n",
        "Job Cut (min) Sew (min)\nJob 1 5 7\nJob 2 9 1\nJob 3 2 4\n",
        "Job Cut Sew\nA 5,0 7\nB 9 1,0\nC 2,0 4\n",
        "   0  1\n0  5  7\n1  9  1\n2  2  4\n",
        "     M1  M2\njob\nA     5   7\nB     9   1\nC     2   4\n",
        "Unnamed: 0,job,M1,M2\n0,a,5.0,7.0\n1,b,9.0,1.0\n2,c,2.0,4.0\n",
        ("## Plan\n\n```\n| **Job** | M1 | M2 |\n|:--|--:|--:|\n| A | 5 | 7 |\n| B | 9 | 1 |\n| C "
         "| "
         "2 | 4 |\n| **Total** | **16** | **12** |\n```\n"),
        ("+---+----+----+\n| | M1 | M2 |\n+===+====+====+\n| A | 5 | 7 |\n| B | 9 | 1 |\n| C | 2 | "
         "4 |\n+---+----+----+\n"),
        ("Plan,,,\n,,Machines,\n,Job,Cut,Sew\n,,min,min\n,A,5,7\n,B,9,1\n,C,2,4\n,Source: the "
         "planning office,,\n"),
        "Job,Customer,Cut,Colour,Sew,Price\nA,Acme,5,red,7,100\nB,Acme,9,red,1,250\nC,Zed,2,blue,4,"
        "80\n",
        "Job,Cut,Sew,\nA,5,7,12\nB,9,1,10\nC,2,4,6\n,16,12,28\n",
        "5,7,12\n9,1,10\n2,4,6\n16,12,28\n",
        "Job,Yhteensä,Cut,Sew\nKaikki,28,16,12\nA,12,5,7\nB,10,9,1\nC,6,2,4\n",
        "Job,Cut,Sew,Avg\n1,5,7,6\n2,9,1,5\n3,2,4,3\nMean,5.3,4,4.7\n",
        ",J1,J2,J3,Total\nM1,5,9,2,16\nM2,7,1,4,12\nSum,12,10,6,28\n",
        "J1,J2,J3\n5,9,2\n7,1,4\n",
        "Machine,Shelf,Stool,Desk\nSaw,5,9,2\nPlane,7,1,4\n",
        "Job,A,B,C\nCutting,5,9,2\nSewing,7,1,4\n",
        "Maschine;1;2;3\n1;5;9;2\n2;7;1;4\n",
        "ЗАКАЗ;Резка;Сварка\n17;5;7\n42;9;1\n8;2;4\n",
        "machine,job,time\nSaw,a,5\nSaw,b,9\nSaw,c,2\nGlue,a,7\nGlue,b,1\nGlue,c,4\n",
        "job,operation,machine,duration\na,2,X,7\na,1,Y,5\nb,1,Y,9\nb,2,X,1\nc,1,Y,2\nc,2,X,4\n",
        "Työ,Kone,Aika\n1,1,5\n1,2,7\n2,1,9\n2,2,1\n3,1,2\n3,2,4\n",
        "1 1 5\n1 2 7\n2 1 9\n2 2 1\n3 1 2\n3 2 4\n",
        "job,stage,p\na,M10,7\na,M2,5\nb,M10,1\nb,M2,9\nc,M10,4\nc,M2,2\n"}) {
    SCOPED_TRACE(form);
    try {
      EXPECT_EQ(parse_instance(form).data().fingerprint, expected);
    } catch (const InputError& error) {
      ADD_FAILURE() << error.what();
    }
  }
}
// NOLINTEND(bugprone-suspicious-missing-comma)

TEST(JobTable, WhatOnlyLooksLikeATotalOrAFieldStaysATime) {
  const auto shape = [](const char* table) {
    const Outline outline = from_table(table).data().problem->outline();
    return std::pair(outline.jobs, outline.machines);
  };
  EXPECT_EQ(shape("job,M1,M2,M3\na,1,2,3\nb,2,2,4\nc,4,1,5\n"), std::pair(3, 3));
  EXPECT_EQ(shape("job,M1,M2\nJ1,1,2\nJ2,2,1\nJ3,4,4\nJ4,7,7\n"), std::pair(4, 2));
  EXPECT_EQ(shape("time\n1\n2\n3\n"), std::pair(3, 1));
  EXPECT_EQ(shape("job,A,B,C,D\nx,1,5,2,7\n"), std::pair(1, 4));
  EXPECT_EQ(shape("job,P,Q,R\nx,1,5,2\n"), std::pair(1, 3));
  EXPECT_EQ(shape("job,Weight check,Final release,Drying time\nx,1,5,2\n"), std::pair(1, 3));
  EXPECT_EQ(shape("Product,Cut,Sew\nM1,1,5\nM2,2,3\nM3,4,4\n"), std::pair(3, 2));
}

TEST(JobTable, FieldsAreKnownByTheirSymbolsInRowsOrColumns) {
  const ReadOptions options{.overrides = {{"objective", "total-tardiness"}}};
  for (const char* form : {"j,p_j,d_j\n1,5,4\n2,2,1\n", "jobs 1 2\npj 5 2\ndj 4 1\n",
                           "d;p\n4;5\n1;2\n", "Job,A,B\nProcessing time (days),5,2\nDue date,4,1\n",
                           "Auftrag;Dauer;Fälligkeit\nx;5;4\ny;2;1\n"}) {
    SCOPED_TRACE(form);
    expect_proved(solve(parse_instance(form, options)), 4);
  }
}

TEST(JobTable, NamesSurviveTheirCodePage) {
  const auto names = [](const char* file) {
    return read_instance(source_path("tests/cases/files/") + file).data().job_names;
  };
  EXPECT_EQ(names("tiskarna.csv")[2], "Čepice");
  EXPECT_EQ(names("koutei.csv")[1], "椅子");
}

TEST(Workbook, CellsAreReadAsASpreadsheetShowsThem) {
  const auto book = [](const std::string& last_cell) {
    return workbook_of(
        R"(<worksheet><sheetData><row><c t="inlineStr"><is><t>Notes</t></is></c></row></sheetData></worksheet>)"
        "\n"
        R"(<x:worksheet><x:sheetData><x:row r="3"><x:c r="C3" t="s"><x:v>0</x:v></x:c><x:c r="AA3" t="s"><x:v>1</x:v></x:c></x:row>)"
        R"(<x:row><x:c r="C4"><x:v>1.5E1</x:v></x:c><x:c r="AA4"><x:f>C4</x:f><x:v>1.234</x:v></x:c></x:row>)"
        R"(<x:row r="9"><x:c r="C9"><x:v>2</x:v></x:c>)" +
        last_cell +
        "</x:row></x:sheetData></x:worksheet>\n"
        "<sst><si><r><t>Cu</t></r><r><t>t</t></r></si><si><t>Sew &amp; trim</t></si></sst>\n"
        R"(<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>)");
  };
  const Instance instance = parse_instance(book(R"(<x:c r="AA9"><x:v>3</x:v></x:c>)"));
  EXPECT_THAT(instance.data().machine_names, ElementsAre("Cut", "Sew & trim"));
  expect_proved(solve(instance), 18.234);
  EXPECT_THAT(table_refusal(book(R"(<x:c r="AA9"><x:f>1+2</x:f></x:c>)")),
              AllOf(HasSubstr("line 9"), HasSubstr("compute and save")));
  EXPECT_THAT(table_refusal(book(R"(<x:c r="AA9" s="1"><x:v>45000</x:v></x:c>)")),
              HasSubstr("2023-03-15"));
  EXPECT_THAT(table_refusal(book(std::string(70 << 20, ' '))), HasSubstr("unpacks to over 64 MiB"));
  EXPECT_THAT(table_refusal(book("<x:c>")), HasSubstr("damaged"));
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
  EXPECT_THAT(table_refusal("Job,1,2,3\nCut,4,5,6\nSew,7,8,9\n"), HasSubstr("--rows machines"));
  EXPECT_THAT(table_refusal("4 8 6 5 7 9\n7 8 9 3 3 1\n"), HasSubstr("--rows machines"));
  EXPECT_THAT(table_refusal("job,qty,Cut\na,20,3\n"), HasSubstr("--columns qty=ignore"));
  EXPECT_THAT(table_refusal("job,Foo,M1,M2\na,20,3,4\n"), HasSubstr("--columns Foo=time"));
  EXPECT_THAT(table_refusal("job,time,setup time\na,20,3\n"), HasSubstr("--columns 3=ignore"));
  EXPECT_THAT(table_refusal("Foo,Cut\n4103,3\n4188,4\n4120,9\n"), HasSubstr("Foo=job"));
  EXPECT_THAT(table_refusal("job,Foo,Cut\na,007,3\nb,012,4\n"), HasSubstr("leading zeros"));
  EXPECT_THAT(table_refusal("job,Cut,Sew\na,1:30,3\nb,2:10,4\n"), HasSubstr("h:mm too"));
  EXPECT_THAT(table_refusal("job,machine,time\na,1,3\na,2,4\nb,2,5\nb,1,6\n"),
              HasSubstr("line 4: the job \"b\" visits other"));
  EXPECT_THAT(table_refusal("job,M1\n\"a,1\nb,2\n"), HasSubstr("line 2: a quote"));
  EXPECT_THAT(table_refusal("job,M1\n"), HasSubstr("no job"));
  EXPECT_THAT(table_refusal("job,M1\nCafé,1\n\xE9,2\n"), HasSubstr("line 3: a character"));
  EXPECT_THAT(table_refusal("PK\3\4 a workbook"), HasSubstr("damaged"));
}

}  // namespace wright::test
