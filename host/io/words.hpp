// Small helpers for users' text.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace wright {

// With control characters replaced, so that a terminal shows them and does not obey them.
std::string printable(std::string_view text);
std::size_t characters(std::string_view utf8);
// At most that many characters, the last of them an ellipsis if it was cut.
std::string shortened(std::string_view utf8, std::size_t most);
// In quotes, printable, and cut if long.
std::string quote(std::string_view text);
// " (did you mean x?)" if one of the known words is close, else nothing.
std::string did_you_mean(std::string_view word, std::span<const std::string_view> known);

std::string lower_case(std::string_view text);
// Also of no-break and zero-width spaces.
std::string_view trim(std::string_view text);
// At any of the separators, leaving out empty pieces.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);
std::string replaced(std::string_view text, std::string_view old_piece, std::string_view new_piece);
// A finite number in C's notation, and nothing else.
std::optional<double> parse_decimal(std::string_view text);
// "1,234,567"
std::string with_commas(unsigned long long number);

}  // namespace wright
