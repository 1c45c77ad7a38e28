// The flow shop's several trees, its batches and beams, and the choice among them.
#include <hwy/targets.h>
#include <rapidcheck.h>

#include "host/api/read.hpp"
#include "host/models/flow_shop/measures.hpp"
#include "host/search/tree/explorer.hpp"
#include "host/search/tree/node_stack.hpp"
#include "host/search/tree/tree_size.hpp"
#include "host/study/generate.hpp"
#include "tests/support/program.hpp"
#include "tests/support/random_instances.hpp"

namespace wright::test {
namespace {

using kernels::kInfinity;

Json uniform_shop(int jobs, int machines, int longest = 99) {
  Json times;
  for (int k = 0; k < machines; ++k)
    for (int job = 0; job < jobs; ++job) times[k][job] = any_whole(1, longest);
  return {{"model", "flow-shop"}, {"processing_time", times}};
}

void on_each_target(const std::function<void()>& action) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    action();
  }
  hwy::SetSupportedTargetsForTest(0);
}

// The children bounded below a node, or nothing if there are more than `most` or a solution.
std::optional<std::uint64_t> count_below(kernels::ThreadSearch& search, const Path& top,
                                         double cutoff, std::uint64_t most) {
  std::deque<OpenNode> pool = {{top, -kInfinity}};
  std::uint64_t nodes = 0;
  bool has_solution = false;
  while (!pool.empty() || !search.empty()) {
    if (search.empty()) search.take(pool, 200);
    nodes += search.advance({7, most}, cutoff, [&](const OpenNode&) { has_solution = true; });
    if (has_solution || nodes > most) return std::nullopt;
    if (nodes % 3 == 0) search.give_away_shallow(pool);
  }
  return nodes;
}

Instance shaped(const char* shape, Sizes sizes, std::uint64_t seed, const char* exponent = "0") {
  return generate_instances({.model = "flow-shop",
                             .sizes = {sizes},
                             .seed = seed,
                             .overrides = {{"position_exponent", exponent}},
                             .shape = shape})
      .front();
}

}  // namespace

