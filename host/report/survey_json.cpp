#include "host/report/survey_json.hpp"

#include "host/problem/instance_data.hpp"
#include "host/report/names.hpp"

namespace wright {
namespace {

Json ranks_json(const std::vector<Ranked>& ranks) {
  Json list = Json::array();
  for (const Ranked& rank : ranks) {
    Json& entry = list.emplace_back(Json::object());
    if (!rank.heuristic.empty()) entry["heuristic"] = rank.heuristic;
    entry.update({{"objective", rank.objective}, {"better", rank.better}, {"equal", rank.equal}});
  }
  return list;
}

}  // namespace

Json landscape_json(Json heading, const Landscape& landscape) {
  const Json figures = {
      {"total", landscape.total},
      {"feasible", landscape.feasible},
      {"best", or_null(landscape.best)},
      {"optima", landscape.optima},
      {"worst", or_null(landscape.worst)},
      {"mean", or_null(landscape.mean)},
      {"standard_deviation", or_null(landscape.standard_deviation)},
      {"histogram", {{"edges", landscape.histogram.edges}, {"counts", landscape.histogram.counts}}},
      {"ranks", ranks_json(landscape.ranks)},
      {"heuristics", ranks_json(landscape.heuristics)}};
  Json json = std::move(heading);
  json["status"] = landscape.complete ? "complete" : "partial";
  for (const auto& figure : figures.items())
    json[figure.key()] = landscape.complete ? figure.value() : Json();
  if (!landscape.complete) json["seen"] = figures;
  write_effort({.method = "exhaustive",
                .backend = landscape.backend,
                .stopped_by = landscape.stopped_by,
                .stats = landscape.stats},
               json);
  return json;
}

Json front_json(Json heading, const std::vector<std::string>& job_names, const Front& front) {
  Json json = std::move(heading);
  json["shop"]["objective"] = front.first_objective + " and " + front.second_objective;
  json["status"] = name_of(front.status);
  json["objectives"] = Json::array({front.first_objective, front.second_objective});
  json["front"] = Json::array();
  for (const FrontPoint& point : front.points)
    json["front"]
        .emplace_back(Json{{"objectives", {point.first, point.second}}})
        .update(solution_members(point.solution, job_names));
  write_effort({.method = front.method,
                .backend = front.backend,
                .stopped_by = front.stopped_by,
                .stats = front.stats},
               json);
  return json;
}

std::string to_json(const Instance& instance, const Landscape& landscape) {
  return dump_json(landscape_json(heading_of(instance), landscape));
}

std::string to_json(const Instance& instance, const Front& front) {
  return dump_json(front_json(heading_of(instance), instance.data().job_names, front));
}

}  // namespace wright
