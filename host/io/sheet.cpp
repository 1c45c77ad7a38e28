#include "host/io/sheet.hpp"

#include <csv.h>
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "host/io/words.hpp"
#include "wright/wright.hpp"

namespace wright {
namespace {

constexpr std::size_t kMostCells = 5'000'000;

// Feeds libcsv a line at a time, to know where each row starts.
class Splitter {
 public:
  explicit Splitter(char delimiter) {
    csv_init(&parser_, 0);
    csv_set_delim(&parser_, delimiter);
    csv_set_space_func(&parser_, [](unsigned char c) -> int { return c == ' '; });
  }
  Splitter(const Splitter&) = delete;
  Splitter& operator=(const Splitter&) = delete;
  ~Splitter() { csv_free(&parser_); }

  // False if a quote is never closed.
  bool split(std::string_view text, int first_line) {
    for (line_ = first_line; !text.empty(); ++line_) {
      const std::size_t length = std::min(text.find('\n'), text.size() - 1) + 1;
      if (!in_row_) open_row = {line_, {}};
      in_row_ =
          in_row_ || text.substr(0, length).find_first_not_of(" \n") != std::string_view::npos;
      csv_parse(&parser_, text.data(), length, end_cell, end_row, this);
      if (cells_ > kMostCells)
        throw InputError(fmt::format("the table has over {} cells, the most allowed", kMostCells));
      text.remove_prefix(length);
    }
    csv_set_opts(&parser_, CSV_STRICT | CSV_STRICT_FINI);  // only now: a stray quote is harmless
    return csv_fini(&parser_, end_cell, end_row, this) == 0;
  }

  std::vector<Sheet::Row> rows;
  Sheet::Row open_row{};

 private:
  static void end_cell(void* bytes, std::size_t length, void* context) {
    auto& self = *static_cast<Splitter*>(context);
    if (++self.cells_ <= kMostCells)
      self.open_row.cells.emplace_back(trim({static_cast<const char*>(bytes), length}));
  }

  static void end_row(int /*terminator*/, void* context) {
    auto& self = *static_cast<Splitter*>(context);
    if (self.open_row.filled() > 0) self.rows.push_back(std::move(self.open_row));
    self.in_row_ = false;
  }

  csv_parser parser_{};
  int line_ = 1;
  bool in_row_ = false;
  std::size_t cells_ = 0;
};

// The one that splits most rows. A comma may also mark decimals, so it wins only by a clear margin.
char find_delimiter(std::string_view text) {
  char best = ',';
  std::size_t most_rows = 0;
  for (const char delimiter : {'\t', ';', '|', ','}) {
    Splitter splitter(delimiter);
    splitter.split(text.substr(0, 1 << 16), 1);
    const std::size_t rows = std::ranges::count_if(
        splitter.rows, [](const Sheet::Row& row) { return row.cells.size() > 1; });
    if (2 * rows > 3 * most_rows) std::tie(best, most_rows) = std::tie(delimiter, rows);
  }
  return best;
}

void square_off(std::vector<Sheet::Row>& rows) {
  std::set<std::size_t> used;
  for (const Sheet::Row& row : rows)
    for (std::size_t column = 0; column < row.cells.size(); ++column)
      if (!row.cells[column].empty()) used.insert(column);
  if (used.size() * rows.size() > kMostCells)
    throw InputError(fmt::format("the table has over {} cells, the most allowed", kMostCells));
  for (Sheet::Row& row : rows) {
    std::vector<std::string> cells;
    for (const std::size_t column : used)
      cells.push_back(column < row.cells.size() ? std::move(row.cells[column]) : "");
    row.cells = std::move(cells);
  }
}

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
    if (cell.find_first_not_of("0123456789") == std::string_view::npos) {
      with_point = with_comma = parse_decimal(cell);
    } else {
      with_point = read_with(plain_digits(cell), '.');
      with_comma = read_with(plain_digits(cell), ',');
    }
  }
};

}  // namespace

void Sheet::Row::refuse(const std::string& fault) const {
  throw InputError(fmt::format("line {}: {}", line, fault));
}

std::size_t Sheet::Row::filled() const {
  return std::ranges::count_if(cells, [](const std::string& cell) { return !cell.empty(); });
}

Sheet::Sheet(std::string_view text) {
  const bool is_declared = lower_case(text.substr(0, 4)) == "sep=" && text.size() > 5 &&
                           text[5] == '\n';  // Excel's habit
  delimiter_ = is_declared ? text[4] : find_delimiter(text);
  Splitter splitter(delimiter_);
  if (!splitter.split(text.substr(is_declared ? 6 : 0), is_declared ? 2 : 1))
    splitter.open_row.refuse("a quote is opened and never closed");
  rows_ = std::move(splitter.rows);
  if (rows_.empty()) throw InputError("it is empty");
  square_off(rows_);
}

bool Sheet::looks_like_number(std::string_view cell) {
  const Readings readings(cell);
  return readings.with_point || readings.with_comma;
}

void Sheet::learn_notation(std::size_t first_row, const std::vector<std::size_t>& columns) {
  for (std::size_t row = first_row; row < rows_.size(); ++row) {
    for (const std::size_t column : columns) {
      const Readings readings(rows_[row].cells[column]);
      has_decimal_point_ |= readings.with_point && !readings.with_comma;
      has_decimal_comma_ |= readings.with_comma && !readings.with_point;
    }
  }
}

double Sheet::number(const Row& row, std::size_t column, std::string_view heading) const {
  const std::string& cell = row.cells[column];
  const auto [with_point, with_comma] = Readings(cell);
  if (!with_point && !with_comma)
    row.refuse(fmt::format("{} is {}; it must be a number", heading,
                           cell.empty() ? "empty" : quote(cell)));
  if (!with_point || !with_comma || with_point == with_comma)
    return with_point ? *with_point : *with_comma;
  if (has_decimal_point_ != has_decimal_comma_)
    return has_decimal_point_ ? *with_point : *with_comma;
  // With no other cell to go by, the mark that is usual with this delimiter is a decimal one.
  const char usual_mark = delimiter_ == ';' ? ',' : '.';
  if (!has_decimal_point_ && cell.find(usual_mark) != std::string::npos)
    return usual_mark == '.' ? *with_point : *with_comma;
  row.refuse(
      fmt::format("{} is {}, which could be {} or {}; write it with no thousands separator, or "
                  "with a fourth decimal",
                  heading, quote(cell), *with_point, *with_comma));
}

std::string heading_key(std::string_view heading) {
  std::string key = lower_case(heading.substr(0, heading.find_first_of("([")));  // without a unit
  std::erase_if(key, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); });
  return key;
}

}  // namespace wright
