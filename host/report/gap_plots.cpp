#include "host/report/gap_plots.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "host/io/json_text.hpp"
#include "host/io/words.hpp"
#include "host/report/plot.hpp"

namespace wright {

std::string profile_plot(const std::vector<GapSummary>& summaries) {
  constexpr std::size_t kMostPoints = 300;
  Plot plot{"Share of schedules within a gap", "gap to the proven optimum, %", "% of schedules"};
  double widest = 0;
  for (const GapSummary& summary : summaries)
    widest = std::max(widest, summary.worst().value_or(0));
  for (const GapSummary& summary : summaries) {
    const std::vector<double>& gaps = summary.gaps;
    if (gaps.empty() || plot.lines.size() == 12) continue;
    PlotLine& line = plot.lines.emplace_back(
        PlotLine{summary.heuristic, static_cast<std::size_t>(&summary - summaries.data()), {}});
    for (std::size_t i = 0; i <= kMostPoints; ++i) {
      const double gap = std::max(widest, 0.01) * static_cast<double>(i) / kMostPoints;
      const auto within = std::ranges::upper_bound(gaps, gap * (1 + 1e-12)) - gaps.begin();
      line.points.emplace_back(
          gap, 100 * static_cast<double>(within) / static_cast<double>(gaps.size()));
    }
  }
  return plot.draw().document(Plot::kWidth, Plot::kHeight, plot.title);
}

std::string mean_bars(const std::vector<GapSummary>& summaries) {
  const std::string title = "Mean gap (solid) and worst gap (pale), %";
  Svg svg;
  svg.text(130, 22, title, R"(font-size="14" font-weight="bold")");
  double widest = 1e-9;
  for (const GapSummary& summary : summaries)
    widest = std::max(widest, summary.worst().value_or(0));
  double y = 40;
  for (const GapSummary& summary : summaries) {
    const std::string fill =
        fmt::format(R"(fill="{}")", series_colour(&summary - summaries.data()));
    const double length = 300 * summary.worst().value_or(0) / widest;
    svg.text(122, y + 14, shortened(summary.heuristic, 17), R"(text-anchor="end")");
    svg.rect(130, y, length, 20, fill + R"( opacity="0.3")");
    svg.rect(130, y, 300 * summary.mean().value_or(0) / widest, 20, fill);
    svg.text(136 + length, y + 14,
             summary.gaps.empty()
                 ? "- / -"
                 : fmt::format("{:.2f} / {:.2f}", summary.mean().value_or(0), summary.gaps.back()));
    y += 26;
  }
  return svg.document(Plot::kWidth, y + 10, title);
}

Json group_label(const std::string& field, const Json& value) {
  if (field == "size") return fmt::format("{}x{}", value[0].get<double>(), value[1].get<double>());
  return value.is_structured() ? Json(dump_json(value)) : value;
}

std::string group_plot(const GapStudy& study) {
  const std::string fields = fmt::to_string(fmt::join(study.group_by, ", "));
  Plot gaps{"Mean gap", fields, "gap to the proven optimum, %"};
  Plot times{"Mean time of a proof", fields, "seconds", {{"proof", 0, {}}}, true};
  std::vector<Json> group;
  for (const GapSummary& summary : summarise_groups(study)) {
    if (std::exchange(group, summary.group) != summary.group) {
      std::vector<std::string> labels;
      for (std::size_t i = 0; i < group.size(); ++i)
        labels.push_back(replaced(dump_json(group_label(study.group_by[i], group[i])), "\"", ""));
      if (const double seconds = summary.seconds.value().value_or(0); seconds > 0)
        times.lines[0].points.emplace_back(gaps.x_names.size(), seconds);
      gaps.x_names.push_back(fmt::to_string(fmt::join(labels, ", ")));
    }
    auto line = std::ranges::find(gaps.lines, summary.heuristic, &PlotLine::label);
    if (line == gaps.lines.end())
      line = gaps.lines.insert(line, {summary.heuristic, gaps.lines.size(), {}});
    if (const std::optional<double> mean = summary.mean())
      line->points.emplace_back(gaps.x_names.size() - 1, *mean);
  }
  times.x_names = gaps.x_names;
  Svg page = gaps.draw();
  page.embed(Plot::kWidth, 0, times.draw());
  return page.document(2 * Plot::kWidth, Plot::kHeight, "Gaps by " + fields);
}

}  // namespace wright
