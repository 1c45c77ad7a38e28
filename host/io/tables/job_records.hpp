// JSON that lists jobs as records, such as [{"id": 1, "duration": 5, "due": 12}, ...].
#pragma once

#include "host/io/tables/job_table.hpp"

namespace wright {

// Reads the records as a table whose headings are their keys. They are the values themselves, or
// the one list of objects in a single value. Nothing if the values are instances.
std::optional<Document> read_job_records(const std::vector<Json>& values, const TableHints&);

}  // namespace wright
