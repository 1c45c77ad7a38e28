// Times and parameters as in the flow-shop experiment of Li, Jiang and Ruiz (2018), section V. The
// paper has no experiment on one machine, so `single-machine` borrows them.
#include "host/models/sequencing/shop.hpp"

namespace wright::sequencing {
namespace {

std::string draw_single_machine(const Sizes& sizes, Random& random) {
  std::string text =
      R"("objective":"total-tardiness","work_curve":"remaining-share","processing_time":)";
  text += random_list(random, sizes.jobs, sizes.least_time, sizes.most_time);
  text += R"(,"weight":)" + random_list(random, sizes.jobs, 1, 10);
  // 30 for each job if the times are from 1 to 100.
  const double latest =
      std::min(30.0 * sizes.jobs * (sizes.least_time + sizes.most_time) / 101, 1e9);
  return text + R"(,"due_date":)" + random_list(random, sizes.jobs, 0, static_cast<int>(latest));
}

std::string draw_flow_shop(const Sizes& sizes, Random& random) {
  return R"("processing_time":)" +
         random_matrix(random, sizes.machines, sizes.jobs, sizes.least_time, sizes.most_time);
}

std::vector<GridAxis> papers_grid(bool forgets) {
  std::vector<GridAxis> grid = {{"experience", {0.1, 0.15, 0.2}},
                                {"threshold", {0.25, 0.5, 0.75}},
                                {"work_exponent", {1.001, 1.01, 1.1}},
                                {"position_exponent", {-0.152, -0.322, -0.515}}};
  if (forgets) grid.push_back({"forgetting_rate", {0.01, 0.015, 0.02}});
  return grid;
}

}  // namespace

const Generator& single_machine_generator() {
  static const Generator generator{{.jobs = 10}, draw_single_machine, papers_grid(false)};
  return generator;
}

const Generator& flow_shop_generator() {
  static const Generator generator{{.jobs = 10, .machines = 2}, draw_flow_shop, papers_grid(true)};
  return generator;
}

}  // namespace wright::sequencing
