// Results as tables, for spreadsheets and papers.
#pragma once

#include "host/report/data_table.hpp"

namespace wright {

class ResultTables {
 public:
  explicit ResultTables(bool summary_only) : summary_only_(summary_only) {}

  // Takes a result or an evaluation in the form that --json writes. A list's count comes apart,
  // with all its digits.
  void add(const Json& result, const std::string& count = "");
  bool empty() const { return summary_.rows.empty(); }
  std::string file(Format) const;

 private:
  void add_schedule(const Json& result);

  bool summary_only_;
  DataTable solutions_{"Solutions"};  // a row for each one listed
  DataTable schedule_{"Schedule"};    // a row for each operation
  DataTable summary_{"Summary"};      // a row for each instance
};

// One result, given as JSON, in any format but text.
std::string result_file(const std::string& json, Format, const std::string& count = "");

}  // namespace wright
