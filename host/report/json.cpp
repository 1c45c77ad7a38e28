#include "host/report/json.hpp"

#include "host/report/hardware.hpp"
#include "host/report/names.hpp"

namespace wright {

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
