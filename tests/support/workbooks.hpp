#pragma once

#include <string>
#include <string_view>

namespace wright::test {

// An .xlsx file. `parts` has the XML of two sheets, the shared texts and the styles, parted by
// line ends. The sheets are called First and Second.
std::string workbook_of(std::string_view parts);

}  // namespace wright::test
