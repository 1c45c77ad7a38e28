#include "host/report/plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "host/io/words.hpp"
#include "host/report/text.hpp"

namespace wright {

void draw_axis_labels(Svg& svg, const Axis& x, const Axis& y, std::string_view x_label,
                      std::string_view y_label) {
  svg.line(x.from, y.from, x.to, y.from, R"(stroke="#888")");
  svg.text((x.from + x.to) / 2, y.from + 35, x_label, R"(text-anchor="middle")");
  svg.text(-(y.from + y.to) / 2, 16, y_label, R"-(text-anchor="middle" transform="rotate(-90)")-");
}

Svg Plot::draw() const {
  Axis x{70, kWidth - 130};
  Axis y{kHeight - 45, 40};
  const auto height_of = [&](double value) { return logarithmic ? std::log10(value) : value; };
  for (const PlotLine& line : lines) {
    for (const auto& [across, up] : line.points) {
      x.cover(across);
      y.cover(logarithmic ? std::floor(height_of(up)) : up);
      y.cover(logarithmic ? std::ceil(height_of(up)) : 0);
    }
  }
  Svg svg;
  svg.text(x.from, 22, title, R"(font-size="14" font-weight="bold")");
  if (x.low > x.high) {
    svg.text(x.from, 60, "nothing to plot");
    return svg;
  }
  for (const double tick : round_ticks(y.low, y.high, 5)) {
    if (logarithmic && tick != std::floor(tick)) continue;
    svg.line(x.from, y.place(tick), x.to, y.place(tick), R"(stroke="#ddd")");
    svg.text(x.from - 6, y.place(tick) + 4,
             logarithmic && tick >= 0
                 ? with_si_prefix(std::pow(10, tick))
                 : fmt::format("{:g}", logarithmic ? std::pow(10, tick) : tick),
             R"(text-anchor="end")");
  }
  for (const double tick : round_ticks(x.low, x.high, 6)) {
    if (!x_names.empty() && tick != std::floor(tick)) continue;
    svg.line(x.place(tick), y.from, x.place(tick), y.from + 4, R"(stroke="#888")");
    svg.text(x.place(tick), y.from + 17,
             x_names.empty() ? fmt::format("{:g}", tick)
                             : shortened(x_names.at(static_cast<std::size_t>(tick)), 16),
             R"(text-anchor="middle")");
  }
  draw_axis_labels(svg, x, y, x_label, y_label);
  for (double row = y.to + 6; const PlotLine& line : lines) {
    std::vector<std::pair<double, double>> placed;
    for (const auto& [across, up] : line.points)
      placed.emplace_back(x.place(across), y.place(height_of(up)));
    svg.polyline(placed, series_colour(line.colour), logarithmic || !x_names.empty());
    svg.rect(x.to + 12, row - 6, 12, 4, fmt::format(R"(fill="{}")", series_colour(line.colour)));
    svg.text(x.to + 29, row, shortened(line.label, 15));
    row += 17;
  }
  return svg;
}

}  // namespace wright
