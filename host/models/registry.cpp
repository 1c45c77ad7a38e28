#include "host/models/problem.hpp"
#include "host/models/single_batch/single_batch.hpp"

namespace wright {

const std::vector<ModelInfo>& all_models() {
  static const std::vector<ModelInfo> models = {single_batch::info()};
  return models;
}

}  // namespace wright
