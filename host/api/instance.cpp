#include <nlohmann/json.hpp>

#include "host/api/instance_data.hpp"
#include "host/io/files.hpp"
#include "host/io/json_text.hpp"
#include "host/io/solution_json.hpp"

namespace wright {
namespace {

const ModelInfo& model_of(const Field& fields) {
  std::vector<std::string_view> names;
  for (const ModelInfo& model : all_models()) names.push_back(model.name);
  return all_models()[fields["model"].one_of(names)];
}

}  // namespace

const std::string& Instance::name() const { return data_->name; }

std::string_view Instance::model() const { return data_->model->name; }

std::vector<std::string> Instance::heuristics() const {
  const std::vector<std::string_view> names = data_->problem->heuristics();
  return {names.begin(), names.end()};
}

Instance make_instance(const Json& document, std::string name) {
  const Field fields(document);
  const ModelInfo& model = model_of(fields);
  std::vector<std::string_view> allowed = model.fields;
  allowed.insert(allowed.end(), {"model", "comment"});
  fields.allow_only(allowed);
  return Instance(std::make_shared<Instance::Data>(
      Instance::Data{std::move(name), &model, model.read(fields)}));
}

Evaluation evaluate(const Instance& instance, const Solution& solution) {
  return instance.data().problem->evaluate(solution);
}

Solution parse_solution(const Instance& instance, std::string_view text) {
  const Json document = parse_json(text);
  const Field top(document);
  const bool is_result = document.is_object() && document.contains("solution");
  if (is_result && top["model"].present()) top["model"].one_of({instance.model()});
  Solution solution = solution_from_json(is_result ? top["solution"] : top,
                                         instance.data().model->solution_members);
  evaluate(instance, solution);  // refuses what does not fit
  return solution;
}

Solution read_solution(const Instance& instance, const std::filesystem::path& file) {
  return naming(display_name(file), [&] { return parse_solution(instance, read_bytes(file)); });
}

}  // namespace wright
