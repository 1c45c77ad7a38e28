#pragma once

#include "host/io/field.hpp"

namespace wright {

// Refuses broken text, deep nesting and repeated fields with an InputError.
Json parse_json(std::string_view text);
// One value, the items of a list, or one value on each line.
std::vector<Json> parse_json_values(std::string_view text);
// On one line. Bytes that are not UTF-8, as in some file names, become U+FFFD.
std::string dump_json(const Json&);

}  // namespace wright
