// Due and release dates that are not plain numbers.
#pragma once

#include <string_view>
#include <vector>

namespace wright {

// The word that stands beside the number in every filled cell, as in `Day 8` or `8 days`. Empty if
// there is none, or if it is a month.
std::string_view common_word(const std::vector<std::string_view>& cells);
// `8` for `Day 8`.
std::string_view without_word(std::string_view cell);

// Whether every filled cell is a day of the calendar in eight digits, as in 20270107 or 07012027.
bool are_calendar_digits(const std::vector<std::string_view>& cells);
// Whether a due date's cell says that there is none.
bool is_blank_date(std::string_view cell);

}  // namespace wright
