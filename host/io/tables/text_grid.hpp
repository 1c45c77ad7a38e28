// Finds the cells in text: delimited, aligned with spaces, or in Markdown.
#pragma once

#include "host/io/tables/sheet.hpp"

namespace wright {

Sheet grid_of_text(std::string_view text);
// Whether spaces part its cells, and no delimiter.
bool is_spaced(std::string_view text);

// A Markdown code fence, or a rule of dashes between rows.
bool is_decoration(std::string_view line);

}  // namespace wright
