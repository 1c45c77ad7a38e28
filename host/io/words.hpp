// Users' words in messages.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace wright {

// With control characters replaced, so that a terminal shows them and does not obey them.
std::string printable(std::string_view text);
// In quotes, printable, and cut if long.
std::string quote(std::string_view text);
// " (did you mean x?)" if one of the known words is close, else nothing.
std::string did_you_mean(std::string_view word, std::span<const std::string_view> known);

std::string lower_case(std::string_view text);
// "1,234,567"
std::string with_commas(unsigned long long number);

}  // namespace wright
