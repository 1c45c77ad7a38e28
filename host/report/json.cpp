#include "host/report/json.hpp"

#include <cmath>

#include "host/api/instance_data.hpp"
#include "host/io/solution_json.hpp"
#include "host/problem/threads.hpp"
#include "host/report/names.hpp"
#include "host/search/workers/hardware.hpp"

namespace wright {
namespace {

Json schedule_json(const Instance::Data& instance, const std::vector<Activity>& schedule) {
  Json entries = Json::array();
  for (const Activity& activity : schedule) {
    Json entry = {{"kind", name_of(activity.kind)}};
    if (activity.job != 0) entry["job"] = activity.job;
    if (activity.batch != 0) entry["batch"] = activity.batch;
    if (activity.stage != 0) entry["stage"] = activity.stage;
    entry["machine"] = activity.machine;
    if (activity.worker != 0) entry["worker"] = activity.worker;
    entry["start"] = activity.start;
    entry["end"] = activity.end;
    if (!instance.job_names.empty()) entry["job_name"] = instance.job_name(activity.job);
    if (!instance.machine_names.empty())
      entry["machine_name"] = instance.machine_name(activity.machine);
    entries.push_back(std::move(entry));
  }
  return entries;
}

Json heading(const Instance& instance) {
  return {{"format", kResultFormat}, {"model", instance.model()}, {"instance", instance.name()}};
}

}  // namespace

void write_verdict(const Result& result, Json& json) {
  json["status"] = name_of(result.status);
  json["objective"] = or_null(result.objective);
  json["lower_bound"] = or_null(result.lower_bound);
  json["gap"] = or_null(result.gap);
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

Json result_json(const Instance& instance, const Result& result) {
  Json json = heading(instance);
  write_verdict(result, json);
  json["solution"] = result.solution ? solution_to_json(*result.solution) : Json(nullptr);
  json["schedule"] = schedule_json(instance.data(), result.schedule);
  write_effort(result, json);
  return json;
}

std::string to_json(const Instance& instance, const Result& result) {
  return dump_json(result_json(instance, result));
}

std::string to_json(const Instance& instance, const Evaluation& evaluation) {
  Json json = heading(instance);
  json["feasible"] = evaluation.feasible;
  json["reason"] = evaluation.feasible ? Json(nullptr) : Json(evaluation.reason);
  json["objective"] = evaluation.objective;
  json["schedule"] = schedule_json(instance.data(), evaluation.schedule);
  return dump_json(json);
}

Json hardware_json() {
  const auto reason = [](const std::string& fault) { return fault.empty() ? Json() : Json(fault); };
  Json gpus = Json::array();
  for (const auto& gpu : gpu_inventory().gpus)
    gpus.push_back({{"index", gpu.index},
                    {"name", gpu.name},
                    {"capability", gpu.capability},
                    {"memory_bytes", gpu.memory_bytes},
                    {"reason", reason(gpu.fault)}});
  return {{"cpu",
           {{"name", cpu_name()},
            {"threads", available_threads()},
            {"vector", vector_target()},
            {"memory_bytes", memory_bytes()}}},
          {"cuda",
           {{"available", gpu_inventory().fault.empty()},
            {"reason", reason(gpu_inventory().fault)},
            {"devices", gpus}}}};
}

}  // namespace wright
