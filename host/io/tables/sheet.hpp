// A grid of trimmed cells with no empty row or column, whatever it was read from.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace wright {

// A cheap view: parts and transposes share the cells.
class Sheet {
 public:
  class Builder;

  std::size_t rows() const { return rows_.size(); }
  std::size_t columns() const { return columns_.size(); }
  std::string_view cell(std::size_t row, std::size_t column) const;
  std::size_t filled(std::size_t row) const;
  int line(std::size_t row, std::size_t column = 0) const;
  [[noreturn]] void refuse(std::size_t row, const std::string& fault, std::size_t column = 0) const;
  // The one that is usual in this kind of file.
  char decimal_mark() const { return cells_->decimal_mark; }

  bool is_workbook() const { return cells_->is_workbook; }

  // With the second row's cells appended to the first row's.
  Sheet with_first_rows_joined() const;
  void transpose();
  // Also drops the columns that this leaves empty.
  void drop_rows(const std::function<bool(std::size_t row)>& unwanted);

 private:
  struct Span {
    std::uint32_t start = 0;
    std::uint32_t length = 0;
  };
  struct Cells {
    std::string text;
    std::vector<Span> spans;  // row by row
    std::vector<int> lines;
    std::size_t width = 0;
    char decimal_mark = '.';
    bool is_workbook = false;
  };

  std::shared_ptr<const Cells> cells_;
  std::vector<std::uint32_t> rows_, columns_;
  bool is_transposed_ = false;
};

// Refuses a table as soon as it passes the limits.
class Sheet::Builder {
 public:
  // Rows come in order, each with a line of its own.
  void add(int line, std::size_t column, std::string_view text);
  Sheet finish(char decimal_mark = '.', bool is_workbook = false);

 private:
  struct Placed {
    std::uint32_t row;
    std::uint32_t column;
    Span span;
  };

  Cells cells_;
  std::vector<Placed> placed_;
  std::vector<bool> used_columns_;
};

}  // namespace wright
