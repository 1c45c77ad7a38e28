// Excel workbooks (.xlsx): the cells of one sheet, with the values that formulas last had.
#pragma once

#include "host/io/tables/sheet.hpp"

namespace wright {

bool is_zip_archive(std::string_view bytes);

// `wanted` is a sheet's name, its number from 1, or empty for the first that holds a table.
Sheet grid_of_workbook(std::string_view bytes, const std::string& wanted,
                       std::vector<std::string>& warnings);

}  // namespace wright
