#include "host/report/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "host/io/clock_text.hpp"
#include "host/io/words.hpp"
#include "host/problem/instance_data.hpp"
#include "host/report/data_table.hpp"
#include "host/report/hardware.hpp"
#include "host/report/json.hpp"
#include "host/report/names.hpp"
#include "host/report/schedule_table.hpp"

namespace wright {
namespace {

constexpr std::size_t kLabelWidth = 12;

std::string objective_text(double value) { return fmt::format("{:.6f}", value); }

// An objective is a time, unless it counts jobs or is weighted.
std::string objective_text(double value, const Instance::Data& data, const Outline& outline) {
  const bool is_time = outline.objective.find("tardy") == std::string::npos &&
                       outline.objective.find("weighted") == std::string::npos;
  if (data.seconds_per_unit == 0 || !is_time) return objective_text(value);
  return fmt::format("{} ({})", objective_text(value), clock_text(value * data.seconds_per_unit));
}

std::string counted(double count, std::string_view thing) {
  return fmt::format("{:.12g} {}{}", count, thing, count == 1 ? "" : "s");
}

std::string instance_lines(const Instance::Data& data, const Outline& outline) {
  std::string text = instance_lines(data.name, data.model, outline);
  if (data.table_rows.empty()) return text;
  std::vector<std::string> roles;
  for (const auto& [heading, role] : data.table_columns)
    roles.push_back(fmt::format(
        "{}={}", heading.empty() ? std::to_string(roles.size() + 1) : shortened(heading, 30),
        role));
  return text + labelled_line("table", fmt::format("rows are {}: {}", data.table_rows,
                                                   fmt::join(roles, ", ")));
}

void write_solution(const Solution& solution, const std::vector<std::string>& job_names,
                    TextWriter& out) {
  const auto add = [&](std::string_view label, const auto& list) {
    if (!list.empty()) out.text(labelled_line(label, fmt::to_string(fmt::join(list, " "))));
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
  const bool lacks_list = !result.count.empty() && result.status == Status::kFeasible;
  const std::array meanings = {
      "proved", lacks_list ? "the list is not proved" : "not proved optimal",
      "proved: no schedule exists", "no schedule found, though one may exist"};
  return fmt::format(
      "{} ({}){}", name_of(result.status), meanings[static_cast<int>(result.status)],
      result.stopped_by ? fmt::format(", stopped by {}", name_of(*result.stopped_by)) : "");
}

void write_outcome(const Instance::Data& data, const Outline& outline, const Result& result,
                   TextWriter& out) {
  out.text(labelled_line("status", status_text(result)));
  if (result.objective)
    out.text(labelled_line("objective", objective_text(*result.objective, data, outline)));
  if (result.status != Status::kOptimal) {
    if (result.lower_bound)
      out.text(labelled_line("lower bound", objective_text(*result.lower_bound, data, outline)));
    if (result.gap) out.text(labelled_line("gap", fmt::format("{:.4g}%", 100 * *result.gap)));
  }
  if (result.solution) write_solution(*result.solution, data.job_names, out);
  out.text(labelled_line("method", effort_text(result)));
}

std::string count_line(const Result& result) {
  const bool is_proved = result.status == Status::kOptimal || result.status == Status::kInfeasible;
  std::string text = result.count;
  for (auto place = std::ssize(text) - 3; place > 0; place -= 3) text.insert(place, ",");
  if (!is_proved) text += " found so far";
  if (result.count != std::to_string(result.solutions.size()))
    text += fmt::format(", of which {} are listed", with_commas(result.solutions.size()));
  return labelled_line("solutions", text);
}

std::string list_table(const Instance::Data& data, const Outline& outline, const Result& result) {
  DataTable table;
  for (const Listed& listed : result.solutions) {
    Json row = {{"place", table.rows.size() + 1},
                {"objective", objective_text(listed.objective, data, outline)}};
    row.update(solution_cells(solution_members(listed.solution, data.job_names)));
    table.add(row);
  }
  return table.rows.empty() ? "" : "\n" + aligned(table.as_text());
}

std::string gibibytes(std::uint64_t bytes) {
  return fmt::format("{:.1f} GiB", static_cast<double>(bytes) / (1 << 30));
}

}  // namespace

// A result of release 1.0.0 has no outline.
std::string instance_lines(std::string_view name, std::string_view model, const Outline& outline) {
  std::string text = labelled_line("instance", fmt::format("{} ({})", name, model));
  if (outline.machines == 0) return text;
  return text + labelled_line("shop",
                              fmt::format("{} on {}, minimising {}",
                                          outline.jobs > 0 ? counted(outline.jobs, "job")
                                                           : counted(outline.parts, "part"),
                                          counted(outline.machines, "machine"), outline.objective));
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

std::string labelled_line(std::string_view label, std::string_view value) {
  return fmt::format("{:<{}} {}\n", label, kLabelWidth, printable(value));
}

void write_text(const Instance::Data& data, const Outline& outline, const Result& result,
                std::string_view more, const Sink& sink) {
  TextWriter out(sink);
  write_outcome(data, outline, result, out.text(instance_lines(data, outline)));
  out.text(more);
  if (!result.count.empty()) out.text(count_line(result)).text(list_table(data, outline, result));
  write_schedule_table(data, result.schedule, out);
  write_job_table(data, job_ends(outline, result.schedule), out);
  out.flush();
}

void write_text(const Instance& instance, const Result& result, const Sink& sink) {
  write_text(instance.data(), instance.data().problem->outline(), result, "", sink);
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
  const Outline outline = instance.data().problem->outline();
  std::string text = instance_lines(instance.data(), outline);
  text += labelled_line("feasible", evaluation.feasible ? "yes" : "no: " + evaluation.reason);
  if (std::isfinite(evaluation.objective))
    text +=
        labelled_line("objective", objective_text(evaluation.objective, instance.data(), outline));
  return gathered([&](const Sink& sink) {
    TextWriter out(sink);
    write_solution(solution, instance.data().job_names, out.text(text));
    write_schedule_table(instance.data(), evaluation.schedule, out);
    write_job_table(instance.data(), job_ends(outline, evaluation.schedule), out);
    out.flush();
  });
}

std::string hardware_text(const Hardware& hardware) {
  std::string text = labelled_line(
      "cpu", fmt::format("{}, {} threads, {}, {}", hardware.cpu_name, hardware.threads,
                         hardware.vector_target, gibibytes(hardware.memory_bytes)));
  if (hardware.cuda.gpus.empty())
    text += labelled_line("cuda", "unavailable: " + hardware.cuda.fault);
  for (const auto& gpu : hardware.cuda.gpus)
    text += labelled_line(fmt::format("cuda {}", gpu.index),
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

}  // namespace wright
