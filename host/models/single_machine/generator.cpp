// The times and the grid of the same paper's flow-shop experiment; it has none for one machine.
#include "host/models/generator.hpp"

#include "host/models/single_machine/single_machine.hpp"

namespace wright::single_machine {
namespace {

std::string draw(const Sizes& sizes, Random& random) {
  std::string text =
      R"("objective":"total-tardiness","work_curve":"remaining-share","processing_time":)";
  text += random_list(random, sizes.jobs, 1, 100);
  text += R"(,"weight":)" + random_list(random, sizes.jobs, 1, 10);
  return text + R"(,"due_date":)" + random_list(random, sizes.jobs, 0, 30 * sizes.jobs);
}

}  // namespace

const Generator& generator() {
  static const Generator generator{{.jobs = 10},
                                   draw,
                                   {{"experience", {0.1, 0.15, 0.2}},
                                    {"threshold", {0.25, 0.5, 0.75}},
                                    {"work_exponent", {1.001, 1.01, 1.1}},
                                    {"position_exponent", {-0.152, -0.322, -0.515}}}};
  return generator;
}

}  // namespace wright::single_machine
