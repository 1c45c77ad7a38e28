// Rows and columns that sum up the others, known by their label or by their arithmetic.
#pragma once

#include "host/io/tables/frame.hpp"

namespace wright {

void drop_labelled_totals(Frame&, std::vector<std::string>& warnings);

// The first or last of these columns, if it is the sum of the rest by more than chance.
std::optional<std::size_t> find_total_column(const Frame&, const std::vector<std::size_t>& columns);

// Likewise for the first or last row, in the columns of times. With `rows_are_jobs`, only a row
// that lacks its name.
std::optional<std::size_t> find_total_row(const Frame&, const std::vector<std::size_t>& times,
                                          std::optional<std::size_t> names, bool rows_are_jobs,
                                          std::vector<std::string>& warnings);

}  // namespace wright