// Below a cutoff that no schedule beats, the tree does not depend on the order of the search.
TEST(FlowShopTrees, BatchesBoundTheSameNodesAsAStackOnEveryTarget) {
  const auto make = [] {
    return uniform_shop(static_cast<int>(any_of({1, 2, 9, 16, 17, 33, 64})),
                        static_cast<int>(any_of({1, 2, 3, 10, 20})),
                        static_cast<int>(any_of({3, 99})));
  };
  std::uint64_t compared = 0;
  for_random(60, make, [&](const Json& document) {
    const Instance instance = instance_of(document);
    const Options options;
    wright::Run run(*instance.data().problem, options, explore_to_the_end);
    const auto tree = run.problem().search_tree(run);
    const auto by_stack = [&](double cutoff) {
      NodeStack stack(*tree);
      return count_below(stack, {}, cutoff, 100'000);
    };
    double cutoff = tree->bound(Replay(*tree).last(), kInfinity);
    for (int step = 512; step > 0; step /= 2) cutoff += by_stack(cutoff + step) ? step : 0;
    const auto expected = by_stack(cutoff);
    compared += expected.value();
    on_each_target([&] {
      const auto batches = tree->thread_search();
      RC_ASSERT((!batches || count_below(*batches, {}, cutoff, 100'000) == expected));
    });
  });
  EXPECT_GT(compared, kIsSanitized ? 5000 : 500'000);
}

// Past enumeration, and with no heuristic that could hide a wrong cut.
TEST(FlowShopTrees, AllEndAtOneOptimumOnEveryTarget) {
  const auto make = [] {
    return with(random_shaped_flow_shop(11),
                {{"work_exponent", nullptr}, {"forgetting_rate", nullptr}});
  };
  for_random(40, make, [](const Json& document) {
    RC_PRE(document["processing_time"].size() < 9 || document["processing_time"][0].size() < 9);
    const Instance instance = instance_of(document);
    const Problem& problem = *instance.data().problem;
    const double optimum = *solve(instance, {.method = "bnb"}).objective;
    const Options options{.threads = 1};
    for (int number = 1; number <= problem.other_trees(); ++number) {
      on_each_target([&] {
        wright::Run run(problem, options, explore_to_the_end);
        const auto tree = problem.other_tree(number, run);
        if (!tree) return;
        run.set_ceiling(optimum * 1.001);
        explore_to_the_end(*tree, run);
        RC_ASSERT(std::abs(run.objective() - optimum) <= optimality_tolerance(optimum));
      });
    }
  });
}

TEST(FlowShopTrees, ASampleThatHoldsEveryNodeCountsThemAndAThinOneComesNear) {
  const Instance instance = generate_instances(taillard_instance(11)).front();
  const Options options;
  wright::Run run(*instance.data().problem, options, explore_to_the_end);
  const auto tree = run.problem().search_tree(run);
  NodeStack stack(*tree);
  const auto nodes = static_cast<double>(count_below(stack, {}, 1582, 100'000'000).value());
  EXPECT_EQ(estimate_size(*tree, 1582, 1e9).nodes, nodes);
  EXPECT_EQ(estimate_size(*tree, 1582, 1e9).doubt, 1);
  const TreeSize thin = estimate_size(*tree, 1582, nodes / 10);
  EXPECT_GT(thin.doubt, 1);
  EXPECT_NEAR(std::log10(thin.nodes), std::log10(nodes), 0.5);
  EXPECT_EQ(estimate_size(*tree, 1582, 100).doubt, kInfinity);
}

// Counts of nodes, which one thread repeats. The first tree alone needs over ten times as many.
TEST(FlowShopTrees, NoShapeTakesManyNodes) {
  for (const char* shape : {"job-correlated", "lot-sizes", "one-long-job", "four-products"}) {
    for (std::uint64_t seed = 1; seed <= 3; ++seed) {
      SCOPED_TRACE(std::string(shape) + std::to_string(seed));
      const Options options{.backend = Backend::kCpu, .threads = 1, .time_limit = 100};
      const Result plain = solve(shaped(shape, {.jobs = 17, .machines = 5}, seed), options);
      EXPECT_EQ(plain.status, Status::kOptimal);
      EXPECT_LT(plain.stats.nodes, 3e8);
      const Result learning =
          solve(shaped(shape, {.jobs = 15, .machines = 5}, seed, "-0.322"), options);
      EXPECT_EQ(learning.status, Status::kOptimal);
      EXPECT_LT(learning.stats.nodes, 1e7);
    }
  }
}

TEST(FlowShopTrees, DecimalsAndMultiplesAreSearchedAsTheirWholeNumbers) {
  Json document;
  generate(taillard_instance(14),
           [&](const Generated& made) { document = Json::parse(made.json); });
  const auto ticks_of = [&](double factor) {
    Json scaled = document;
    for (Json& row : scaled["processing_time"])
      for (Json& time : row) time = time.get<double>() * factor;
    expect_proved(solve(instance_of(scaled), {.time_limit = 100}), 1377 * factor);
    return flow_shop::in_ticks(sequencing::read_shop(Field(scaled)));
  };
  EXPECT_DOUBLE_EQ(ticks_of(0.01).value().tick, 0.01);
  EXPECT_EQ(ticks_of(3600).value().times, ticks_of(1).value().times);
  EXPECT_FALSE(ticks_of(1.0 / 3));
}

TEST(FlowShopTrees, ABoundOnWholeTimesIsWhole) {
  const Result result = solve(generate_instances(taillard_instance(51)).front(), {.gap = 0.07});
  EXPECT_EQ(result.stopped_by, Stop::kGap);
  EXPECT_EQ(*result.lower_bound, std::floor(*result.lower_bound));
  EXPECT_LE(*result.lower_bound, 3846);
}

TEST(FlowShopTrees, BeamsBeatInsertionOnLargeShopsOnEveryTarget) {
  for (const int number : {52, 103}) {
    const Instance instance = generate_instances(taillard_instance(number)).front();
    const Options options{.threads = 1};
    on_each_target([&] {
      wright::Run run(*instance.data().problem, options, explore_to_the_end);
      run.problem().seed(run);
      const double inserted = run.objective();
      run.problem().improver(0)->improve(run, 3'000'000);
      EXPECT_LT(run.objective(), 0.975 * inserted) << number;
    });
  }
}

// Long jobs and forgetting leave the bounds little to prune with: bnb bounds some million nodes.
TEST(FlowShopTrees, AutoEnumeratesWhereThatIsQuicker) {
  const Instance instance =
      generate_instances({.model = "flow-shop",
                          .sizes = {{.jobs = kIsSanitized ? 9 : 11, .machines = 8}},
                          .overrides = {{"forgetting_rate", "0.01"},
                                        {"position_exponent", "-0.2"},
                                        {"work_exponent", "1.01"},
                                        {"experience", "0.1"},
                                        {"threshold", "0.5"}},
                          .shape = "lot-sizes"})
          .front();
  const Result result = solve(instance, {.backend = Backend::kCpu});
  expect_proved(result, solve(instance, {.method = "exhaustive"}).objective);
  EXPECT_GT(result.stats.nodes, 0);
  EXPECT_EQ(result.stats.evaluated, result.method == "bnb" ? 0
                                    : kIsSanitized         ? 362'880
                                                           : 39'916'800);
}

using FlowShopShell = Shell;

TEST_F(FlowShopShell, AllShardsChooseTheSameQuickTree) {
  run("wright generate flow-shop --shape lot-sizes --jobs 15 --machines 5 --seed 2 "
      "--set position_exponent=-0.322 -o shop.json");
  const Json whole = run("wright solve shop.json --json").json();
  const Json merged =
      run("for i in 1 2 3; do wright solve shop.json --time-limit 100 --shard $i/3 -o $i; done; "
          "wright merge 1 2 3 --json")
          .json();
  EXPECT_EQ(merged["status"], "optimal");
  EXPECT_NEAR(merged["objective"], whole["objective"], 1e-6);
}

}  // namespace wright::test
