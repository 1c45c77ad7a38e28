// Tables whose cells stand apart by spaces, where a name may hold a space too.
#pragma once

#include "host/io/tables/sheet.hpp"

namespace wright {

Sheet grid_of_spaced_text(std::string_view text);
// Of `M1:` at the start of a line that goes on with numbers alone; else 0.
std::size_t label_length(std::string_view line);

}  // namespace wright
