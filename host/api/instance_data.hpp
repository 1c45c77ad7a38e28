#pragma once

#include "host/models/problem.hpp"

namespace wright {

struct Instance::Data {
  std::string name;
  const ModelInfo* model;
  std::unique_ptr<Problem> problem;
};

// Validates a document in the JSON instance format.
Instance make_instance(const Json& document, std::string name);

// Reads a solution object or a whole result.
Solution parse_solution(const Instance&, std::string_view text);

}  // namespace wright
