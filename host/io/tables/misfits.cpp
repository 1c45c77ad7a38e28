#include "host/io/tables/misfits.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/io/tables/date_cells.hpp"
#include "host/io/tables/headings.hpp"
#include "host/io/tables/notation.hpp"
#include "host/io/words.hpp"
#include "wright/wright.hpp"

namespace wright {
namespace {

bool says_from_and_to(const Frame& frame) {
  bool has_from = false;
  bool has_to = false;
  for (std::size_t column = 0; column < std::min<std::size_t>(frame.sheet.columns(), 3); ++column) {
    const std::vector<std::string> words = words_of(frame.heading(column));
    has_from |= !words.empty() && is_one_of(words[0], "from von desde previous preceding");
    for (const std::string& word : words) has_to |= is_one_of(word, "to nach hasta next following");
  }
  return has_from && has_to;
}

}  // namespace

void refuse_changeover_matrix(const Frame& frame, std::vector<std::string>& warnings) {
  const Sheet& sheet = frame.sheet;
  const std::size_t size = frame.jobs();
  const bool is_square = size > 1 && (sheet.columns() == size || sheet.columns() == size + 1);
  const std::size_t first = is_square ? sheet.columns() - size : 0;
  bool has_no_diagonal = is_square;
  bool repeats_labels = is_square && frame.has_header() && first == 1;
  for (std::size_t i = 0; is_square && i < size; ++i) {
    const std::string_view own = sheet.cell(frame.first_job + i, first + i);
    has_no_diagonal &= is_blank_date(own) || parse_decimal(own) == 0 || is_one_of(own, "x X");
    repeats_labels &=
        folded(frame.heading(first + i)) == folded(sheet.cell(frame.first_job + i, 0));
  }
  const bool has_names = repeats_labels && !looks_like_number(frame.heading(1));
  const bool starts_from = repeats_labels && heading_key(frame.heading(0)).starts_with("from");
  if (says_from_and_to(frame) || starts_from || (has_names && has_no_diagonal))
    sheet.refuse(
        0,
        "the table gives a time from each job to each other job, as changeovers do, and no "
        "model reads such a table; if it does hold each job's time on each machine, give --rows "
        "jobs");
  if (has_names || (has_no_diagonal && size > 2))
    warnings.emplace_back(
        "the table looks like changeovers from job to job, but is read as each job's time on each "
        "machine; if that is right, --rows jobs says so");
}

void check_lost_header(const Frame& frame, std::vector<std::string>& warnings) {
  if (frame.has_header() || frame.rows_were != RowsAre::kJobs || frame.sheet.columns() == 1) return;
  const std::vector<std::string_view> words = split(frame.last_title, " \t");
  if (words.size() < frame.sheet.columns()) return;
  const std::string doubt =
      fmt::format("line {}: {} does not give one heading for each of the {} columns",
                  frame.last_title_line, quote(frame.last_title), frame.sheet.columns());
  const bool names_a_field = std::ranges::any_of(words, [](std::string_view word) {
    return meaning_of(word) >= Meaning::kWeight && meaning_of(word) <= Meaning::kReleaseDate;
  });
  if (names_a_field)
    throw InputError(doubt +
                     "; part the headings with two spaces, or say what the columns are, as in "
                     "--columns job,time,due");
  warnings.push_back(doubt + ", so it is taken for a title; --columns says what the columns are");
}

}  // namespace wright
