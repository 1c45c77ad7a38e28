#include "host/report/gap_report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <cmath>
#include "host/io/words.hpp"
#include "host/report/data_table.hpp"
#include "host/report/gap_plots.hpp"
#include "host/report/json.hpp"
#include "host/report/svg.hpp"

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
  return row.misses_zero() && row.note.empty() ? "the optimum is 0, so there is no percentage"
                                               : row.note;
}

// Such shares are often tiny, so they keep four digits however small they are.
std::string share_text(const std::optional<double>& share) {
  return share ? fmt::format("{:.4g}", 100 * *share) : "-";
}

Rows row_table(const std::vector<GapRow>& rows, bool has_shares) {
  Rows table = {{"instance", "heuristic", "objective", "optimum", "gap %", "gap", "note"}};
  if (has_shares) table.back().insert(table.back().end() - 1, "better %");
  for (const GapRow& row : rows) {
    const std::string interval =
        fmt::format("{} to {} (not proved)", fixed(row.gap_percent_low, 3),
                    row.gap_percent_high ? fixed(row.gap_percent_high, 3) : "any");
    table.push_back({row.instance, row.heuristic, fixed(row.objective, 4),
                     !row.optimum && row.lower_bound
                         ? fixed(row.lower_bound, 4) + " to " + fixed(row.best_known, 4)
                         : fixed(row.optimum, 4),
                     row.gap_percent_low ? interval : fixed(row.gap_percent, 3),
                     fixed(row.gap_absolute, 4), remark(row)});
    if (has_shares) table.back().insert(table.back().end() - 1, share_text(row.share_better));
  }
  return table;
}

Rows summary_table(const std::vector<GapSummary>& summaries, bool has_shares) {
  Rows table = {{"heuristic", "instances", "mean gap %", "worst gap %", "optimal %", "no schedule",
                 "not proved", "flagged", "missed 0"}};
  if (has_shares) table.back().emplace_back("mean better %");
  for (const GapSummary& summary : summaries) {
    const std::optional<double> share = summary.share_optimal();
    table.push_back({summary.heuristic, std::to_string(summary.rows), fixed(summary.mean(), 3),
                     fixed(summary.worst(), 3),
                     fixed(share ? std::optional(100 * *share) : share, 1),
                     std::to_string(summary.no_schedule), std::to_string(summary.unproved),
                     std::to_string(summary.flagged), std::to_string(summary.missed_zero)});
    if (has_shares) table.back().push_back(share_text(summary.share_better.value()));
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
          {"note", text_or_null(row.flag.empty() ? remark(row) : row.note)},
          {"gap_absolute", or_null(row.gap_absolute)}};
}

Json summary_json(const GapSummary& summary, bool has_shares) {
  Json json = {{"heuristic", summary.heuristic},
               {"instances", summary.rows},
               {"mean_gap_percent", or_null(summary.mean())},
               {"worst_gap_percent", or_null(summary.worst())},
               {"share_optimal", or_null(summary.share_optimal())},
               {"no_schedule", summary.no_schedule},
               {"not_proved", summary.unproved},
               {"flagged", summary.flagged},
               {"missed_zero", summary.missed_zero},
               {"mean_gap_absolute", or_null(summary.absolute.value())}};
  if (has_shares) json["mean_share_better"] = or_null(summary.share_better.value());
  return json;
}

// A field named like a column of the results gets another name.
Json group_json(const GapStudy& study, const std::vector<Json>& group) {
  Json json = Json::object();
  for (std::size_t i = 0; i < group.size(); ++i)
    json[study.group_by[i] == "objective" ? "objective_name" : study.group_by[i]] =
        group_label(study.group_by[i], group[i]);
  return json;
}

Json rows_json(const GapStudy& study) {
  Json rows = Json::array();
  for (const GapRow& row : study.rows) {
    Json& json = rows.emplace_back(row_json(row));
    if (study.has_shares)
      json.update({{"solutions_better", or_null(row.solutions_better)},
                   {"share_better", or_null(row.share_better)}});
    json.update(group_json(study, row.group));
  }
  return rows;
}

Json summaries_json(const GapStudy& study) {
  Json rows = Json::array();
  for (const GapSummary& summary : summarise(study.rows))
    rows.push_back(summary_json(summary, study.has_shares));
  return rows;
}

Json groups_json(const GapStudy& study) {
  Json rows = Json::array();
  for (const GapSummary& summary : summarise_groups(study)) {
    Json& row = rows.emplace_back(group_json(study, summary.group));
    row.update(summary_json(summary, study.has_shares));
    row["mean_heuristic_seconds"] = or_null(summary.heuristic_seconds.value());
    row["mean_nodes"] = or_null(summary.nodes.value());
    row["mean_seconds"] = or_null(summary.seconds.value());
  }
  return rows;
}

// `blank` gives the columns of a table with no rows.
DataTable data_table(const char* name, const Json& rows, const Json& blank) {
  DataTable table{name};
  for (const Json& row : rows.empty() ? Json::array({blank}) : rows) table.add(row);
  table.rows.resize(rows.size());
  return table;
}

