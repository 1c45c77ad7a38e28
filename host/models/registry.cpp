#include "host/models/flexible_flow_shop/flexible_flow_shop.hpp"
#include "host/models/flow_shop/flow_shop.hpp"
#include "host/models/operator_batch/operator_batch.hpp"
#include "host/models/preprocess_batch/preprocess_batch.hpp"
#include "host/models/single_batch/single_batch.hpp"
#include "host/models/single_machine/single_machine.hpp"
#include "host/problem/problem.hpp"

namespace wright {

const std::vector<ModelInfo>& all_models() {
  static const std::vector<ModelInfo> models = {
      single_batch::info(),   flow_shop::info(),        single_machine::info(),
      operator_batch::info(), preprocess_batch::info(), flexible_flow_shop::info()};
  return models;
}

}  // namespace wright
