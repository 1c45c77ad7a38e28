// Numbers in cells, with a decimal point or comma and perhaps with thousands separators.
// A time as h:mm is a number too: of minutes in text, and of days in a workbook, which stores it
// so.
#pragma once

#include <optional>

#include "host/io/tables/sheet.hpp"

namespace wright {

bool looks_like_number(std::string_view cell);

class Notation {
 public:
  // Settles from these columns, from `first_row` down, whether a comma or a point marks decimals.
  Notation(const Sheet&, std::size_t first_row, const std::vector<std::size_t>& columns);

  // Nothing if the cell is no number, or could be two different ones.
  std::optional<double> value(std::string_view cell) const;
  // Refuses such a cell, calling it `name`.
  double number(const Sheet&, std::size_t row, std::size_t column, std::string_view name) const;

 private:
  char usual_mark_;
  double seconds_per_unit_;
  bool has_decimal_comma_ = false;
  bool has_decimal_point_ = false;
};

}  // namespace wright
