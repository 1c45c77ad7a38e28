#pragma once

#include <string>
#include <vector>

namespace wright {

// Rows of text; the first is the header.
using Rows = std::vector<std::vector<std::string>>;

// Aligned for a terminal, numbers to the right.
std::string aligned(const Rows&);

}  // namespace wright
