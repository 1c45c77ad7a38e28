#include "tests/support/random_instances.hpp"

#include <rapidcheck.h>

#include <sstream>

namespace wright::test {
namespace {

unsigned long from_environment(const char* name, unsigned long fallback) {
  const char* text = std::getenv(name);  // NOLINT(concurrency-mt-unsafe)
  return text == nullptr ? fallback : std::stoul(text);
}

double hundredths(int low, int high) { return any_whole(low, high) / 100.0; }

}  // namespace

void for_random(int runs, const std::function<Json()>& make,
                const std::function<void(const Json&)>& property) {
  rc::detail::TestParams parameters;
  parameters.seed = from_environment("WRIGHT_TEST_SEED", 1);
  parameters.maxSuccess = runs * static_cast<int>(from_environment("WRIGHT_TEST_SCALE", 1));
  const auto outcome = rc::detail::checkTestable(
      [&] {
        const Json document = make();
        RC_LOG() << document.dump() << '\n';
        property(document);
      },
      rc::detail::TestMetadata{}, parameters);
  std::ostringstream message;
  rc::detail::printResultMessage(outcome, message);
  EXPECT_TRUE(outcome.is<rc::detail::SuccessResult>()) << message.str();
}

int any_whole(int low, int high) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1));
}

double any_of(const std::vector<double>& values) {
  return values[any_whole(0, static_cast<int>(values.size()) - 1)];
}

Json random_single_batch(int most_parts) {
  const int parts = any_whole(1, most_parts);
  const double unit_time = any_of({0.5, 1, hundredths(10, 300), hundredths(10, 300)});
  const double setup_time = any_of({0, 1, hundredths(1, 100), hundredths(1, 1000), 2000});
  const double slowest = unit_time * any_of({1, 1.3, 2, 10});
  Json document = {{"model", "single-batch"},
                   {"parts", parts},
                   {"unit_time", unit_time},
                   {"setup_time", setup_time},
                   {"learning_rate", any_of({1, hundredths(51, 99), hundredths(65, 95)})},
                   {"min_unit_time", unit_time * any_of({1, 0.5, 0.2, 0.001})},
                   {"max_unit_time", slowest},
                   {"total_forgetting_time", slowest * any_of({1, 2.5, 10, 100})}};
  if (any_whole(0, 1) == 1)
    document["due_date"] = parts * unit_time * hundredths(50, 120) + setup_time * any_whole(0, 3);
  return document;
}

}  // namespace wright::test
