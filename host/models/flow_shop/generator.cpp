// The experiment of Li, Jiang and Ruiz (2018), section V.
#include "host/models/generator.hpp"

#include "host/models/flow_shop/flow_shop.hpp"

namespace wright::flow_shop {
namespace {

std::string draw(const Sizes& sizes, Random& random) {
  return R"("processing_time":)" + random_matrix(random, sizes.machines, sizes.jobs, 1, 100);
}

}  // namespace

const Generator& generator() {
  static const Generator generator{{.jobs = 10, .machines = 2},
                                   draw,
                                   {{"experience", {0.1, 0.15, 0.2}},
                                    {"threshold", {0.25, 0.5, 0.75}},
                                    {"work_exponent", {1.001, 1.01, 1.1}},
                                    {"position_exponent", {-0.152, -0.322, -0.515}},
                                    {"forgetting_rate", {0.01, 0.015, 0.02}}}};
  return generator;
}

}  // namespace wright::flow_shop
