#include "host/report/svg.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "host/io/words.hpp"

namespace wright {
namespace {

std::string closing(std::string_view element, std::string_view tooltip) {
  return tooltip.empty() ? "/>\n"
                         : fmt::format("><title>{}</title></{}>\n", escaped(tooltip), element);
}

}  // namespace

std::string escaped(std::string_view text) {
  std::string safe = printable(text);
  for (const auto& [raw, entity] : {std::pair{"&", "&amp;"},
                                    {"<", "&lt;"},
                                    {">", "&gt;"},
                                    {"\"", "&quot;"},
                                    {"'", "&#39;"},
                                    {"\uFFFE", "?"},
                                    {"\uFFFF", "?"}})
    safe = replaced(safe, raw, entity);
  return safe;
}

std::vector<double> round_ticks(double low, double high, int count) {
  const double rough = (high - low) / count;
  if (!(rough > 0) || !std::isfinite(rough)) return {low};
  const double magnitude = std::pow(10, std::floor(std::log10(rough)));
  const double step = magnitude * (rough > 5 * magnitude   ? 10
                                   : rough > 2 * magnitude ? 5
                                   : rough > magnitude     ? 2
                                                           : 1);
  std::vector<double> ticks;
  for (int i = 0; i <= count; ++i)
    if (const double tick = (std::ceil(low / step) + i) * step; tick <= high + 1e-9 * step)
      ticks.push_back(tick + 0.0);
  return ticks;
}

const char* series_colour(std::size_t index) {
  constexpr std::array kColours = {"#4477aa", "#cc6677", "#228833", "#b8860b", "#aa3377",
                                   "#2a9d8f", "#d55e00", "#6a5acd", "#7f7f33", "#8c564b"};
  return kColours[index % kColours.size()];
}

void Svg::rect(double x, double y, double width, double height, std::string_view style,
               std::string_view tooltip) {
  body_ += fmt::format(R"(<rect x="{:.2f}" y="{:.2f}" width="{:.2f}" height="{:.2f}" {}{})", x, y,
                       width, height, style, closing("rect", tooltip));
}

void Svg::line(double x1, double y1, double x2, double y2, std::string_view style,
               std::string_view tooltip) {
  body_ += fmt::format(R"(<line x1="{:.2f}" y1="{:.2f}" x2="{:.2f}" y2="{:.2f}" {}{})", x1, y1, x2,
                       y2, style, closing("line", tooltip));
}

void Svg::polyline(const std::vector<std::pair<double, double>>& points, std::string_view colour,
                   bool with_dots) {
  body_ += fmt::format(R"(<polyline fill="none" stroke="{}" stroke-width="2" points=")", colour);
  for (const auto& [x, y] : points) body_ += fmt::format("{:.1f},{:.1f} ", x, y);
  body_ += "\"/>\n";
  if (!with_dots) return;
  for (const auto& [x, y] : points)
    body_ +=
        fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3" fill="{}"/>)", x, y, colour) + "\n";
}

void Svg::text(double x, double y, std::string_view text, std::string_view style) {
  body_ +=
      fmt::format(R"(<text x="{:.1f}" y="{:.1f}" {}>{}</text>)", x, y, style, escaped(text)) + "\n";
}

void Svg::embed(double x, double y, const Svg& other) {
  body_ += fmt::format("<g transform=\"translate({:.0f} {:.0f})\">\n{}</g>\n", x, y, other.body_);
}

std::string Svg::document(double width, double height, std::string_view title) const {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" role="img" font-family="sans-serif" font-size="12" fill="#222">
<title>{2}</title>
<rect width="100%" height="100%" fill="white"/>
{3}</svg>
)",
      width, height, escaped(title), body_);
}

}  // namespace wright
