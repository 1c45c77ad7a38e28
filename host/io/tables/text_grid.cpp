#include "host/io/tables/text_grid.hpp"

#include <csv.h>
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "host/io/tables/notation.hpp"
#include "host/io/tables/spaced_text.hpp"
#include "host/io/words.hpp"
#include "wright/wright.hpp"

namespace wright {
namespace {

constexpr std::size_t kSampleBytes = 1 << 16;

// Feeds libcsv a line at a time, to know where each row starts.
class Splitter {
 public:
  using TakeCell = std::function<void(int line, std::size_t column, std::string_view)>;

  Splitter(char delimiter, TakeCell take) : take_(std::move(take)) {
    csv_init(&parser_, 0);
    csv_set_delim(&parser_, delimiter);
    csv_set_space_func(&parser_, [](unsigned char c) -> int { return c == ' '; });
    csv_set_blk_size(&parser_, kSampleBytes);
  }
  Splitter(const Splitter&) = delete;
  Splitter& operator=(const Splitter&) = delete;
  ~Splitter() { csv_free(&parser_); }

  // False if a quote is never closed.
  bool split(std::string_view text, int first_line) {
    for (int line = first_line; !text.empty(); ++line) {
      const std::string_view piece = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
      text.remove_prefix(piece.size());
      if (!in_row_) {
        if (piece.find_first_not_of(" \n") == std::string_view::npos || is_decoration(piece))
          continue;
        row_line_ = line;
        in_row_ = true;
      }
      if (csv_parse(&parser_, piece.data(), piece.size(), end_cell, end_row, this) != piece.size())
        throw InputError(fmt::format("line {}: {}", line, csv_strerror(csv_error(&parser_))));
      if (fault_) std::rethrow_exception(fault_);
    }
    csv_set_opts(&parser_, CSV_STRICT | CSV_STRICT_FINI);  // only now: a stray quote is harmless
    const bool is_closed = csv_fini(&parser_, end_cell, end_row, this) == 0;
    if (fault_) std::rethrow_exception(fault_);
    return is_closed;
  }

  int row_line() const { return row_line_; }

 private:
  // An exception must not pass through the C library.
  static void end_cell(void* bytes, std::size_t length, void* context) {
    auto& self = *static_cast<Splitter*>(context);
    try {
      if (!self.fault_)
        self.take_(self.row_line_, self.column_++, {static_cast<const char*>(bytes), length});
    } catch (...) {
      self.fault_ = std::current_exception();
    }
  }

  static void end_row(int /*terminator*/, void* context) {
    auto& self = *static_cast<Splitter*>(context);
    self.in_row_ = false;
    self.column_ = 0;
  }

  csv_parser parser_{};
  TakeCell take_;
  std::exception_ptr fault_;
  int row_line_ = 1;
  std::size_t column_ = 0;
  bool in_row_ = false;
};

// Of a line such as `A  1,5  2,25`, whose commas mark decimals.
bool has_spaced_numbers(std::string_view line) {
  const std::vector<std::string_view> words = split(line, " \t");
  return std::ranges::count_if(words, looks_like_number) >= 2 &&
         std::ranges::all_of(words, [](std::string_view word) {
           return word.find(',') == std::string_view::npos ||
                  (looks_like_number(word) && !word.ends_with(',') && !word.starts_with(','));
         });
}

// The one that splits most rows, or a space. A comma may also mark decimals, so it wins only by a
// clear margin.
char find_delimiter(std::string_view text) {
  const std::string_view sample = text.substr(0, kSampleBytes);
  std::size_t spaced_rows = 0;
  std::size_t decimal_rows = 0;
  std::size_t labelled_rows = 0;
  const std::vector<std::string_view> lines = split(sample, "\n");
  for (const std::string_view line : lines) {
    const std::vector<std::string_view> words = split(line, " ");
    spaced_rows += words.size() > 1 && std::ranges::any_of(words, looks_like_number) ? 1 : 0;
    decimal_rows += line.find(',') != std::string_view::npos && has_spaced_numbers(line) ? 1 : 0;
    labelled_rows += label_length(line) > 0 ? 1 : 0;
  }
  if (2 * labelled_rows > lines.size()) return ' ';
  char best = ',';
  std::size_t most_rows = 0;
  for (const char delimiter : {'\t', ';', '|', ','}) {
    std::size_t rows = 0;
    Splitter(delimiter, [&](int /*line*/, std::size_t column, std::string_view /*cell*/) {
      rows += column == 1 ? 1 : 0;
    }).split(sample, 1);
    if (delimiter == ',') rows -= std::min(rows, decimal_rows);
    if (2 * rows > 3 * most_rows) std::tie(best, most_rows) = std::tie(delimiter, rows);
  }
  return spaced_rows > most_rows &&
                 2 * spaced_rows >= lines.size() - std::min<std::size_t>(lines.size(), 6) &&
                 (spaced_rows > 1 || lines.size() <= 2)
             ? ' '
             : best;
}

std::string_view without_emphasis(std::string_view cell) {
  cell = trim(cell);
  while (cell.size() > 2 && cell.front() == cell.back() &&
         std::string_view("*`$").find(cell.front()) != std::string_view::npos)
    cell = cell.substr(1, cell.size() - 2);
  return cell;
}

// Columns that were lined up by eye, with one tab or several: no row fills every column, yet all
// rows but titles have equally many cells. The first column must be full, or its gap may be a
// corner.
bool has_runs_of_tabs(const Sheet& sheet) {
  std::size_t cells = 0;
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    if (sheet.filled(row) == sheet.columns() || sheet.cell(row, 0).empty()) return false;
    if (sheet.filled(row) == 1) continue;
    if (cells != 0 && sheet.filled(row) != cells) return false;
    cells = sheet.filled(row);
  }
  return cells > 0;
}

Sheet without_gaps(const Sheet& sheet) {
  Sheet::Builder builder;
  for (std::size_t row = 0; row < sheet.rows(); ++row)
    for (std::size_t column = 0, place = 0; column < sheet.columns(); ++column)
      if (!sheet.cell(row, column).empty())
        builder.add(sheet.line(row), place++, sheet.cell(row, column));
  return builder.finish();
}

}  // namespace

bool is_decoration(std::string_view line) {
  line = trim(line);
  return line.starts_with("```") || line.starts_with("~~~") ||
         (line.find_first_not_of("-=+|:_ ") == std::string_view::npos &&
          line.find_first_of("-=_") != std::string_view::npos && line.size() >= 3);
}

bool is_spaced(std::string_view text) { return find_delimiter(text) == ' '; }

Sheet grid_of_text(std::string_view text) {
  const bool is_declared = lower_case(text.substr(0, 4)) == "sep=" && text.size() > 5 &&
                           text[5] == '\n';  // Excel's habit
  const char delimiter = is_declared ? text[4] : find_delimiter(text);
  if (delimiter == ' ' && !is_declared) return grid_of_spaced_text(text);
  Sheet::Builder builder;
  Splitter splitter(delimiter, [&](int line, std::size_t column, std::string_view cell) {
    builder.add(line, column, delimiter == '|' ? without_emphasis(cell) : cell);
  });
  if (!splitter.split(text.substr(is_declared ? 6 : 0), is_declared ? 2 : 1))
    throw InputError(
        fmt::format("line {}: a quote is opened and never closed", splitter.row_line()));
  Sheet sheet = builder.finish(delimiter == ';' ? ',' : '.');
  return delimiter == '\t' && has_runs_of_tabs(sheet) ? without_gaps(sheet) : sheet;
}

}  // namespace wright
