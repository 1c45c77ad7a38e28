#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace wright {

// What a table's rows and columns were taken for, so that a result can say it.
struct TableReading {
  struct Column {
    std::string heading;
    std::string_view role;
  };

  std::string_view rows;        // jobs, machines or operations
  std::vector<Column> columns;  // the table's rows, if those are machines
};

}  // namespace wright
