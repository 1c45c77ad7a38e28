// Around the paper's one example; it gives no distributions. Half the instances have a due date,
// near the time that a single batch takes.
#include "host/models/generator.hpp"

#include "host/models/single_batch/single_batch.hpp"

namespace wright::single_batch {
namespace {

std::string draw(const Sizes& sizes, Random& random) {
  const int unit_time = random.between(20, 300);  // in hundredths, like the other times
  const int setup_time = random.between(unit_time / 4, 4 * unit_time);
  const int learning_rate = random.between(70, 95);
  const int min_unit_time = random.between(unit_time / 5, unit_time * 3 / 5);
  const int max_unit_time = random.between(unit_time * 6 / 5, unit_time * 11 / 5);
  const int forgetting_time = unit_time * random.between(5, 200);
  const double due_date = 1.0 * sizes.parts * unit_time * random.between(80, 120) / 1e4;
  return fmt::format(
      R"("parts":{},"due_date":{},"unit_time":{},"setup_time":{},"learning_rate":{},)"
      R"("min_unit_time":{},"max_unit_time":{},"total_forgetting_time":{})",
      sizes.parts, random.below(2) == 0 ? "null" : fmt::to_string(due_date), unit_time / 100.0,
      setup_time / 100.0, learning_rate / 100.0, min_unit_time / 100.0, max_unit_time / 100.0,
      forgetting_time / 100.0);
}

}  // namespace

const Generator& generator() {
  static const Generator generator{{.parts = 20}, draw};
  return generator;
}

}  // namespace wright::single_batch
