#include "host/models/registry.hpp"

#include <nlohmann/json.hpp>

#include "host/models/flexible_flow_shop/flexible_flow_shop.hpp"
#include "host/models/operator_batch/operator_batch.hpp"
#include "host/models/preprocess_batch/preprocess_batch.hpp"
#include "host/models/sequencing/shop.hpp"
#include "host/models/single_batch/single_batch.hpp"

namespace wright {

const ModelInfo& model_of(const Field& document) {
  static const std::vector<ModelInfo> models = {
      single_batch::info(),   sequencing::flow_shop_info(), sequencing::single_machine_info(),
      operator_batch::info(), preprocess_batch::info(),     flexible_flow_shop::info()};
  std::vector<std::string_view> names;
  for (const ModelInfo& model : models) names.push_back(model.name);
  return models[document["model"].one_of(names)];
}

const ModelInfo& model_named(std::string_view name) {
  return model_of(Field(Json{{"model", name}}));
}

}  // namespace wright
