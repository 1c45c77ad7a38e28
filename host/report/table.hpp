#pragma once

#include <string>
#include <vector>

namespace wright {

// Rows of text; the first is the header.
using Rows = std::vector<std::vector<std::string>>;

// Aligned for a terminal, numbers to the right.
std::string aligned(const Rows&);

// One CSV cell that a spreadsheet shows as text and never runs as a formula.
std::string csv_text(std::string_view text);

}  // namespace wright
