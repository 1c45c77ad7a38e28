// The ranges of the paper's example. The first stage has `machines`, and each later one has one
// more.
#include "host/models/generator.hpp"

#include "host/models/flexible_flow_shop/flexible_flow_shop.hpp"

namespace wright::flexible_flow_shop {
namespace {

std::string draw(const Sizes& sizes, Random& random) {
  const auto due_date = [&](int per_load) {
    return per_load * ((sizes.stages - 1) * sizes.machines + sizes.jobs) / (3 * sizes.machines);
  };
  std::string text = R"("tardiness_weight":0.8,"due_date":)" +
                     random_list(random, sizes.jobs, due_date(14), due_date(28));
  text += R"(,"learning_exponent":)" + random_matrix(random, sizes.workers, sizes.jobs, -3, -1);
  text += R"(,"forgetting_exponent":)" + random_matrix(random, sizes.workers, sizes.jobs, 1, 3);
  const auto setups = [&](int rows, int longest) {
    return json_list(sizes.workers,
                     [&] { return random_matrix(random, rows, sizes.jobs, 1, longest); });
  };
  int machines = sizes.machines;
  return text + R"(,"stages":)" + json_list(sizes.stages, [&] {
           std::string stage = R"({"processing_time":)" + random_list(random, sizes.jobs, 1, 9);
           stage +=
               R"(,"initial_setup":)" + setups(std::exchange(machines, sizes.machines + 1), 10);
           return stage + R"(,"changeover":)" + setups(sizes.jobs, 9) + "}";
         });
}

}  // namespace

const Generator& generator() {
  static const Generator generator{{.jobs = 6, .machines = 3, .workers = 3, .stages = 2}, draw};
  return generator;
}

}  // namespace wright::flexible_flow_shop
