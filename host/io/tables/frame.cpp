#include "host/io/tables/frame.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/io/tables/date_cells.hpp"
#include "host/io/tables/headings.hpp"
#include "host/io/tables/notation.hpp"
#include "host/io/words.hpp"

namespace wright {
namespace {

using Cells = std::vector<std::string_view>;

constexpr std::size_t kSampled = 300;
constexpr int kMostTitles = 40;

Cells row_sample(const Sheet& sheet, std::size_t row, std::size_t first_column = 0) {
  Cells cells;
  for (std::size_t column = first_column; column < std::min(sheet.columns(), kSampled); ++column)
    cells.push_back(sheet.cell(row, column));
  return cells;
}

// A mistyped number must not turn the first job into a header.
bool is_word(std::string_view cell) {
  return !cell.empty() && !is_digit(cell[0]) && !looks_like_number(cell);
}

bool has_numbers(const Sheet& sheet, std::size_t row) {
  return std::ranges::any_of(row_sample(sheet, row), looks_like_number);
}

Cells without_summaries(Cells cells) {
  std::erase_if(cells, [](std::string_view cell) {
    return cell.empty() || meaning_of(cell) == Meaning::kSummary;
  });
  return cells;
}

// 0, 1, 2 or 1, 2, 3, perhaps with other headings after them.
bool numbers_columns(const Cells& cells, std::size_t least) {
  const Cells numbers(cells.begin(), std::ranges::find_if_not(cells, looks_like_number));
  return std::none_of(cells.begin() + std::ssize(numbers), cells.end(), looks_like_number) &&
         numbers.size() >= least && (counts_from(0, numbers) || counts_from(1, numbers));
}

// As `Sawing time` or `Varnishing (h)`, which no job is called.
bool names_an_operation(std::string_view label) {
  return unit_in(label) != 0 || std::ranges::any_of(words_of(label), [](const std::string& word) {
           return meaning_of(word) == Meaning::kTime || meaning_of(word) == Meaning::kMachine;
         });
}

bool is_header(const Sheet& sheet, std::size_t row) {
  const std::string_view corner = sheet.cell(row, 0);
  const Cells rest = row_sample(sheet, row, 1);
  const Meaning meaning = meaning_of(corner);
  if (looks_like_number(corner)) {
    const Cells all = row_sample(sheet, row);  // pandas numbers its columns from 0
    return row + 1 < sheet.rows() && numbers_columns(all, corner == "0" ? 2 : 4);
  }
  if (std::ranges::none_of(rest, looks_like_number))
    return meaning != Meaning::kUnknown ||
           (rest.empty() ? is_word(corner) : std::ranges::all_of(rest, [](auto cell) {
             return cell.empty() || is_word(cell);
           }));
  if (row + 1 == sheet.rows()) return false;
  const std::string_view below = sheet.cell(row + 1, 0);
  if (meaning == Meaning::kJob || meaning == Meaning::kMachine)
    return is_one_of(heading_key(corner), "job jobs jobmachine machine machines") ||
           std::ranges::all_of(rest,
                               [](auto cell) { return cell.find_first_of(".,") == cell.npos; });
  if (corner.empty())
    return numbers_columns(rest, 1) || (!below.empty() && std::ranges::is_sorted(rest));
  const bool is_like_next =
      stem_of(corner) == stem_of(below) && (!stem_of(corner).empty() || corner.size() == 1);
  return !is_like_next &&
         numbers_columns(
             rest, is_word(below) && !is_serial_name(below) && !names_an_operation(below) ? 4 : 2);
}

// As `min` or `(h)` below each heading, or the name of the index that pandas prints there.
bool annotates_header(const Sheet& sheet, std::size_t row) {
  if (sheet.columns() == 1) return false;
  return std::ranges::all_of(row_sample(sheet, row), [&](std::string_view cell) {
    const bool is_bracketed = (cell.starts_with('(') || cell.starts_with('[')) &&
                              !is_digit(cell.back()) && cell.size() > 2 && !is_digit(cell[1]);
    return is_blank_date(cell) || is_bracketed || meaning_of(cell) == Meaning::kUnit ||
           is_one_of(heading_key(cell),
                     "minutes hours minute hour day weeks hmm hhmm pcs unit units") ||
           is_one_of(cell, "% € $ £ --") ||
           (meaning_of(cell) == Meaning::kJob && sheet.filled(row) == 1);
  });
}

// Whether the second row holds the rest of the first row's headings, as `time` below `Processing`.
bool wraps_header(const Sheet& sheet) {
  if (sheet.rows() < 3 || sheet.columns() == 1 || sheet.filled(0) < sheet.columns() ||
      has_numbers(sheet, 0) || has_numbers(sheet, 1) || !has_numbers(sheet, 2) ||
      annotates_header(sheet, 1))
    return false;
  const std::string_view below = sheet.cell(1, 0);
  return below.empty() || (meaning_of(sheet.cell(0, 0)) == Meaning::kJob &&
                           is_one_of(heading_key(below), "no nr number id name"));
}

// A first line that holds only the number of jobs. Returns which way that makes the table lie.
std::optional<RowsAre> drop_count(Sheet& sheet, std::vector<std::string>& warnings) {
  const std::optional<double> count = parse_decimal(sheet.cell(0, 0));
  if (!count || sheet.rows() == 1 || sheet.filled(0) > 1) return std::nullopt;
  const auto counts = [&](std::size_t things) { return *count == static_cast<double>(things); };
  const bool counts_rows =
      counts(sheet.rows() - (has_numbers(sheet, 1) && !is_header(sheet, 1) ? 1 : 2));
  if (sheet.columns() == 1 && has_numbers(sheet, 1)) {
    if (counts_rows)
      warnings.push_back(fmt::format(
          "line {}: {} is taken for a job's time; if it is the number of jobs, remove it",
          sheet.line(0), *count));
    return std::nullopt;
  }
  if (!counts_rows && !counts(sheet.columns() - (is_word(sheet.cell(1, 0)) ? 1 : 0)))
    return std::nullopt;
  if (!counts_rows && sheet.rows() > 2)
    warnings.push_back(
        fmt::format("line {}: {} is taken for the number of jobs, and each row below it for a "
                    "machine; if the rows are jobs, give --rows jobs",
                    sheet.line(0), *count));
  sheet.drop_rows([](std::size_t row) { return row == 0; });
  return counts_rows ? RowsAre::kJobs : RowsAre::kMachines;
}

// Of the first row.
bool is_title(const Sheet& sheet) {
  if (sheet.rows() == 1 || looks_like_number(sheet.cell(0, 0)) || wraps_header(sheet)) return false;
  if (sheet.rows() > 2 && is_header(sheet, 0) && sheet.filled(0) > 1 && annotates_header(sheet, 1))
    return false;
  const std::size_t last = sheet.columns() - 1;
  const bool is_short = sheet.filled(0) + 1 < sheet.filled(1) ||
                        (sheet.cell(0, last).empty() && sheet.filled(0) == 1);
  if (!is_header(sheet, 1))
    return is_short && (sheet.filled(0) == 1 || !has_numbers(sheet, 0)) &&
           !(sheet.filled(0) > 1 && has_numbers(sheet, 1));
  // Under a header, a row with numbers is a job, even one called `Item`.
  if (has_numbers(sheet, 1))
    return sheet.filled(0) + 1 < sheet.filled(1) || (sheet.filled(0) == 1 && sheet.filled(1) > 1 &&
                                                     !(sheet.cell(0, 0).empty() && last == 1));
  return is_short || sheet.cell(0, last).empty() ||
         meaning_of(sheet.cell(1, 0)) != Meaning::kUnknown ||
         (sheet.rows() > 2 && has_numbers(sheet, 2) && !has_numbers(sheet, 0) &&
          meaning_of(sheet.cell(0, 0)) != Meaning::kJob && !is_serial_name(sheet.cell(1, 0)));
}

// A line of prose below the table. One word could be a job whose times are missing.
void drop_footnotes(Sheet& sheet, std::vector<std::string>& warnings) {
  std::size_t end = sheet.rows();
  const auto is_prose = [&](std::size_t row) {
    const std::string_view cell = sheet.cell(row, 0);
    return sheet.columns() > 1 && sheet.filled(row) == 1 && is_word(cell) &&
           (cell.find(':') != cell.npos || cell.starts_with('#') ||
            std::ranges::count(cell, ' ') > 2);
  };
  while (end > 1 && is_prose(end - 1)) --end;
  if (end == sheet.rows()) return;
  warnings.push_back(fmt::format("line {}: {} is taken for a note below the table", sheet.line(end),
                                 quote(sheet.cell(end, 0))));
  sheet.drop_rows([&](std::size_t row) { return row >= end; });
}

template <class Test>
bool most_are(const Cells& cells, Test test) {
  return 2 * std::ranges::count_if(cells, test) > std::ssize(cells);
}

bool names_a_field(std::string_view label) {
  const Meaning meaning = meaning_of(label);
  return (meaning >= Meaning::kTime && meaning <= Meaning::kPositionWeight) ||
         meaning_of_symbol(label, true) != Meaning::kUnknown;
}

RowsAre orientation_of(const Frame& frame, std::vector<std::string>& warnings) {
  const Cells labels = without_summaries(frame.sample(0));
  const Cells headings =
      frame.has_header() ? without_summaries(row_sample(frame.sheet, 0, 1)) : Cells{};
  if (frame.sheet.columns() == 1 || most_are(labels, names_a_job)) return RowsAre::kJobs;
  // A long table has a column of times and lists its machines again and again.
  if (std::ranges::any_of(headings, names_a_field) ||
      std::ranges::any_of(headings, [](auto h) { return meaning_of(h) == Meaning::kJob; }) ||
      most_are(headings, names_a_machine))
    return RowsAre::kJobs;
  const Meaning corner = meaning_of(frame.heading(0));
  const bool has_serial_headings = most_are(
      headings, [](std::string_view cell) { return cell.size() == 1 || looks_like_number(cell); });
  const bool are_symbols = labels.size() > 1 && std::ranges::all_of(labels, [](auto label) {
                             return meaning_of_symbol(label, false) != Meaning::kUnknown;
                           });
  const auto is_activity = [](std::string_view label) {
    return heading_key(label).ends_with("ing");
  };
  if (corner == Meaning::kMachine && (is_word(frame.sheet.cell(1, 0)) || has_serial_headings))
    return RowsAre::kMachines;
  if (most_are(headings, names_a_job) || most_are(labels, names_a_field) || are_symbols)
    return RowsAre::kMachines;
  if ((most_are(labels, names_a_machine) ||
       (most_are(labels, is_activity) && !most_are(headings, is_activity))) &&
      (corner != Meaning::kJob || has_serial_headings))
    return RowsAre::kMachines;
  const bool has_numbered_headings = most_are(headings, looks_like_number);
  if (has_serial_headings && most_are(labels, names_an_operation)) {
    warnings.emplace_back(
        "each column is taken for a job, since the rows are named like operations; if each row is "
        "a job, give --rows jobs");
    return RowsAre::kMachines;
  }
  if (has_numbered_headings && corner != Meaning::kJob && headings.size() > labels.size() &&
      most_are(labels, is_word))
    warnings.push_back(
        fmt::format("the table is read as {} jobs on {} machines; if its header numbers the jobs, "
                    "give --rows machines",
                    labels.size(), headings.size()));
  if (corner == Meaning::kJob && has_serial_headings &&
      headings.size() > std::max<std::size_t>(labels.size(), 2) &&
      most_are(labels, [](std::string_view label) {
        return is_word(label) && label.size() > 2 && stem_of(label).empty();
      }))
    frame.sheet.refuse(
        0, fmt::format("{} could be the heading of a row of jobs or of a column of jobs; say "
                       "what the rows are with --rows jobs or --rows machines",
                       quote(frame.heading(0))));
  return RowsAre::kJobs;
}

}  // namespace

std::string Frame::column_name(std::size_t column) const {
  const char* kind = rows_were == RowsAre::kJobs ? "column" : "row";
  return heading(column).empty() ? fmt::format("{} {}", kind, column + 1) : quote(heading(column));
}

std::vector<std::string_view> Frame::sample(std::size_t column) const {
  Cells cells;
  for (std::size_t row = first_job; row < std::min(sheet.rows(), kSampled); ++row)
    cells.push_back(sheet.cell(row, column));
  return cells;
}

bool counts_from(double first, const std::vector<std::string_view>& cells) {
  return std::ranges::all_of(cells,
                             [&](std::string_view cell) { return parse_decimal(cell) == first++; });
}

Frame find_frame(Sheet sheet, std::optional<RowsAre> told, std::vector<std::string>& warnings) {
  std::pair<std::string, int> last_title;
  for (int titles = 0; titles < kMostTitles && is_title(sheet); ++titles) {
    last_title = {std::string(sheet.cell(0, 0)), sheet.line(0)};
    sheet.drop_rows([](std::size_t row) { return row == 0; });
  }
  drop_footnotes(sheet, warnings);
  if (const std::optional<RowsAre> counted = drop_count(sheet, warnings); counted && !told)
    told = counted;
  if (wraps_header(sheet)) sheet = sheet.with_first_rows_joined();
  const bool has_header = is_header(sheet, 0);
  if (has_header && sheet.rows() > 2 && annotates_header(sheet, 1))
    sheet.drop_rows([](std::size_t row) { return row == 1; });
  Frame frame{std::move(sheet), has_header ? 1U : 0U};
  std::tie(frame.last_title, frame.last_title_line) = last_title;
  if (frame.jobs() == 0)
    frame.sheet.refuse(0, "no job follows; the table needs a row of times for each job");
  if (!has_header && !told && frame.sheet.columns() == 3 &&
      counts_from(1, row_sample(frame.sheet, 0)))
    frame.sheet.refuse(0,
                       "this row could number the machines or be a job; put a header such as M1, "
                       "M2 in its place, or take it as a job with --rows jobs");
  frame.is_way_known = told.has_value();
  frame.rows_were = told ? *told : orientation_of(frame, warnings);
  if (frame.rows_were == RowsAre::kMachines) {
    const bool has_labels =
        std::ranges::any_of(frame.sample(0), is_word) ||
        (has_header && !looks_like_number(frame.heading(0)) && !names_a_job(frame.heading(0)));
    frame.first_job = has_labels ? 1 : 0;
    frame.names_jobs_first = has_header;
    frame.sheet.transpose();
    if (frame.jobs() == 0) frame.sheet.refuse(0, "no time follows the machine's name");
  }
  return frame;
}

}  // namespace wright
