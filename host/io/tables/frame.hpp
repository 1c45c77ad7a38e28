// Finds the table within a grid: its header, and which way round it lies.
#pragma once

#include <optional>

#include "host/io/tables/sheet.hpp"

namespace wright {

enum class RowsAre : std::uint8_t { kJobs, kMachines };

// With no titles or footnotes, and turned so that each row below the header is a job.
struct Frame {
  Sheet sheet;
  std::size_t first_job = 0;  // 1 under a header
  RowsAre rows_were = RowsAre::kJobs;
  bool is_way_known = false;      // from the user, or from a count of the jobs
  bool names_jobs_first = false;  // the header, before it was turned
  std::string last_title = {};    // the line above the table, if there is one
  int last_title_line = 0;

  bool has_header() const { return first_job > 0; }
  std::size_t jobs() const { return sheet.rows() - first_job; }
  std::string_view heading(std::size_t column) const {
    return has_header() ? sheet.cell(0, column) : "";
  }
  // Its heading in quotes, or its number.
  std::string column_name(std::size_t column) const;
  // The first few hundred cells below the header.
  std::vector<std::string_view> sample(std::size_t column) const;
};

Frame find_frame(Sheet, std::optional<RowsAre> told, std::vector<std::string>& warnings);

// Whether the cells are `first`, the next whole number, and so on.
bool counts_from(double first, const std::vector<std::string_view>& cells);

}  // namespace wright
