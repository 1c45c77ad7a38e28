#include "host/io/tables/sheet.hpp"

#include <fmt/core.h>

#include <numeric>

#include "host/io/files.hpp"
#include "host/io/words.hpp"

namespace wright {
namespace {

constexpr std::size_t kMostCells = 8'000'000;

void require_few_cells(std::size_t count) {
  if (count > kMostCells)
    throw InputError(
        fmt::format("the table has over {} cells, the most allowed", with_commas(kMostCells)));
}

}  // namespace

std::string_view Sheet::cell(std::size_t row, std::size_t column) const {
  const Span span = cells_->spans[is_transposed_ ? columns_[column] * cells_->width + rows_[row]
                                                 : rows_[row] * cells_->width + columns_[column]];
  return {cells_->text.data() + span.start, span.length};
}

std::size_t Sheet::filled(std::size_t row) const {
  std::size_t count = 0;
  for (std::size_t column = 0; column < columns(); ++column)
    count += cell(row, column).empty() ? 0 : 1;
  return count;
}

int Sheet::line(std::size_t row, std::size_t column) const {
  return cells_->lines[is_transposed_ ? columns_[column] : rows_[row]];
}

void Sheet::refuse(std::size_t row, const std::string& fault, std::size_t column) const {
  throw InputError(fmt::format("line {}: {}", line(row, column), fault));
}

Sheet Sheet::with_first_rows_joined() const {
  Builder builder;
  for (std::size_t column = 0; column < columns(); ++column)
    builder.add(line(0), column, fmt::format("{} {}", cell(0, column), cell(1, column)));
  for (std::size_t row = 2; row < rows(); ++row)
    for (std::size_t column = 0; column < columns(); ++column)
      builder.add(line(row), column, cell(row, column));
  return builder.finish(decimal_mark(), is_workbook());
}

void Sheet::transpose() {
  rows_.swap(columns_);
  is_transposed_ = !is_transposed_;
}

void Sheet::drop_rows(const std::function<bool(std::size_t)>& unwanted) {
  std::vector<std::uint32_t> kept;
  for (std::size_t row = 0; row < rows(); ++row)
    if (!unwanted(row)) kept.push_back(rows_[row]);
  if (kept.empty()) refuse(0, "the table has no row of values");
  rows_ = std::move(kept);
  kept = {};
  for (std::size_t column = 0; column < columns(); ++column) {
    std::size_t row = 0;
    while (row < rows() && cell(row, column).empty()) ++row;
    if (row < rows()) kept.push_back(columns_[column]);
  }
  columns_ = std::move(kept);
}

void Sheet::Builder::add(int line, std::size_t column, std::string_view text) {
  require_few_cells(std::max(column, placed_.size()) + 1);
  text = trim(text);
  if (text.empty()) return;
  if (cells_.text.size() + text.size() > 3 * kLargestInputBytes)
    throw InputError(fmt::format("the table has over {} MiB of text, the most allowed",
                                 3 * kLargestInputBytes >> 20));
  if (cells_.lines.empty() || cells_.lines.back() != line) cells_.lines.push_back(line);
  if (column >= used_columns_.size()) used_columns_.resize(column + 1);
  used_columns_[column] = true;
  const auto narrow = [](std::size_t count) { return static_cast<std::uint32_t>(count); };
  placed_.push_back({narrow(cells_.lines.size() - 1),
                     narrow(column),
                     {narrow(cells_.text.size()), narrow(text.size())}});
  cells_.text += text;
}

Sheet Sheet::Builder::finish(char decimal_mark, bool is_workbook) {
  if (placed_.empty()) throw InputError("it is empty");
  std::vector<std::uint32_t> new_column;
  for (const bool is_used : used_columns_) {
    new_column.push_back(cells_.width);
    cells_.width += is_used ? 1 : 0;
  }
  require_few_cells(cells_.width * cells_.lines.size());
  cells_.spans.resize(cells_.width * cells_.lines.size());
  for (const auto& [row, column, span] : placed_)
    cells_.spans[row * cells_.width + new_column[column]] = span;
  cells_.decimal_mark = decimal_mark;
  cells_.is_workbook = is_workbook;
  Sheet sheet;
  sheet.rows_.resize(cells_.lines.size());
  sheet.columns_.resize(cells_.width);
  std::iota(sheet.rows_.begin(), sheet.rows_.end(), 0);
  std::iota(sheet.columns_.begin(), sheet.columns_.end(), 0);
  sheet.cells_ = std::make_shared<Cells>(std::move(cells_));
  return sheet;
}

}  // namespace wright
