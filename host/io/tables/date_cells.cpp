#include "host/io/tables/date_cells.hpp"

#include <algorithm>

#include "host/io/tables/notation.hpp"
#include "host/io/words.hpp"

namespace wright {
namespace {

constexpr std::string_view kNumberCharacters = "0123456789.,+-";

std::string_view word_in(std::string_view cell) {
  const std::string_view number = without_word(cell);
  if (!looks_like_number(number)) return {};
  if (cell.starts_with(number)) return trim(cell.substr(number.size()));
  return cell.ends_with(number) ? trim(cell.substr(0, cell.size() - number.size())) : "";
}

// `Day` and `days` are one word.
std::string singular(std::string_view word) {
  return folded(word.size() > 1 && word.ends_with('s') ? word.substr(0, word.size() - 1) : word);
}

bool is_calendar_day(std::string_view cell) {
  if (cell.size() != 8 || !std::ranges::all_of(cell, is_digit)) return false;
  const auto within = [&](std::size_t at, std::string_view low, std::string_view high) {
    return cell.substr(at, low.size()) >= low && cell.substr(at, low.size()) <= high;
  };
  const auto is_year = [&](std::size_t at) { return within(at, "1970", "2199"); };
  const auto are_month_and_day = [&](std::size_t month, std::size_t day) {
    return within(month, "01", "12") && within(day, "01", "31");
  };
  return (is_year(0) && are_month_and_day(4, 6)) ||
         (is_year(4) && (are_month_and_day(0, 2) || are_month_and_day(2, 0)));
}

}  // namespace

std::string_view without_word(std::string_view cell) {
  const std::size_t digit = cell.find_first_of("0123456789");
  if (digit == std::string_view::npos) return cell;
  const bool is_negative =
      digit > 0 && cell[digit - 1] == '-' && (digit == 1 || cell[digit - 2] == ' ');
  const std::size_t first = is_negative ? digit - 1 : digit;
  return cell.substr(first, cell.find_first_not_of(kNumberCharacters, first) - first);
}

std::string_view common_word(const std::vector<std::string_view>& cells) {
  std::string_view word;
  for (const std::string_view cell : cells) {
    if (is_blank_date(cell)) continue;
    const std::string_view own = word_in(cell);
    if (own.empty() || std::ranges::any_of(own, is_digit) ||
        (!word.empty() && singular(own) != singular(word)))
      return {};
    if (word.empty()) word = own;
  }
  const bool is_calendar =
      is_one_of(folded(word).substr(0, 3),
                "jan feb mar apr may mai jun jul aug sep oct okt nov dec dez am pm th");
  return is_calendar ? "" : word;
}

bool are_calendar_digits(const std::vector<std::string_view>& cells) {
  return std::ranges::any_of(cells, is_calendar_day) &&
         std::ranges::all_of(cells, [](std::string_view cell) {
           return is_blank_date(cell) || is_calendar_day(cell);
         });
}

bool is_blank_date(std::string_view cell) {
  return cell.empty() || (!is_digit(cell[0]) && is_one_of(lower_case(cell), "- – — n/a na none"));
}

}  // namespace wright
