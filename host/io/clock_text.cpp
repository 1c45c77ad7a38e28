#include "host/io/clock_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "host/io/words.hpp"

namespace wright {

std::optional<double> parse_clock(std::string_view text) {
  if (text.find(':') == std::string_view::npos || text.size() > 60) return std::nullopt;
  const double sign = text.starts_with('-') ? -1 : 1;
  if (sign < 0) text.remove_prefix(1);
  const std::vector<std::string_view> parts = split(text, ":");
  if (parts.size() > 3 || std::ranges::count(text, ':') + 1 != std::ssize(parts))
    return std::nullopt;
  double seconds = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const std::string_view whole = i == 2 ? parts[i].substr(0, parts[i].find('.')) : parts[i];
    const std::optional<double> value = parse_decimal(parts[i]);
    if (!value || !std::ranges::all_of(whole, is_digit) ||
        (i > 0 && (whole.size() != 2 || *value >= 60)))
      return std::nullopt;
    seconds = 60 * seconds + *value;
  }
  return sign * seconds * (parts.size() == 2 ? 60 : 1);
}

std::string clock_text(double seconds) {
  const double whole = std::round(std::abs(seconds));
  const std::string text =
      fmt::format("{}{:.0f}:{:02.0f}", seconds < 0 && whole > 0 ? "-" : "",
                  std::floor(whole / 3600), std::floor(std::fmod(whole, 3600) / 60));
  return std::fmod(whole, 60) == 0 ? text : fmt::format("{}:{:02.0f}", text, std::fmod(whole, 60));
}

std::string duration_text(double seconds) {
  if (seconds < 0.9995) return fmt::format("{:.3g} ms", seconds * 1000);
  if (seconds < 120) return fmt::format("{:.3g} s", seconds);
  if (seconds < 7200) return fmt::format("{:.3g} min", seconds / 60);
  if (seconds < 2 * kSecondsInDay) return fmt::format("{:.3g} h", seconds / 3600);
  if (seconds < 730 * kSecondsInDay) return fmt::format("{:.3g} days", seconds / kSecondsInDay);
  const double years = seconds / (365.25 * kSecondsInDay);
  return years < 1e6 ? fmt::format("{:.0f} years", years) : fmt::format("{:.3g} years", years);
}

}  // namespace wright
