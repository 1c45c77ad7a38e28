#include "host/problem/instance_data.hpp"

namespace wright {

const std::string& Instance::name() const { return data_->name; }

std::string_view Instance::model() const { return data_->model; }

std::vector<std::string> Instance::heuristics() const {
  const std::vector<std::string_view> names = data_->problem->heuristics();
  return {names.begin(), names.end()};
}

Evaluation evaluate(const Instance& instance, const Solution& solution) {
  return instance.data().problem->evaluate(solution);
}

}  // namespace wright
