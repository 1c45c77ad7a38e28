// Small helpers for users' text.
#pragma once

#include <functional>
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

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
// Of words with single spaces between them.
bool is_one_of(std::string_view word, std::string_view words);
std::string lower_case(std::string_view text);
// In lower case in every alphabet, and with no accents on Latin letters.
std::string folded(std::string_view utf8);
// Also of no-break and zero-width spaces.
std::string_view trim(std::string_view text);
// At any of the separators, leaving out empty pieces.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);
// Each line that is not empty, trimmed, with its number from 1. Refuses one past this length.
inline constexpr std::size_t kLongestLine = 16 << 20;
void for_each_line(std::string_view text, const std::function<void(int, std::string_view)>&);
std::string replaced(std::string_view text, std::string_view old_piece, std::string_view new_piece);
// A finite number in C's notation, and nothing else.
std::optional<double> parse_decimal(std::string_view text);
// "1,234,567"
std::string with_commas(unsigned long long number);

}  // namespace wright
