// The format that an output file's name asks for.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <vector>

namespace wright {

enum class Format : std::uint8_t { kText, kJson, kCsv, kTsv, kXlsx, kLatex, kHtml, kSvg };

// The format of the name's extension, else `asked`, else the first one offered. A name such as
// out.txt asks for none. Refuses a format that is not offered, or that contradicts `asked`.
Format format_for(const std::filesystem::path&, const std::vector<Format>& offered,
                  std::optional<Format> asked = {});

}  // namespace wright
