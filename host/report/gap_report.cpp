#include "host/report/gap_report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/io/words.hpp"
#include "host/report/json.hpp"
#include "host/report/plot.hpp"
#include "host/report/table.hpp"

namespace wright {
namespace {

std::string fixed(const std::optional<double>& value, int decimals) {
  return value ? fmt::format("{:.{}f}", *value, decimals) : "-";
}

std::string remark(const GapRow& row) {
  if (!row.flag.empty()) return row.flag + ": " + row.note;
  if (row.infeasible) return "the instance is infeasible";
  if (!row.objective)
    return row.best_known ? "no schedule found, though one exists" : "no schedule found";
  return row.note;
}

Rows row_table(const std::vector<GapRow>& rows) {
  Rows table = {{"instance", "heuristic", "objective", "optimum", "gap %", "note"}};
  for (const GapRow& row : rows) {
    const std::string interval =
        fmt::format("{} to {} (not proved)", fixed(row.gap_percent_low, 3),
                    row.gap_percent_high ? fixed(row.gap_percent_high, 3) : "any");
    table.push_back({row.instance, row.heuristic, fixed(row.objective, 4),
                     !row.optimum && row.lower_bound
                         ? fixed(row.lower_bound, 4) + " to " + fixed(row.best_known, 4)
                         : fixed(row.optimum, 4),
                     row.gap_percent_low ? interval : fixed(row.gap_percent, 3), remark(row)});
  }
  return table;
}

Rows summary_table(const std::vector<GapSummary>& summaries) {
  Rows table = {{"heuristic", "instances", "mean gap %", "worst gap %", "optimal %", "no schedule",
                 "not proved", "flagged"}};
  for (const GapSummary& summary : summaries) {
    const std::optional<double> share = summary.share_optimal();
    table.push_back({summary.heuristic, std::to_string(summary.rows), fixed(summary.mean(), 3),
                     fixed(summary.worst(), 3),
                     fixed(share ? std::optional(100 * *share) : share, 1),
                     std::to_string(summary.no_schedule), std::to_string(summary.unproved),
                     std::to_string(summary.flagged)});
  }
  return table;
}

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

Json row_json(const GapRow& row) {
  return {{"instance", row.instance},
          {"heuristic", text_or_null(row.heuristic)},
          {"objective", or_null(row.objective)},
          {"optimum", or_null(row.optimum)},
          {"lower_bound", or_null(row.lower_bound)},
          {"gap_percent", or_null(row.gap_percent)},
          {"gap_percent_low", or_null(row.gap_percent_low)},
          {"gap_percent_high", or_null(row.gap_percent_high)},
          {"flag", text_or_null(row.flag)},
          {"note", text_or_null(row.flag.empty() ? remark(row) : row.note)}};
}

Json summary_json(const GapSummary& summary) {
  return {{"heuristic", summary.heuristic},
          {"instances", summary.rows},
          {"mean_gap_percent", or_null(summary.mean())},
          {"worst_gap_percent", or_null(summary.worst())},
          {"share_optimal", or_null(summary.share_optimal())},
          {"no_schedule", summary.no_schedule},
          {"not_proved", summary.unproved},
          {"flagged", summary.flagged}};
}

template <class Item>
std::string csv_of(const std::vector<Item>& items, Json (*to_object)(const Item&)) {
  const Json columns = to_object(Item{});
  std::string text;
  for (const auto& member : columns.items()) text += member.key() + ",";
  text.back() = '\n';
  for (const Item& item : items) {
    for (const Json& value : to_object(item))
      text += (value.is_null()     ? ""
               : value.is_string() ? csv_text(value.get<std::string>())
                                   : value.dump()) +
              ",";
    text.back() = '\n';
  }
  return text;
}

std::string html_table(const Rows& rows) {
  std::string html = "<table>\n";
  for (const auto& row : rows) {
    html += "<tr>";
    for (const std::string& cell : row)
      html += fmt::format("<{0}>{1}</{0}>", &row == &rows.front() ? "th" : "td", escaped(cell));
    html += "</tr>\n";
  }
  return html + "</table>\n";
}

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
    svg.text(136 + length, y + 14, fixed(summary.mean(), 2) + " / " + fixed(summary.worst(), 2));
    y += 26;
  }
  return svg.document(Plot::kWidth, y + 10, title);
}

}  // namespace

std::string gap_text(const std::vector<GapRow>& rows, bool summary_only) {
  return (summary_only ? "" : aligned(row_table(rows)) + "\n") +
         aligned(summary_table(summarise(rows)));
}

std::string gap_csv(const std::vector<GapRow>& rows, bool summary_only) {
  return summary_only ? csv_of(summarise(rows), summary_json) : csv_of(rows, row_json);
}

std::string gap_json(const std::vector<GapRow>& rows, bool summary_only) {
  Json json = {{"format", kResultFormat}, {"rows", Json::array()}, {"summary", Json::array()}};
  if (!summary_only) std::ranges::transform(rows, std::back_inserter(json["rows"]), row_json);
  std::ranges::transform(summarise(rows), std::back_inserter(json["summary"]), summary_json);
  return dump_json(json) + "\n";
}

std::string gap_html_overview(const std::vector<GapRow>& rows) {
  const std::vector<GapSummary> summaries = summarise(rows);
  std::vector<GapRow> flagged;
  std::ranges::copy_if(rows, std::back_inserter(flagged),
                       [](const GapRow& row) { return !row.flag.empty(); });
  return html_table(summary_table(summaries)) + mean_bars(summaries) + profile_plot(summaries) +
         (flagged.empty() ? ""
                          : "<h2>Flagged</h2>\n<div class=\"rows\">\n" +
                                html_table(row_table(flagged)) + "</div>\n");
}

std::string gap_html(const std::vector<GapRow>& rows) {
  return R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>Heuristic gaps</title>
<style>
body { font: 15px sans-serif; color: #222; background: white; max-width: 1160px; margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 3px 12px; border-bottom: 1px solid #ddd; text-align: right }
th:first-child, td:first-child, .rows :is(th, td):is(:nth-child(2), :last-child) { text-align: left }
svg { max-width: 100%; height: auto; vertical-align: top; margin-top: 1em }
</style></head><body>
<h1>Heuristic gaps</h1>
<p>A gap is 100 (objective &minus; optimum) / |optimum|. Means and plots count only proven optima.</p>
)" + gap_html_overview(rows) +
         "<div class=\"rows\">\n" +
         (rows.size() > 500 ? "<details><summary>All rows</summary>\n" +
                                  html_table(row_table(rows)) + "</details>\n"
                            : "<h2>All rows</h2>\n" + html_table(row_table(rows))) +
         "</div></body></html>\n";
}

}  // namespace wright
