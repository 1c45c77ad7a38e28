// A table of values, for spreadsheets and papers. Users' text stays text in every format.
#pragma once

#include <nlohmann/json.hpp>

#include "host/io/field.hpp"
#include "host/io/file_format.hpp"
#include "host/report/table.hpp"

namespace wright {

struct DataTable {
  std::string name;  // of its sheet in a workbook
  std::vector<std::string> columns = {};
  std::vector<std::vector<Json>> rows = {};  // a row may lack its last cells
  std::size_t labels = 0;  // so many leading columns name the row, and are never rounded

  // Puts each member under its key. A new key adds a column.
  void add(const Json& object);
  // With numbers rounded for reading.
  Rows as_text() const;
};

// As text, CSV, TSV, LaTeX or a workbook. Only a workbook holds more than the first table.
std::string table_file(const std::vector<DataTable>&, Format);
std::string workbook_file(const std::vector<DataTable>&);

}  // namespace wright
