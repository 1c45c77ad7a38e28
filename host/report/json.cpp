#include "host/report/json.hpp"

#include <fmt/format.h>

#include "host/io/solution_json.hpp"
#include "host/problem/instance_data.hpp"
#include "host/report/hardware.hpp"
#include "host/report/names.hpp"

namespace wright {
namespace {

// As `wright evaluate` reads it.
std::string solution_cell(const Json& solution) {
  if (solution.size() > 1 || !solution.front().front().is_number()) return dump_json(solution);
  std::string text;
  for (const Json& number : solution.front())
    text.append(text.empty() ? "" : " ").append(number.dump());
  return text;
}

}  // namespace

Json heading_of(const Instance& instance) {
  const Outline outline = instance.data().problem->outline();
  Json shop;
  if (outline.jobs > 0)
    shop["jobs"] = outline.jobs;
  else
    shop["parts"] = outline.parts;
  shop["machines"] = outline.machines;
  shop["objective"] = outline.objective;
  if (!instance.data().table_rows.empty()) {
    shop["rows"] = instance.data().table_rows;
    for (const auto& [name, role] : instance.data().table_columns)
      shop["columns"].push_back({{"heading", name}, {"role", role}});
  }
  if (instance.data().seconds_per_unit > 0)
    shop["seconds_per_unit"] = instance.data().seconds_per_unit;
  Json json = {{"format", kResultFormat},
               {"model", instance.model()},
               {"instance", instance.name()},
               {"shop", shop}};
  for (const auto& [field, value] : instance.data().swept) json["sweep"][field] = parse_json(value);
  return json;
}

void write_verdict(const Result& result, Json& json) {
  json["status"] = name_of(result.status);
  json["objective"] = or_null(result.objective);
  json["lower_bound"] = or_null(result.lower_bound);
  json["gap"] = or_null(result.gap);
}

Json solution_members(const Solution& solution, const std::vector<std::string>& job_names) {
  Json json = {{"solution", solution_to_json(solution)}};
  if (!job_names.empty())
    for (const int job : solution.sequence) json["sequence_names"].push_back(job_names.at(job - 1));
  return json;
}

Json solution_cells(const Json& members) {
  Json cells = {{"solution", solution_cell(members["solution"])}};
  if (members.contains("sequence_names"))
    cells["by name"] =
        fmt::to_string(fmt::join(members["sequence_names"].get<std::vector<std::string>>(), ", "));
  return cells;
}

void write_effort(const Result& result, Json& json) {
  json["method"] = result.method;
  json["backend"] = name_of(result.backend);
  json["stopped_by"] = result.stopped_by ? Json(name_of(*result.stopped_by)) : Json(nullptr);
  json["stats"] = {{"evaluated", result.stats.evaluated},
                   {"nodes", result.stats.nodes},
                   {"seconds", result.stats.seconds},
                   {"threads", result.stats.threads}};
  const Stats& stats = result.stats;
  json["stats"]["cpu"] = {{"evaluated", stats.evaluated - stats.gpu_evaluated},
                          {"nodes", stats.nodes - stats.gpu_nodes}};
  json["stats"]["cuda"] = {
      {"evaluated", stats.gpu_evaluated}, {"nodes", stats.gpu_nodes}, {"devices", stats.gpus}};
}

Json hardware_json(const Hardware& hardware) {
  const auto reason = [](const std::string& fault) { return fault.empty() ? Json() : Json(fault); };
  Json gpus = Json::array();
  for (const auto& gpu : hardware.cuda.gpus)
    gpus.push_back({{"index", gpu.index},
                    {"name", gpu.name},
                    {"capability", gpu.capability},
                    {"memory_bytes", gpu.memory_bytes},
                    {"reason", reason(gpu.fault)}});
  return {{"cpu",
           {{"name", hardware.cpu_name},
            {"threads", hardware.threads},
            {"vector", hardware.vector_target},
            {"memory_bytes", hardware.memory_bytes}}},
          {"cuda",
           {{"available", hardware.cuda.fault.empty()},
            {"reason", reason(hardware.cuda.fault)},
            {"devices", gpus}}}};
}

}  // namespace wright
