#include <fmt/format.h>

#include <map>

#include "host/io/words.hpp"
#include "host/report/plot.hpp"
#include "host/report/survey_report.hpp"
#include "host/report/text.hpp"

namespace wright {
namespace {

constexpr double kWidth = 760;
constexpr double kHeight = 380;

void draw_axes(Svg& svg, const Axis& x, const Axis& y, const std::string& x_label,
               const std::string& y_label, const std::function<std::string(double)>& y_text) {
  for (const double tick : round_ticks(y.low, y.high, 5)) {
    svg.line(x.from, y.place(tick), x.to, y.place(tick), R"(stroke="#ddd")");
    svg.text(x.from - 6, y.place(tick) + 4, y_text(tick), R"(text-anchor="end")");
  }
  for (const double tick : round_ticks(x.low, x.high, 6)) {
    svg.line(x.place(tick), y.from, x.place(tick), y.from + 4, R"(stroke="#888")");
    svg.text(x.place(tick), y.from + 17, fmt::format("{:.8g}", tick), R"(text-anchor="middle")");
  }
  draw_axis_labels(svg, x, y, x_label, y_label);
}

// Heuristics with one value share a mark.
std::map<double, std::string> marks_of(const Json& figures) {
  std::map<double, std::string> marks;
  for (const char* list : {"heuristics", "ranks"}) {
    for (const Json& rank : figures[list]) {
      std::string& label = marks[kernels::level_of(rank["objective"])];
      label.append(label.empty() ? "" : ", ").append(rank.value("heuristic", "given"));
    }
  }
  return marks;
}

void draw_histogram(Svg& svg, const Json& document) {
  const Json& figures = figures_of(document);
  const std::vector<double> edges = figures["histogram"]["edges"];
  const std::vector<double> counts = figures["histogram"]["counts"];
  if (counts.empty()) return svg.text(80, 60, "no feasible solution");
  const std::map<double, std::string> marks = marks_of(figures);
  Axis x{80, kWidth - (marks.empty() ? 30 : 250), edges.front(), edges.back()};
  for (const auto& [value, label] : marks) x.cover(value);
  const Axis y{kHeight - 45, 45, 0, std::ranges::max(counts)};
  draw_axes(svg, x, y, document["shop"]["objective"], "solutions", with_si_prefix);
  for (std::size_t bin = 0; bin < counts.size(); ++bin) {
    // A narrow bin or one with few solutions stays visible, since the tails are what matters.
    const double height = std::max(y.from - y.place(counts[bin]), 1.0);
    if (counts[bin] > 0)
      svg.rect(x.place(edges[bin]), y.from - height,
               std::max(x.place(edges[bin + 1]) - x.place(edges[bin]), 1.5), height,
               R"(fill="#9db8d6" shape-rendering="crispEdges")",
               fmt::format("{:.8g} to {:.8g}: {:.0f}", edges[bin], edges[bin + 1], counts[bin]));
  }
  for (std::size_t index = 0; const auto& [value, label] : marks) {
    const char* colour = series_colour(++index);
    const double row = y.to + 17 * static_cast<double>(index - 1);
    svg.line(x.place(value), y.from, x.place(value), y.to,
             fmt::format(R"(stroke="{}" stroke-width="2")", colour), label);
    svg.rect(x.to + 12, row, 12, 4, fmt::format(R"(fill="{}")", colour));
    svg.text(x.to + 29, row + 6, shortened(fmt::format("{:.6g}: {}", value, label), 32));
  }
}

// The line is the edge of what can be reached.
void draw_front(Svg& svg, const Json& document) {
  Axis x{80, kWidth - 30};
  Axis y{kHeight - 45, 45};
  for (const Json& point : document["front"]) {
    x.cover(point["objectives"][0]);
    y.cover(point["objectives"][1]);
  }
  if (x.low > x.high) return svg.text(80, 60, "no schedule");
  for (Axis* axis : {&x, &y}) {
    const double margin = axis->high > axis->low ? (axis->high - axis->low) / 20 : 1;
    axis->low -= margin;
    axis->high += margin;
  }
  draw_axes(svg, x, y, document["objectives"][0], document["objectives"][1],
            [](double tick) { return fmt::format("{:.8g}", tick); });
  std::vector<std::pair<double, double>> steps;
  for (const Json& point : document["front"]) {
    const double across = x.place(point["objectives"][0]);
    if (!steps.empty()) steps.emplace_back(across, steps.back().second);
    steps.emplace_back(across, y.place(point["objectives"][1]));
  }
  svg.polyline(steps, "#9db8d6", false);
  for (const Json& point : document["front"]) {
    const std::vector<double> values = point["objectives"];
    svg.rect(x.place(values[0]) - 4, y.place(values[1]) - 4, 8, 8,
             fmt::format(R"(rx="4" fill="{}")", series_colour(0)),
             fmt::format("{:.8g}: {}", fmt::join(values, ", "),
                         solution_cells(point).back().get<std::string>()));
  }
}

}  // namespace

std::string survey_plot(const Json& document) {
  const std::string status = document["status"];
  const std::string title =
      fmt::format("{} of {}{}", is_front(document) ? "Front" : "Landscape",
                  shortened(document["instance"].get<std::string>(), 60),
                  status == "optimal" || status == "complete" ? "" : " (unfinished)");
  Svg svg;
  svg.text(80, 24, title, R"(font-size="14" font-weight="bold")");
  (is_front(document) ? draw_front : draw_histogram)(svg, document);
  return svg.document(kWidth, kHeight, title);
}

}  // namespace wright
