// Shards, and searches that are stopped and resumed, against enumeration for every model.
#include <rapidcheck.h>

#include "host/study/shards.hpp"
#include "tests/support/back_ends.hpp"
#include "tests/support/families.hpp"
#include "tests/support/program.hpp"

namespace wright::test {
namespace {

bool same_optimum(const std::optional<double>& found, const std::optional<double>& optimum) {
  return found.has_value() == optimum.has_value() &&
         (!found || std::abs(*found - *optimum) <= optimality_tolerance(*optimum));
}

const char* any_search() { return any_whole(0, 1) == 0 ? "exhaustive" : "bnb"; }

}  // namespace

class LongRuns : public Shell, public testing::WithParamInterface<Family> {};

TEST_P(LongRuns, ShardsProveTogetherAndNeverAlone) {
  for_random(60, GetParam().small, [](const Json& document) {
    const Instance instance = instance_of(document);
    const Result whole = enumerate_scalar(instance);
    const Options options{.method = any_search(), .threads = 1};
    const int count = any_whole(1, 5);
    ShardMerge merge;
    for (int index = 1; index <= count; ++index) {
      const Solved part = solve_in({.shard = Shard{index, count}}, instance, options);
      RC_ASSERT(
          (part.result.status == Status::kFeasible || part.result.status == Status::kUnknown));
      const double optimum = whole.objective.value_or(kernels::kInfinity);
      RC_ASSERT(*part.result.lower_bound <= optimum + optimality_tolerance(optimum));
      read_shards(shard_json(instance, part), merge);
      const std::string status = Json::parse(merged_json(merge))["status"];
      RC_ASSERT((status == "optimal" || status == "infeasible") == (index == count));
    }
    const Json merged = Json::parse(merged_json(merge));
    RC_ASSERT(same_optimum(
        merged["objective"].is_null() ? std::nullopt : std::optional<double>(merged["objective"]),
        whole.objective));
    if (options.method == "bnb") return;
    RC_ASSERT(merged["stats"]["evaluated"].get<std::uint64_t>() == whole.stats.evaluated);
    RC_ASSERT(merged["solution"].dump() ==
              Json::parse(to_json(instance, whole))["solution"].dump());
  });
}

TEST_P(LongRuns, ASearchStoppedAtEveryMeetingStillEndsAtTheOptimum) {
  for_random(25, GetParam().small, [&](const Json& document) {
    const Instance instance = instance_of(document);
    const Result whole = enumerate_scalar(instance);
    std::filesystem::remove(path_of("state"));
    Options options{.method = any_search(), .checkpoint = path_of("state"), .checkpoint_every = 0};
    // A first run to a loose gap must not spoil the proof that follows.
    options.gap = any_of({0, 0.2});
    Result result;
    for (int runs = 0; runs == 0 || result.stopped_by; ++runs) {
      const std::stop_source source;
      int meetings = 0;
      options.stop = source.get_token();
      options.on_progress = [&](const Progress&) {
        if (++meetings > runs) source.request_stop();
      };
      options.threads = 1 + runs % 3;
      result = solve(instance, options);
      options.gap = 0;
    }
    RC_ASSERT((result.status == whole.status && same_optimum(result.objective, whole.objective)));
    if (options.method == "exhaustive") RC_ASSERT(identical(result, whole));
  });
}

TEST(Ranks, DivideOnlyTheCoresThatTheyShare) {
  const std::vector<int> all = {0, 1, 2, 3, 4, 5};
  EXPECT_EQ(share_of_cores(all, {all, all, all}), 2);
  EXPECT_EQ(share_of_cores({0, 1, 2}, {{0, 1, 2}, {3, 4, 5}}), 3);
  EXPECT_EQ(share_of_cores({0, 1}, {{0, 1}, {0, 1}, {2, 3}, {2, 3}}), 1);
  EXPECT_EQ(share_of_cores({0}, {{0}, {0}}), 1);
}

INSTANTIATE_TEST_SUITE_P(Models, LongRuns, every_family(), family_name);

}  // namespace wright::test
