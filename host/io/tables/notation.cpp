#include "host/io/tables/notation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/io/clock_text.hpp"
#include "host/io/words.hpp"

namespace wright {
namespace {

// With every kind of space or apostrophe between thousands as a plain space, and a plain minus.
std::string plain_digits(std::string_view cell) {
  std::string text(cell);
  for (const char* mark : {"\u00A0", "\u202F", "\u2009", "\u2019", "'"})
    text = replaced(text, mark, " ");
  return replaced(text, "\u2212", "-");
}

// Reads it with this decimal mark; the other mark and spaces may only separate thousands.
std::optional<double> read_with(std::string_view text, char decimal_mark) {
  const std::size_t whole_end =
      std::min(text.find_first_of(decimal_mark == ',' ? ",eE" : ".eE"), text.size());
  const std::string_view separators = decimal_mark == ',' ? ". " : ", ";
  std::string number;
  const std::size_t first_digit = text.find_first_not_of("+-");
  const bool grouped =
      text.substr(0, whole_end).find_first_of(separators) != std::string_view::npos;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool is_separator = i < whole_end && separators.find(text[i]) != std::string_view::npos;
    if (grouped && i >= first_digit && i < whole_end) {
      if (is_separator != ((whole_end - i) % 4 == 0) ||
          (i == first_digit && (is_separator || text[i] == '0')))
        return std::nullopt;
    }
    if (i > whole_end && text[i] == '.') return std::nullopt;
    if (!is_separator) number += text[i] == decimal_mark ? '.' : text[i];
  }
  return parse_decimal(number);
}

struct Readings {
  std::optional<double> with_point;
  std::optional<double> with_comma;

  explicit Readings(std::string_view cell) {
    if (cell.empty() || (cell[0] >= 'A' && cell[0] <= 'z')) return;
    if (std::ranges::all_of(cell, is_digit)) {
      with_point = with_comma = parse_decimal(cell);
    } else if (std::ranges::all_of(cell, [](char c) { return is_digit(c) || c == '.'; })) {
      with_point = parse_decimal(cell);
      if (cell.size() > 4 && cell[cell.size() - 4] == '.') with_comma = read_with(cell, ',');
    } else {
      with_point = read_with(plain_digits(cell), '.');
      with_comma = read_with(plain_digits(cell), ',');
    }
  }
};

}  // namespace

bool looks_like_number(std::string_view cell) {
  const Readings readings(cell);
  return readings.with_point || readings.with_comma || parse_clock(cell);
}

Notation::Notation(const Sheet& sheet, std::size_t first_row,
                   const std::vector<std::size_t>& columns)
    : usual_mark_(sheet.decimal_mark()),
      seconds_per_unit_(sheet.is_workbook() ? kSecondsInDay : kSecondsInMinute) {
  for (std::size_t row = first_row; row < sheet.rows(); ++row) {
    for (const std::size_t column : columns) {
      if (std::ranges::all_of(sheet.cell(row, column), is_digit)) continue;
      const Readings readings(sheet.cell(row, column));
      has_decimal_point_ |= readings.with_point && !readings.with_comma;
      has_decimal_comma_ |= readings.with_comma && !readings.with_point;
    }
  }
}

std::optional<double> Notation::value(std::string_view cell) const {
  const auto [with_point, with_comma] = Readings(cell);
  if (!with_point && !with_comma)
    if (const std::optional<double> seconds = parse_clock(cell))
      return *seconds / seconds_per_unit_;
  if (!with_point || !with_comma || with_point == with_comma)
    return with_point ? with_point : with_comma;
  if (has_decimal_point_ != has_decimal_comma_) return has_decimal_point_ ? with_point : with_comma;
  // With no other cell to go by, the mark that is usual in such a file is a decimal one.
  if (!has_decimal_point_ && cell.find(usual_mark_) != std::string_view::npos)
    return usual_mark_ == '.' ? with_point : with_comma;
  return std::nullopt;
}

double Notation::number(const Sheet& sheet, std::size_t row, std::size_t column,
                        std::string_view name) const {
  const std::string_view cell = sheet.cell(row, column);
  if (const std::optional<double> known = value(cell)) return *known;
  const auto [with_point, with_comma] = Readings(cell);
  sheet.refuse(
      row,
      with_point && with_comma
          ? fmt::format("{} is {}, which could be {} or {}; write it with no thousands separator, "
                        "or with a fourth decimal",
                        name, quote(cell), *with_point, *with_comma)
          : fmt::format("{} is {}; it must be a number{}", name,
                        cell.empty() ? "empty" : quote(cell),
                        cell.starts_with('=') ? ", so let a spreadsheet compute and save it" : ""),
      column);
}

}  // namespace wright
