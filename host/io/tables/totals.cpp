#include "host/io/tables/totals.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "host/io/tables/headings.hpp"
#include "host/io/tables/notation.hpp"
#include "host/io/words.hpp"

namespace wright {
namespace {

// Decimals are often saved as they were shown, so their sum may be off in the last digit.
class Sum {
 public:
  void add(std::optional<double> term) {
    value_ += term.value_or(NAN);
    has_decimals_ |= value_ != std::floor(value_);
  }
  bool is(double total) const {
    return std::abs(total - value_) <= (has_decimals_ ? 2e-3 : 0) * total;
  }
  bool is_below(double total) const { return value_ <= 1.01 * total; }

 private:
  double value_ = 0;
  bool has_decimals_ = false;
};

// That so many sums of so many terms each should all agree.
bool is_past_chance(std::size_t sums, std::size_t terms) {
  return terms >= 2 && (sums * terms >= 6 || terms >= 4);
}

// As `J5` and `J6`, `D` and `E`, or two numbers.
bool are_of_a_series(std::string_view name, std::string_view other) {
  if (name.empty() || other.empty()) return false;
  return (!stem_of(name).empty() && stem_of(name) == stem_of(other)) ||
         (name.size() == 1 && other.size() == 1) ||
         (looks_like_number(name) && looks_like_number(other));
}

std::string place_of(const Frame& frame, std::size_t row) {
  return frame.rows_were == RowsAre::kJobs ? fmt::format("line {}", frame.sheet.line(row))
                                           : fmt::format("column {}", row + 1);
}

}  // namespace

void drop_labelled_totals(Frame& frame, std::vector<std::string>& warnings) {
  const Sheet sheet = frame.sheet;
  frame.sheet.drop_rows([&](std::size_t row) {
    // In a long table only the ends are worth the time.
    if (row < frame.first_job || (row > 5000 && row + 20 < sheet.rows())) return false;
    std::size_t column = 0;
    while (sheet.cell(row, column).empty() && column + 1 < sheet.columns()) ++column;
    const std::string_view label = sheet.cell(row, column);
    if (meaning_of(label) != Meaning::kSummary) return false;
    warnings.push_back(fmt::format("{}: {} has no effect: it sums up the jobs",
                                   place_of(frame, row), quote(label)));
    return true;
  });
  if (frame.jobs() == 0)
    sheet.refuse(0, "no job follows; the table needs a row of times for each job");
}

std::optional<std::size_t> find_total_column(const Frame& frame,
                                             const std::vector<std::size_t>& columns) {
  if (columns.size() < 3) return std::nullopt;
  const Notation notation(frame.sheet, frame.first_job, columns);
  for (const std::size_t total : {columns.back(), columns.front()}) {
    const bool lacks_heading = frame.has_header() && frame.heading(total).empty();
    if ((!lacks_heading && !is_past_chance(frame.jobs(), columns.size() - 1)) ||
        are_of_a_series(frame.heading(total), frame.heading(columns[1])))
      continue;
    bool adds_up = true;
    bool has_values = false;
    for (std::size_t row = frame.first_job; adds_up && row < frame.sheet.rows(); ++row) {
      Sum sum;
      for (const std::size_t column : columns)
        if (column != total) sum.add(notation.value(frame.sheet.cell(row, column)));
      const std::optional<double> value = notation.value(frame.sheet.cell(row, total));
      adds_up = value ? sum.is(*value)
                      : row + 1 == frame.sheet.rows();  // below it may be a row of totals
      has_values |= value > 0;
    }
    if (adds_up && has_values) return total;
  }
  return std::nullopt;
}

std::optional<std::size_t> find_total_row(const Frame& frame, const std::vector<std::size_t>& times,
                                          std::optional<std::size_t> names, bool rows_are_jobs,
                                          std::vector<std::string>& warnings) {
  const Sheet& sheet = frame.sheet;
  if (frame.jobs() < 3) return std::nullopt;
  const Notation notation(sheet, frame.first_job, times);
  for (const std::size_t total : {sheet.rows() - 1, frame.first_job}) {
    bool has_values = false;
    const bool adds_up = std::ranges::all_of(times, [&](std::size_t column) {
      const double value = notation.value(sheet.cell(total, column)).value_or(NAN);
      has_values |= value > 0;
      Sum sum;
      for (std::size_t row = frame.first_job; row < sheet.rows() && sum.is_below(value); ++row)
        if (row != total) sum.add(notation.value(sheet.cell(row, column)));
      return sum.is(value);
    });
    if (!adds_up || !has_values) continue;
    const bool lacks_name = names && sheet.cell(total, *names).empty();
    if (!lacks_name && (rows_are_jobs || !is_past_chance(times.size(), frame.jobs() - 1))) continue;
    const bool is_job = names && are_of_a_series(sheet.cell(total, *names),
                                                 sheet.cell(frame.first_job + 1, *names));
    warnings.push_back(fmt::format("{} is the sum of the other jobs, {}", place_of(frame, total),
                                   is_job
                                       ? "but it is named like a job, so it is taken for one"
                                       : "so it has no effect; if it is a job, give --rows jobs"));
    if (!is_job) return total;
  }
  return std::nullopt;
}

}  // namespace wright
