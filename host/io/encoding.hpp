#pragma once

#include <string>
#include <string_view>

namespace wright {

// Text as people save it (UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or a code
// page; any line ends) as UTF-8 with LF. Refuses what is not text.
std::string decode_text(std::string_view bytes);

}  // namespace wright
