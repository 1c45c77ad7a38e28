// About the ranges of the paper's data sets, with a due date that one batch can meet.
#include "host/models/generator.hpp"

#include "host/models/operator_batch/operator_batch.hpp"

namespace wright::operator_batch {
namespace {

std::string draw(const Sizes& sizes, Random& random) {
  const int operators = std::max(sizes.operators, sizes.machines);
  std::string text = fmt::format(R"("parts":{},"due_date":{},"setup_time":)", sizes.parts,
                                 sizes.machines * (100 + 15.0 * sizes.parts));
  text += random_matrix(random, sizes.machines, operators, 30, 100);
  text += R"(,"unit_time":)" + random_matrix(random, sizes.machines, operators, 3, 15);
  return text + R"(,"learning_rate":)" + random_list(random, operators, 70, 96, 100);
}

}  // namespace

const Generator& generator() {
  static const Generator generator{{.parts = 100, .machines = 3, .operators = 4}, draw};
  return generator;
}

}  // namespace wright::operator_batch
