// The instance that a table describes: docs/formats.md.
#pragma once

#include "host/io/document.hpp"
#include "host/io/tables/frame.hpp"

namespace wright {

// What the user has said; the rest is read from the table.
struct TableHints {
  std::string model = {};
  bool names_objective = false;
  std::string columns = {};
  std::optional<RowsAre> rows = {};
  bool is_spaced = false;  // a bare matrix in such a file may lie either way
};

Document read_job_table(Sheet, const TableHints&);

}  // namespace wright
