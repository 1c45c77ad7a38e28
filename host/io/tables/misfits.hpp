// Tables that could be read as a shop's times, but probably are something else.
#pragma once

#include "host/io/tables/frame.hpp"

namespace wright {

// A From/To matrix. It gets a warning if only its shape suggests that.
void refuse_changeover_matrix(const Frame&, std::vector<std::string>& warnings);
// A table with no header, below a title that may have been meant as one.
void check_lost_header(const Frame&, std::vector<std::string>& warnings);

}  // namespace wright
