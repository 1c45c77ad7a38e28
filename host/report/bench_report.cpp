#include "host/report/bench_report.hpp"

#include <fmt/core.h>

#include "host/io/words.hpp"
#include "host/report/json.hpp"
#include "host/report/plot.hpp"
#include "host/report/table.hpp"
#include "host/report/text.hpp"

namespace wright {
namespace {

std::string timing_text(const BenchRow& row, std::size_t path) {
  if (!row.paths[path]) return path + 1 == kBenchPaths.size() ? "no GPU" : "no kernel";
  const BenchTiming& timing = *row.paths[path];
  const std::optional<double> speed_up = row.speed_up(path);
  // Some proofs end in the tables of a bound, before any node.
  return fmt::format("{}{}{}", timing.finished ? duration_text(timing.seconds) : "stopped",
                     timing.work > 0 ? ", " + with_si_prefix(timing.rate()) + "/s" : "",
                     path > 0 && speed_up ? fmt::format(", {:.1f}x", *speed_up) : "");
}

std::string hardware_used(const BenchReport& report) {
  Hardware used = report.hardware;
  used.threads = report.threads;
  return hardware_text(used);
}

Json bench_row_json(const BenchRow& row) {
  Json json = {{"size", row.size}, {"objective", or_null(row.objective)}};
  for (std::size_t path = 0; path < kBenchPaths.size(); ++path) {
    const std::optional<BenchTiming>& timing = row.paths[path];
    json[kBenchPaths[path]] = !timing ? Json()
                                      : Json{{"seconds", timing->seconds},
                                             {"work", timing->work},
                                             {"rate", timing->rate()},
                                             {"speed_up", or_null(row.speed_up(path))},
                                             {"finished", timing->finished}};
  }
  return json;
}

}  // namespace

std::optional<double> BenchRow::speed_up(std::size_t path) const {
  const std::optional<BenchTiming>& mine = paths[path];
  const std::optional<BenchTiming>& scalar = paths[0];
  if (!mine || !scalar) return std::nullopt;
  if (mine->finished && scalar->finished) return scalar->seconds / mine->seconds;
  return scalar->work > 0 ? std::optional(mine->rate() / scalar->rate()) : std::nullopt;
}

std::optional<int> BenchSeries::gpu_wins_from() const {
  std::optional<int> size;
  for (const BenchRow& row : rows) {
    bool wins = row.speed_up(kCudaPath).has_value();
    for (std::size_t path = 0; path < kCudaPath; ++path)
      wins = wins && row.speed_up(kCudaPath) > row.speed_up(path);
    size = wins ? std::optional(size.value_or(row.size)) : std::nullopt;
  }
  return size;
}

std::string bench_text(const BenchReport& report) {
  std::string text = hardware_used(report) +
                     "Each cell shows the time, the solutions or nodes a second, and the speed-up "
                     "over scalar. All answers agree.\n";
  if (!report.no_gpu.empty()) text += "No GPU was measured: " + report.no_gpu + ".\n";
  for (const BenchSeries& series : report.series) {
    Rows table = {{series.size_name}};
    table[0].insert(table[0].end(), kBenchPaths.begin(), kBenchPaths.end());
    for (const BenchRow& row : series.rows) {
      table.push_back({std::to_string(row.size)});
      for (std::size_t path = 0; path < kBenchPaths.size(); ++path)
        table.back().push_back(timing_text(row, path));
    }
    text += fmt::format("\n{}\n{}", printable(series.title()), aligned(table));
    if (!report.no_gpu.empty()) continue;
    const std::optional<int> size = series.gpu_wins_from();
    text += size ? fmt::format("The GPU wins from {} {}.\n", *size, series.size_name)
                 : "The GPU does not win at these sizes.\n";
  }
  return text;
}

std::string bench_json(const BenchReport& report) {
  Json json = {{"format", kResultFormat},
               {"hardware", hardware_json(report.hardware)},
               {"no_gpu", report.no_gpu.empty() ? Json() : Json(report.no_gpu)},
               {"series", Json::array()},
               {"threads", report.threads}};
  for (const BenchSeries& series : report.series) {
    Json rows = Json::array();
    for (const BenchRow& row : series.rows) rows.push_back(bench_row_json(row));
    json["series"].push_back({{"model", series.model},
                              {"method", series.method},
                              {"size_name", series.size_name},
                              {"gpu_wins_from", or_null(series.gpu_wins_from())},
                              {"rows", rows}});
    if (!series.instance.empty()) json["series"].back()["instance"] = series.instance;
  }
  return dump_json(json) + "\n";
}

std::string bench_svg(const BenchReport& report) {
  Svg page;
  double top = 4;
  const std::string hardware = hardware_used(report);
  for (const std::string_view line : split(hardware, "\n")) page.text(16, top += 17, line);
  for (std::size_t index = 0; index < report.series.size(); ++index) {
    const BenchSeries& series = report.series[index];
    Plot plot{series.title(),
              series.size_name,
              series.method == "bnb" ? "nodes a second" : "solutions a second",
              {},
              true};
    for (std::size_t path = 0; path < kBenchPaths.size(); ++path) {
      PlotLine line{kBenchPaths[path], path, {}};
      for (const BenchRow& row : series.rows)
        if (row.paths[path] && row.paths[path]->work > 0)
          line.points.emplace_back(row.size, row.paths[path]->rate());
      if (path + 1 == kBenchPaths.size() && !report.no_gpu.empty()) line.label += ": no GPU";
      if (path != 1 || series.has_vector_kernel) plot.lines.push_back(line);
    }
    const std::size_t row = index / 2;
    page.embed(Plot::kWidth * static_cast<double>(index % 2),
               top + 10 + Plot::kHeight * static_cast<double>(row), plot.draw());
  }
  const std::size_t rows = (report.series.size() + 1) / 2;
  return page.document(2 * Plot::kWidth, top + 10 + Plot::kHeight * static_cast<double>(rows),
                       "Back ends compared");
}

}  // namespace wright
