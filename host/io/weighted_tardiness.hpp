// OR-Library's weighted tardiness files, which have no header: for each instance n times, n weights
// and n due dates.
#pragma once

#include "host/io/document.hpp"

namespace wright {

// Empty unless the text is such a file.
std::vector<Document> read_weighted_tardiness(std::string_view text);

}  // namespace wright
