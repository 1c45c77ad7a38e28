// Around the paper's first data set.
#include "host/models/generator.hpp"

#include "host/models/preprocess_batch/preprocess_batch.hpp"

namespace wright::preprocess_batch {
namespace {

std::string draw(const Sizes& sizes, Random& random) {
  std::string text =
      fmt::format(R"("parts":{},"due_date":{},"setup_time":)", sizes.parts, 1000.0 * sizes.parts);
  text += random_list(random, sizes.machines, 20, 30);
  text += R"(,"unit_time":)" + random_list(random, sizes.machines, 3, 5);
  text += R"(,"learning_slope":)" + random_list(random, sizes.machines, 30, 40, 100);
  return text + R"(,"preprocess_time":20,"preprocess_setup_time":2,"batch_time":"paper")";
}

}  // namespace

const Generator& generator() {
  static const Generator generator{
      {.parts = 10, .machines = 3},
      draw,
      {{"deterioration_rate", {0, 0.01, 0.05}}, {"processable_time", {40, 100}}}};
  return generator;
}

}  // namespace wright::preprocess_batch
