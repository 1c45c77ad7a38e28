// The models that an instance may name.
#pragma once

#include "host/io/field.hpp"
#include "host/models/generator.hpp"
#include "host/problem/problem.hpp"

namespace wright {

struct ModelInfo {
  std::string_view name;
  // Checkpoints hold a checksum of the fields in this order, so a new field goes at the end.
  std::vector<std::string_view> fields;
  std::vector<std::string_view> solution_members;
  bool takes_names = false;  // of jobs and machines
  const Generator& (*generator)();
  std::unique_ptr<Problem> (*read)(const Field& instance);
};

// The model that the document's `model` field names. Refuses an unknown one.
const ModelInfo& model_of(const Field& document);
const ModelInfo& model_named(std::string_view name);

}  // namespace wright
