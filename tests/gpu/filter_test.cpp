// The single-precision filters must never lose a winner. Under the interpreter these tests also
// run with each pattern of errors in the hardware's exp and log.
#include <rapidcheck.h>

#include "host/api/read.hpp"
#include "host/problem/enumeration.hpp"
#include "tests/support/random_instances.hpp"

namespace wright::test {
namespace {

// The incumbent ties with the range's best and loses only by rank, so a filter that errs high by
// any amount drops the winner.
void check_filter(const Enumeration& enumeration, kernels::Scanner& gpu, RankRange range) {
  const kernels::Scan expected = enumeration.scalar_scanner()->scan(range, {});
  const kernels::Scan found = gpu.scan(range, {expected.best.objective, range.end});
  RC_ASSERT(found.evaluated == expected.evaluated);
  RC_ASSERT(found.best.rank == expected.best.rank);
  RC_ASSERT(found.best.objective == expected.best.objective);
}

void check_some_tiles(const Json& document, Rank tile_ranks) {
  const Instance instance = instance_of(document);
  const auto enumeration = instance.data().problem->enumeration();
  const auto gpu = enumeration->gpu_scanner();
  const Rank tiles = (enumeration->ranks() - 1) / tile_ranks + 1;
  for (int i = 0; i < 3; ++i) {
    const Rank tile = kernels::mix(any_whole(0, 1 << 30), i) % tiles;
    check_filter(*enumeration, *gpu,
                 {tile * tile_ranks, std::min((tile + 1) * tile_ranks, enumeration->ranks())});
  }
}

double any_magnitude(int least_power, int most_power) {
  return std::pow(10, any_whole(100 * least_power, 100 * most_power) / 100.0);
}

// Sometimes as they are, and sometimes each of its own magnitude.
void scatter(Json& times) {
  if (any_whole(0, 2) > 0) return;
  const int most_power = any_whole(-9, 12);
  for (Json& time : times) time = any_magnitude(any_whole(-12, most_power), most_power);
}

}  // namespace

TEST(FilterOnCuda, KeepsTheBestComposition) {
  REQUIRE_GPU();
  for_random(
      50, [] { return random_single_batch(64); },
      [](const Json& document) { check_some_tiles(document, 128); });
}

// The second batch's unit time divides the forgetting time, to within what only doubles resolve.
TEST(FilterOnCuda, DecidesAFloorAsTheModelDoes) {
  REQUIRE_GPU();
  const auto make = [] {
    Json document = {{"model", "single-batch"}, {"parts", 14},
                     {"unit_time", 1},          {"setup_time", any_whole(110, 300) / 100.0},
                     {"min_unit_time", 0.01},   {"learning_rate", any_whole(60, 90) / 100.0},
                     {"max_unit_time", 2},      {"total_forgetting_time", 4}};
    const double multiple = any_whole(5, 8) * (1 + any_of({-2e-8, 2e-8}));
    for (int round = 0; round < 4; ++round) {
      const Evaluation plan = evaluate(instance_of(document), {.batches = {9, 3, 2}});
      const Activity& second = *std::ranges::find_if(plan.schedule, [](const Activity& bar) {
        return bar.batch == 2 && bar.kind == Activity::Kind::kWork;
      });
      document["total_forgetting_time"] = std::max(multiple * (second.end - second.start) / 3, 2.0);
    }
    return document;
  };
  for_random(30, make, [](const Json& document) {
    const Instance instance = instance_of(document);
    const auto enumeration = instance.data().problem->enumeration();
    const Rank first = 0b10110'0 << 7;  // batches of 2, 3 and 1, and then any
    check_filter(*enumeration, *enumeration->gpu_scanner(), {first, first + 128});
  });
}

TEST(FilterOnCuda, KeepsTheBestOrderOfAFlowShop) {
  REQUIRE_GPU();
  const auto make = [] {
    Json document = random_flow_shop(20);
    for (Json& row : document["processing_time"]) scatter(row);
    if (any_whole(0, 2) == 0) document["forgetting_rate"] = any_magnitude(-6, 3);
    if (any_whole(0, 4) == 0) document["work_exponent"] = any_magnitude(0, 2);
    return document;
  };
  for_random(50, make, [](const Json& document) { check_some_tiles(document, 120); });
}

}  // namespace wright::test
