// Lengths of time written as h:mm or h:mm:ss.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace wright {

inline constexpr double kSecondsInMinute = 60;
inline constexpr double kSecondsInDay = 86400;

// In seconds. Nothing if the text has another form.
std::optional<double> parse_clock(std::string_view text);
// Rounded to whole seconds, which are left out if they are 0.
std::string clock_text(double seconds);
// In the unit that suits it, as in "1.5 s" or "12 days".
std::string duration_text(double seconds);

}  // namespace wright