// The columns that a reader wants first.
DataTable brief_table(const GapStudy& study) {
  DataTable table{.name = "Summary", .labels = study.group_by.size()};
  const bool is_grouped = !study.group_by.empty();
  for (const GapSummary& summary : is_grouped ? summarise_groups(study) : summarise(study.rows)) {
    const std::optional<double> share = summary.share_optimal();
    Json row = group_json(study, summary.group);
    row.update({{"heuristic", summary.heuristic},
                {"instances", summary.rows},
                {"mean gap %", or_null(summary.mean())},
                {"worst gap %", or_null(summary.worst())},
                {"optimal %", share ? Json(100 * *share) : Json()},
                {"not proved", summary.unproved},
                {"missed 0", summary.missed_zero}});
    if (const std::optional<double> better = summary.share_better.value(); study.has_shares)
      row["mean better %"] = better ? Json(100 * *better) : Json();
    if (const std::optional<double> nodes = summary.nodes.value(); is_grouped)
      row.update({{"nodes", nodes ? Json(std::llround(*nodes)) : Json()},
                  {"seconds", or_null(summary.seconds.value())}});
    table.add(row);
  }
  return table;
}

// Empty if the means leave nothing out.
std::string what_means_leave_out(const std::vector<GapSummary>& summaries) {
  std::vector<std::string> kinds;
  for (const auto& [count, kind] :
       {std::pair{&GapSummary::missed_zero, "miss an optimum of 0 (missed 0)"},
        {&GapSummary::no_schedule, "have no schedule"},
        {&GapSummary::unproved, "are not proved"}})
    if (std::ranges::any_of(summaries,
                            [member = count](const GapSummary& each) { return each.*member > 0; }))
      kinds.emplace_back(kind);
  return kinds.empty() ? ""
                       : fmt::format("The mean and worst gaps leave out the rows that {}.\n",
                                     fmt::join(kinds, " or "));
}

std::string gap_text(const GapStudy& study, bool summary_only) {
  const std::vector<GapSummary> summaries = summarise(study.rows);
  const DataTable groups = study.group_by.empty() ? DataTable{} : brief_table(study);
  return (summary_only ? "" : aligned(row_table(study.rows, study.has_shares)) + "\n") +
         (groups.rows.empty() ? "" : aligned(groups.as_text()) + "\n") +
         aligned(summary_table(summaries, study.has_shares)) + what_means_leave_out(summaries);
}

std::string gap_json(const GapStudy& study, bool summary_only) {
  Json json = {{"format", kResultFormat},
               {"rows", summary_only ? Json::array() : rows_json(study)},
               {"summary", summaries_json(study)}};
  if (!study.group_by.empty()) json["groups"] = groups_json(study);
  return dump_json(json) + "\n";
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

std::string gap_html(const GapStudy& study) {
  const std::vector<GapRow>& rows = study.rows;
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
)" + gap_html_overview(study) +
         "<div class=\"rows\">\n" +
         (rows.size() > 500
              ? "<details><summary>All rows</summary>\n" +
                    html_table(row_table(rows, study.has_shares)) + "</details>\n"
              : "<h2>All rows</h2>\n" + html_table(row_table(rows, study.has_shares))) +
         "</div></body></html>\n";
}

}  // namespace

std::string gap_html_overview(const GapStudy& study) {
  const std::vector<GapSummary> summaries = summarise(study.rows);
  std::vector<GapRow> flagged;
  std::ranges::copy_if(study.rows, std::back_inserter(flagged),
                       [](const GapRow& row) { return !row.flag.empty(); });
  std::string html = html_table(summary_table(summaries, study.has_shares));
  if (const std::string left_out = what_means_leave_out(summaries); !left_out.empty())
    html += "<p>" + left_out + "</p>\n";
  html += mean_bars(summaries) + profile_plot(summaries);
  if (!study.group_by.empty())
    html += "<h2>Groups</h2>\n" + html_table(brief_table(study).as_text()) + group_plot(study);
  if (!flagged.empty())
    html += "<h2>Flagged</h2>\n<div class=\"rows\">\n" +
            html_table(row_table(flagged, study.has_shares)) + "</div>\n";
  return html;
}

std::string gap_file(const GapStudy& study, Format format, bool summary_only) {
  const bool is_grouped = !study.group_by.empty();
  if (format == Format::kText) return gap_text(study, summary_only);
  if (format == Format::kJson) return gap_json(study, summary_only);
  if (format == Format::kHtml) return gap_html(study);
  if (format == Format::kLatex) return table_file({brief_table(study)}, format);
  if (format == Format::kSvg)
    return is_grouped ? group_plot(study) : profile_plot(summarise(study.rows));
  std::vector<DataTable> tables;
  if (!summary_only) tables.push_back(data_table("Rows", rows_json(study), row_json({})));
  tables.push_back(data_table("Summary", is_grouped ? groups_json(study) : summaries_json(study),
                              summary_json({}, study.has_shares)));
  return table_file(tables, format);
}

}  // namespace wright
