// The flow-shop files of the literature: docs/formats.md.
#pragma once

#include "host/io/document.hpp"

namespace wright {

enum class Layout : std::uint8_t { kDetect, kMachineRows, kJobRows, kPairs };

// Whether the text has the words or the `jobs machines` line of such a file.
bool looks_like_benchmark(std::string_view text);
std::vector<Document> read_benchmarks(std::string_view text, Layout);

}  // namespace wright
