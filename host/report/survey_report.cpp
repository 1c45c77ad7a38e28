#include "host/report/survey_report.hpp"

#include <fmt/format.h>

#include "host/io/option_values.hpp"
#include "host/io/words.hpp"
#include "host/report/data_table.hpp"
#include "host/report/text.hpp"

namespace wright {
namespace {

std::string value_text(const Json& value) { return fmt::format("{:.6f}", value.get<double>()); }
std::string count_text(const Json& count) { return with_commas(count.get<std::uint64_t>()); }

std::string status_text(const Json& document) {
  const std::string status = document["status"];
  const char* meaning = status == "optimal"    ? "proved"
                        : status == "complete" ? "every solution is scored"
                        : status == "partial"  ? "the figures are of the solutions seen so far only"
                                               : "not proved: points may be missing or beaten";
  const Json& stop = document["stopped_by"];
  return fmt::format("{} ({}){}", status, meaning,
                     stop.is_null() ? "" : ", stopped by " + stop.get<std::string>());
}

std::string opening_lines(const Json& document) {
  const Json& shop = document["shop"];
  const Outline outline{.jobs = shop.value("jobs", 0),
                        .parts = shop.value("parts", 0.0),
                        .machines = shop["machines"],
                        .objective = shop["objective"]};
  return instance_lines(document["instance"].get<std::string>(),
                        document["model"].get<std::string>(), outline) +
         labelled_line("status", status_text(document));
}

std::string method_line(const Json& document) {
  const Json& stats = document["stats"];
  return labelled_line("method", effort_text({.method = document["method"],
                                              .backend = parse_backend(document["backend"]),
                                              .stats = {.evaluated = stats["evaluated"],
                                                        .nodes = stats["nodes"],
                                                        .seconds = stats["seconds"],
                                                        .gpus = stats["cuda"]["devices"],
                                                        .gpu_evaluated = stats["cuda"]["evaluated"],
                                                        .gpu_nodes = stats["cuda"]["nodes"]}}));
}

std::vector<Json> ranked_values(const Json& figures) {
  std::vector<Json> ranks = figures["ranks"];
  ranks.insert(ranks.end(), figures["heuristics"].begin(), figures["heuristics"].end());
  return ranks;
}

std::string rank_table(const Json& figures) {
  Rows rows = {{"ranked", "objective", "better", "equal", "better %"}};
  for (const Json& rank : ranked_values(figures))
    rows.push_back({rank.value("heuristic", "given"), value_text(rank["objective"]),
                    count_text(rank["better"]), count_text(rank["equal"]),
                    fmt::format("{:.4g}", 100 * rank["better"].get<double>() /
                                              figures["feasible"].get<double>())});
  return rows.size() == 1 ? "" : "\n" + aligned(rows);
}

// Neighbouring bins are joined until the table fits a screen.
std::string bar_table(const Json& histogram) {
  constexpr std::size_t kMostRows = 25;
  constexpr double kLongestBar = 40;
  const std::vector<std::uint64_t> counts = histogram["counts"];
  const std::size_t joined = (counts.size() + kMostRows - 1) / kMostRows;
  std::vector<std::uint64_t> sums((counts.size() + joined - 1) / joined);
  for (std::size_t bin = 0; bin < counts.size(); ++bin) sums[bin / joined] += counts[bin];
  const auto edge = [&](std::size_t row) {
    return fmt::format("{:.7g}",
                       histogram["edges"][std::min(row * joined, counts.size())].get<double>());
  };
  Rows rows = {{"from", "below", "solutions", ""}};
  for (std::size_t row = 0; row < sums.size(); ++row) {
    const double bar = std::ceil(kLongestBar * static_cast<double>(sums[row]) /
                                 static_cast<double>(std::ranges::max(sums)));
    rows.push_back({edge(row), edge(row + 1), with_commas(sums[row]),
                    std::string(static_cast<std::size_t>(bar), '#')});
  }
  return "\n" + aligned(rows);
}

std::string landscape_text(const Json& document) {
  const Json& figures = figures_of(document);
  std::string text = opening_lines(document) +
                     labelled_line("solutions", fmt::format("{}, of which {} are feasible",
                                                            count_text(figures["total"]),
                                                            count_text(figures["feasible"])));
  if (figures["feasible"] == 0) return text + method_line(document);
  return text +
         labelled_line("best", fmt::format("{}, reached by {}", value_text(figures["best"]),
                                           count_text(figures["optima"]))) +
         labelled_line("worst", value_text(figures["worst"])) +
         labelled_line("mean", value_text(figures["mean"])) +
         labelled_line("deviation", value_text(figures["standard_deviation"])) +
         method_line(document) + rank_table(figures) + bar_table(figures["histogram"]);
}

std::string front_text(const Json& document) {
  DataTable table;
  for (const Json& point : document["front"]) {
    Json row;
    for (int i = 0; i < 2; ++i)
      row[document["objectives"][i].get<std::string>()] = value_text(point["objectives"][i]);
    row.update(solution_cells(point));
    table.add(row);
  }
  return opening_lines(document) + labelled_line("points", std::to_string(table.rows.size())) +
         method_line(document) + (table.rows.empty() ? "" : "\n" + aligned(table.as_text()));
}

// Each row carries the status, so that a table of an unfinished run says so too.
std::vector<DataTable> tables_of(const std::vector<Json>& documents) {
  DataTable main{is_front(documents.front()) ? "Front" : "Histogram"};
  DataTable summary{"Summary"};
  DataTable ranks{"Ranks"};
  for (const Json& document : documents) {
    const auto add = [&](DataTable& table, const Json& cells) {
      Json row = {{"instance", document["instance"]}, {"status", document["status"]}};
      row.update(cells);
      table.add(row);
    };
    if (is_front(document)) {
      for (const Json& point : document["front"]) {
        Json cells;
        for (int i = 0; i < 2; ++i)
          cells[document["objectives"][i].get<std::string>()] = point["objectives"][i];
        cells.update(solution_cells(point));
        add(main, cells);
      }
      continue;
    }
    const Json& figures = figures_of(document);
    const Json& edges = figures["histogram"]["edges"];
    for (std::size_t bin = 0; bin + 1 < edges.size(); ++bin)
      add(main, {{"from", edges[bin]},
                 {"below", edges[bin + 1]},
                 {"count", figures["histogram"]["counts"][bin]}});
    Json cells;
    for (const char* field :
         {"total", "feasible", "best", "optima", "worst", "mean", "standard_deviation"})
      cells[field] = figures[field];
    add(summary, cells);
    for (const Json& rank : ranked_values(figures)) add(ranks, rank);
  }
  std::vector tables = {main, summary, ranks};
  std::erase_if(tables, [](const DataTable& table) { return table.rows.empty(); });
  return tables.empty() ? std::vector{main} : tables;
}

}  // namespace

std::string survey_file(const std::vector<Json>& documents, Format format) {
  if (format != Format::kText && format != Format::kJson)
    return table_file(tables_of(documents), format);
  std::string text;
  for (const Json& document : documents) {
    if (format == Format::kJson)
      text.append(dump_json(document)).append("\n");
    else
      text.append(text.empty() ? "" : "\n")
          .append(is_front(document) ? front_text(document) : landscape_text(document));
  }
  return text;
}

}  // namespace wright
