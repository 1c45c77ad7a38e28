// Delimited text as spreadsheets save it, as rows of trimmed cells.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace wright {

class Sheet {
 public:
  struct Row {
    int line;
    std::vector<std::string> cells;  // as many in every row

    [[noreturn]] void refuse(const std::string& fault) const;
    std::size_t filled() const;
  };

  // Finds the delimiter, and drops empty rows and columns.
  explicit Sheet(std::string_view text);

  const std::vector<Row>& rows() const { return rows_; }
  static bool looks_like_number(std::string_view cell);
  // Settles from these cells whether a comma or a point marks decimals.
  void learn_notation(std::size_t first_row, const std::vector<std::size_t>& columns);
  // Refuses a cell that is no number, or could be two different ones.
  double number(const Row&, std::size_t column, std::string_view heading) const;

 private:
  char delimiter_ = ',';
  bool has_decimal_comma_ = false;
  bool has_decimal_point_ = false;
  std::vector<Row> rows_;
};

// Lower case with only letters and digits, so that "Due Date" matches "due_date".
std::string heading_key(std::string_view heading);

}  // namespace wright
