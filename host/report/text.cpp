#include "host/report/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "host/io/words.hpp"
#include "host/problem/instance_data.hpp"
#include "host/report/hardware.hpp"
#include "host/report/names.hpp"
#include "host/report/schedule_table.hpp"

namespace wright {
namespace {

constexpr std::size_t kLabelWidth = 12;

std::string line(std::string_view label, std::string_view value) {
  return fmt::format("{:<{}} {}\n", label, kLabelWidth, printable(value));
}

std::string objective_text(double value) { return fmt::format("{:.6f}", value); }

std::string counted(double count, std::string_view thing) {
  return fmt::format("{:.12g} {}{}", count, thing, count == 1 ? "" : "s");
}

// A result of release 1.0.0 has no outline.
std::string instance_lines(std::string_view name, std::string_view model, const Outline& outline) {
  std::string text = line("instance", fmt::format("{} ({})", name, model));
  if (outline.machines == 0) return text;
  return text + line("shop", fmt::format("{} on {}, minimising {}",
                                         outline.jobs > 0 ? counted(outline.jobs, "job")
                                                          : counted(outline.parts, "part"),
                                         counted(outline.machines, "machine"), outline.objective));
}

std::string instance_lines(const Instance& instance) {
  std::string text =
      instance_lines(instance.name(), instance.model(), instance.data().problem->outline());
  const Instance::Data& data = instance.data();
  if (data.table_rows.empty()) return text;
  std::vector<std::string> roles;
  for (const auto& [heading, role] : data.table_columns)
    roles.push_back(fmt::format(
        "{}={}", heading.empty() ? std::to_string(roles.size() + 1) : shortened(heading, 30),
        role));
  return text +
         line("table", fmt::format("rows are {}: {}", data.table_rows, fmt::join(roles, ", ")));
}

void write_solution(const Solution& solution, const std::vector<std::string>& job_names,
                    TextWriter& out) {
  const auto add = [&](std::string_view label, const auto& list) {
    if (!list.empty()) out.text(line(label, fmt::to_string(fmt::join(list, " "))));
  };
  std::vector<std::string> flags;
  flags.reserve(solution.preprocess.size());
  for (const auto& batch : solution.preprocess)
    flags.push_back(fmt::to_string(fmt::join(batch, "")));
  add("batches", solution.batches);
  add("operators", solution.operators);
  add("preprocess", flags);
  if (solution.sequence.empty()) return;
  out.to_left("sequence", kLabelWidth);
  for (const int job : solution.sequence) out.text(" ").whole(job);
  if (!job_names.empty()) {
    out.text("\n").to_left("by name", kLabelWidth);
    for (std::string_view before = " "; const int job : solution.sequence)
      out.text(std::exchange(before, ", ")).to_left(job_names[job - 1], 0);
  }
  out.text("\n");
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

void write_outcome(const Result& result, const std::vector<std::string>& job_names,
                   TextWriter& out) {
  out.text(line("status", status_text(result)));
  if (result.objective) out.text(line("objective", objective_text(*result.objective)));
  if (result.status != Status::kOptimal) {
    if (result.lower_bound) out.text(line("lower bound", objective_text(*result.lower_bound)));
    if (result.gap) out.text(line("gap", fmt::format("{:.4g}%", 100 * *result.gap)));
  }
  if (result.solution) write_solution(*result.solution, job_names, out);
  out.text(line("method", effort_text(result)));
}

std::string gibibytes(std::uint64_t bytes) {
  return fmt::format("{:.1f} GiB", static_cast<double>(bytes) / (1 << 30));
}

}  // namespace

std::string summary_text(std::string_view instance, std::string_view model, const Outline& outline,
                         const Result& result) {
  return gathered([&](const Sink& sink) {
    TextWriter out(sink);
    write_outcome(result, {}, out.text(instance_lines(instance, model, outline)));
    out.flush();
  });
}

void write_text(const Instance& instance, const Result& result, const Sink& sink) {
  TextWriter out(sink);
  write_outcome(result, instance.data().job_names, out.text(instance_lines(instance)));
  write_schedule_table(instance.data(), result.schedule, out);
  out.flush();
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
  std::string text = instance_lines(instance);
  text += line("feasible", evaluation.feasible ? "yes" : "no: " + evaluation.reason);
  if (std::isfinite(evaluation.objective))
    text += line("objective", objective_text(evaluation.objective));
  return gathered([&](const Sink& sink) {
    TextWriter out(sink);
    write_solution(solution, instance.data().job_names, out.text(text));
    write_schedule_table(instance.data(), evaluation.schedule, out);
    out.flush();
  });
}

std::string hardware_text(const Hardware& hardware) {
  std::string text =
      line("cpu", fmt::format("{}, {} threads, {}, {}", hardware.cpu_name, hardware.threads,
                              hardware.vector_target, gibibytes(hardware.memory_bytes)));
  if (hardware.cuda.gpus.empty()) text += line("cuda", "unavailable: " + hardware.cuda.fault);
  for (const auto& gpu : hardware.cuda.gpus)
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
