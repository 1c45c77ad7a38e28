#include "host/report/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "host/api/instance_data.hpp"
#include "host/io/words.hpp"
#include "host/problem/threads.hpp"
#include "host/report/names.hpp"
#include "host/report/table.hpp"
#include "host/search/workers/hardware.hpp"

namespace wright {
namespace {

std::string line(std::string_view label, std::string_view value) {
  return fmt::format("{:<12} {}\n", label, printable(value));
}

std::string objective_text(double value) { return fmt::format("{:.6f}", value); }

std::string instance_line(std::string_view name, std::string_view model) {
  return line("instance", fmt::format("{} ({})", name, model));
}

std::string solution_lines(const Solution& solution) {
  std::string text;
  const auto add = [&](std::string_view label, const auto& list) {
    if (!list.empty()) text += line(label, fmt::to_string(fmt::join(list, " ")));
  };
  std::vector<std::string> flags;
  flags.reserve(solution.preprocess.size());
  for (const auto& batch : solution.preprocess)
    flags.push_back(fmt::to_string(fmt::join(batch, "")));
  add("batches", solution.batches);
  add("sequence", solution.sequence);
  add("operators", solution.operators);
  add("preprocess", flags);
  return text;
}

std::string schedule_table(const Instance::Data& instance, const std::vector<Activity>& schedule) {
  if (schedule.empty()) return "";
  Rows rows(schedule.size() + 1);
  const auto add_column = [&](const char* heading, const auto& cell) {
    rows[0].emplace_back(heading);
    for (std::size_t i = 0; i < schedule.size(); ++i) rows[i + 1].emplace_back(cell(schedule[i]));
  };
  const auto add_index = [&](const char* heading, int Activity::* index) {
    if (std::ranges::none_of(schedule, [&](const Activity& a) { return a.*index != 0; })) return;
    add_column(heading,
               [&](const Activity& a) { return a.*index == 0 ? "-" : std::to_string(a.*index); });
  };
  add_column("kind", [](const Activity& a) { return name_of(a.kind); });
  add_index("job", &Activity::job);
  if (!instance.job_names.empty())
    add_column("name", [&](const Activity& a) { return instance.job_name(a.job); });
  add_index("batch", &Activity::batch);
  add_index("stage", &Activity::stage);
  if (instance.machine_names.empty())
    add_index("machine", &Activity::machine);
  else
    add_column("machine", [&](const Activity& a) { return instance.machine_name(a.machine); });
  add_index("worker", &Activity::worker);
  add_column("start", [](const Activity& a) { return fmt::format("{:.3f}", a.start); });
  add_column("end", [](const Activity& a) { return fmt::format("{:.3f}", a.end); });
  return "\n" + aligned(rows);
}

std::string status_text(const Result& result) {
  const std::array meanings = {"proved", "not proved optimal", "proved: no schedule exists",
                               "no schedule found, though one may exist"};
  return fmt::format(
      "{} ({}){}", name_of(result.status), meanings[static_cast<int>(result.status)],
      result.stopped_by ? fmt::format(", stopped by {}", name_of(*result.stopped_by)) : "");
}

std::string effort_text(const Result& result) {
  std::string text = fmt::format("{} on {}, ", result.method, name_of(result.backend));
  if (result.stats.evaluated > 0) text += with_commas(result.stats.evaluated) + " evaluated, ";
  if (result.stats.nodes > 0) text += with_commas(result.stats.nodes) + " nodes, ";
  const auto on_gpus = static_cast<double>(result.stats.gpu_evaluated + result.stats.gpu_nodes);
  if (on_gpus > 0 && result.stats.gpus > 0)
    text += fmt::format(
        "{:.3g}% of them on {} GPU{}, ",
        100 * on_gpus / static_cast<double>(result.stats.evaluated + result.stats.nodes),
        result.stats.gpus, result.stats.gpus == 1 ? "" : "s");
  return text + duration_text(result.stats.seconds);
}

std::string gibibytes(std::uint64_t bytes) {
  return fmt::format("{:.1f} GiB", static_cast<double>(bytes) / (1 << 30));
}

}  // namespace

std::string summary_text(std::string_view instance, std::string_view model, const Result& result) {
  std::string text = instance_line(instance, model) + line("status", status_text(result));
  if (result.objective) text += line("objective", objective_text(*result.objective));
  if (result.status != Status::kOptimal) {
    if (result.lower_bound) text += line("lower bound", objective_text(*result.lower_bound));
    if (result.gap) text += line("gap", fmt::format("{:.4g}%", 100 * *result.gap));
  }
  if (result.solution) text += solution_lines(*result.solution);
  return text + line("method", effort_text(result));
}

std::string to_text(const Instance& instance, const Result& result) {
  return summary_text(instance.name(), instance.model(), result) +
         schedule_table(instance.data(), result.schedule);
}

std::string verdict_text(const Result& result) {
  return (result.objective ? "objective " + objective_text(*result.objective) + ", " : "") +
         status_text(result);
}

std::string verdict_text(const Evaluation& evaluation) {
  return "objective " + objective_text(evaluation.objective) +
         (evaluation.feasible ? "" : ", infeasible: " + evaluation.reason);
}

std::string to_text(const Instance& instance, const Solution& solution,
                    const Evaluation& evaluation) {
  std::string text = instance_line(instance.name(), instance.model());
  text += line("feasible", evaluation.feasible ? "yes" : "no: " + evaluation.reason);
  if (std::isfinite(evaluation.objective))
    text += line("objective", objective_text(evaluation.objective));
  return text + solution_lines(solution) + schedule_table(instance.data(), evaluation.schedule);
}

std::string hardware_text() {
  std::string text =
      line("cpu", fmt::format("{}, {} threads, {}, {}", cpu_name(), available_threads(),
                              vector_target(), gibibytes(memory_bytes())));
  if (gpu_inventory().gpus.empty()) text += line("cuda", "unavailable: " + gpu_inventory().fault);
  for (const auto& gpu : gpu_inventory().gpus)
    text += line(fmt::format("cuda {}", gpu.index),
                 fmt::format("{}, compute capability {}, {}{}", gpu.name, gpu.capability,
                             gibibytes(gpu.memory_bytes),
                             gpu.fault.empty() ? "" : ", unavailable: " + gpu.fault));
  return text;
}

std::string with_si_prefix(double value) {
  const std::array prefixes = {"", " k", " M", " G", " T", " P", " E"};
  std::size_t step = 0;
  for (; value >= 999.5 && step + 1 < prefixes.size(); ++step) value /= 1000;
  return fmt::format("{:.3g}{}", value, prefixes[step]);
}

std::string duration_text(double seconds) {
  constexpr double kDay = 86400;
  if (seconds < 0.9995) return fmt::format("{:.3g} ms", seconds * 1000);
  if (seconds < 120) return fmt::format("{:.3g} s", seconds);
  if (seconds < 7200) return fmt::format("{:.3g} min", seconds / 60);
  if (seconds < 2 * kDay) return fmt::format("{:.3g} h", seconds / 3600);
  if (seconds < 730 * kDay) return fmt::format("{:.3g} days", seconds / kDay);
  return fmt::format("{:.0f} years", seconds / (365.25 * kDay));
}

}  // namespace wright
