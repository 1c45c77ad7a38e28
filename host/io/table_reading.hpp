#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace wright {

// What a table's rows and columns were taken for, so that a result can say it.
struct TableReading {
  using Column = std::pair<std::string, std::string_view>;  // its heading and its role

  std::string_view rows;        // jobs, machines or operations; empty if the input is no table
  std::vector<Column> columns;  // the table's rows, if those are machines
};

}  // namespace wright
