#include "host/io/solution_json.hpp"

#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

namespace wright {
namespace {

constexpr int kLongestSolution = 10'000'000;

std::vector<Field> entries(const Field& list, std::string_view per) {
  return list.items({1, kLongestSolution, per});
}

std::vector<int> wholes(const Field& list, std::string_view per, int low, int high) {
  return list.wholes({1, kLongestSolution, per}, low, high);
}

Operation read_operation(const Field& entry) {
  entry.allow_only(std::array<std::string_view, 4>{"job", "stage", "machine", "worker"});
  const auto index = [&](std::string_view name) { return entry[name].whole(1, kLongestSolution); };
  return {index("job"), index("stage"), index("machine"), index("worker")};
}

}  // namespace

Solution solution_from_json(const Field& object, std::span<const std::string_view> members) {
  object.allow_only(members);
  Solution solution;
  for (const std::string_view name : members) {
    const Field list = object[name];
    if (name == "batches") {
      solution.batches = list.numbers({1, kLongestSolution, "batch"}, positive());
    } else if (name == "sequence") {
      solution.sequence = wholes(list, "job", 1, kLongestSolution);
    } else if (name == "operators") {
      solution.operators = wholes(list, "machine", 1, kLongestSolution);
    } else if (name == "preprocess") {
      for (const Field& row : entries(list, "batch"))
        solution.preprocess.push_back(wholes(row, "machine", 0, 1));
    } else {
      for (const Field& entry : entries(list, "operation"))
        solution.operations.push_back(read_operation(entry));
    }
  }
  return solution;
}

Json solution_to_json(const Solution& solution) {
  Json json = Json::object();
  for (const double size : solution.batches)
    json["batches"].push_back(size == std::floor(size) ? Json(std::llround(size)) : Json(size));
  if (!solution.sequence.empty()) json["sequence"] = solution.sequence;
  if (!solution.operators.empty()) json["operators"] = solution.operators;
  if (!solution.preprocess.empty()) json["preprocess"] = solution.preprocess;
  for (const auto& [job, stage, machine, worker] : solution.operations)
    json["operations"].push_back(
        {{"job", job}, {"stage", stage}, {"machine", machine}, {"worker", worker}});
  return json;
}

}  // namespace wright
