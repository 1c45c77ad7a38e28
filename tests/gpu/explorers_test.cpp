// The flow shops' own kernels, at the sizes that choose each of their layouts.
#include <rapidcheck.h>

#include "host/api/read.hpp"
#include "host/problem/run.hpp"
#include "host/search/tree/explorer.hpp"
#include "host/search/tree/gpu_job.hpp"
#include "host/search/tree/node_stack.hpp"
#include "tests/support/random_instances.hpp"

namespace wright::test {
namespace {

struct Searched {
  std::uint64_t nodes = 0;
  double best = kernels::kInfinity;
  bool finished = false;
};

Searched search_on_cpu(const SearchTree& tree, const Path& top, double cutoff, int most_steps) {
  Searched searched;
  NodeStack stack(tree);
  stack.start_at({top, -kernels::kInfinity});
  for (; most_steps > 0 && !stack.empty(); --most_steps)
    searched.nodes += stack.step(cutoff, [&](const Path& /*path*/, double objective) {
      cutoff = kernels::Cutoff{}.after(searched.best = objective).value;
    });
  searched.finished = stack.empty();
  return searched;
}

Searched search_on_gpu(const SearchTree& tree, const Path& top, double cutoff) {
  const auto search = make_gpu_search(tree, {});
  search->add({{top, -kernels::kInfinity}});
  Searched searched;
  for (int slices = 0; slices < 300 && !searched.finished; ++slices) {
    const kernels::SliceReport slice = search->advance(cutoff);
    searched.nodes += slice.nodes;
    searched.finished = slice.open == 0;
    if (slice.best) searched.best = slice.best->bound;
  }
  return searched;
}

Json shop_of(int jobs, int machines, double unit) {
  Json times;
  for (int k = 0; k < machines; ++k)
    for (int job = 0; job < jobs; ++job) times[k][job] = any_whole(1, 99) * unit;
  return {{"model", "flow-shop"}, {"processing_time", times}};
}

// Places all but so many jobs, from the last one down, at random ends.
Path any_path_leaving(int left, int jobs) {
  Path path;
  for (int job = jobs - 1; job >= left; --job) path.push_back(job + jobs * any_whole(0, 1));
  return path;
}

struct Tree {
  explicit Tree(const Json& document)
      : instance(instance_of(document)),
        run(*instance.data().problem, options, explore_to_the_end),
        tree(run.problem().search_tree(run)) {}

  Instance instance;
  Options options;
  wright::Run run;
  std::unique_ptr<SearchTree> tree;
};

}  // namespace

// Below a cutoff that no schedule beats, the tree does not depend on the order of the search.
TEST(ExplorersOnCuda, BoundTheSameClassicalNodesAsTheCpu) {
  REQUIRE_GPU();
  const auto make = [] {
    const auto jobs = static_cast<int>(any_of({9, 16, 17, 32, 33, 64, 65, 130}));
    const auto machines = static_cast<int>(any_of({2, 3, 6, 7, 10, 11, 20, 21, 32, 33, 60}));
    Json shop = shop_of(jobs, machines, 1.0);
    // Only the CPU passes over identical jobs.
    for (int job = 0; job < jobs; ++job) shop["processing_time"][0][job] = 1 + job * 37 % 131;
    return shop;
  };
  for_random(40, make, [](const Json& document) {
    const Tree shop(document);
    const int jobs = shop.tree->stages();
    const Path top = any_path_leaving(any_whole(0, 1) == 0 ? jobs : any_whole(8, jobs), jobs);
    Replay replay(*shop.tree);
    replay.follow(top).value();
    double cutoff = shop.tree->bound(replay.last(), kernels::kInfinity);
    const auto is_small = [&](double higher) {
      const Searched searched = search_on_cpu(*shop.tree, top, higher, 150);
      return searched.finished && searched.best == kernels::kInfinity;
    };
    for (int step = 1024; step > 0; step /= 2) cutoff += is_small(cutoff + step) ? step : 0;
    const Searched found = search_on_gpu(*shop.tree, top, cutoff);
    RC_ASSERT(found.finished && found.best == kernels::kInfinity);
    RC_ASSERT(found.nodes == search_on_cpu(*shop.tree, top, cutoff, 150).nodes);
  });
}

// The cutoff is a hair above the best schedule, so a bound that errs high loses it.
TEST(ExplorersOnCuda, FindTheBestScheduleThatTheCpuFinds) {
  REQUIRE_GPU();
  const auto make = [] {
    const Json shop = shop_of(static_cast<int>(any_of({7, 18, 33, 64})),
                              static_cast<int>(any_of({1, 2, 3, 6, 8, 9, 17, 32, 33})),
                              any_of({1, 1, 1.0 / 3, 1e-9, 1e9}));
    return with(shop, {{"position_exponent", any_of({0, -0.152, -0.322, -3})}});
  };
  for_random(30, make, [](const Json& document) {
    const Tree shop(document);
    const int jobs = shop.tree->stages();
    const int most_steps = document["processing_time"].size() > 10 ? 20 : 150;
    Path top = any_path_leaving(1, jobs);
    Searched expected = search_on_cpu(*shop.tree, top, kernels::kInfinity, most_steps);
    for (Path higher = top; !higher.empty(); top = higher) {
      higher.pop_back();
      const Searched searched = search_on_cpu(*shop.tree, higher, kernels::kInfinity, most_steps);
      if (!searched.finished) break;
      expected = searched;
    }
    const double tolerance = optimality_tolerance(expected.best);
    const Searched found = search_on_gpu(*shop.tree, top, expected.best + tolerance / 100);
    RC_ASSERT(found.finished && std::abs(found.best - expected.best) <= tolerance);
  });
}

TEST(ExplorersOnCuda, SearchTheOtherTreesOfAPositionalShop) {
  REQUIRE_GPU();
  const auto make = [] {
    return with(random_shaped_flow_shop(6),
                {{"work_exponent", nullptr}, {"forgetting_rate", nullptr}});
  };
  for_random(12, make, [](const Json& document) {
    const Tree shop(document);
    const double optimum =
        *solve(shop.instance, {.method = "exhaustive", .backend = Backend::kCpu}).objective;
    for (const int number : {1, 2}) {
      const auto tree = shop.run.problem().other_tree(number, shop.run);
      if (!tree) continue;
      const Searched found = search_on_gpu(*tree, {}, 1.02 * optimum);
      RC_ASSERT(found.finished && std::abs(found.best - optimum) <= optimality_tolerance(optimum));
    }
  });
}

// Single precision cannot tell these bounds from the incumbent.
TEST(ExplorersOnCuda, PruneNodesThatTieWithTheIncumbent) {
  REQUIRE_GPU();
  const std::vector<double> same(18, 1.0 / 3);
  const Tree shop({{"model", "flow-shop"}, {"processing_time", {same, same, same}}});
  const Searched found = search_on_gpu(*shop.tree, {}, kernels::kInfinity);
  EXPECT_TRUE(found.finished);
  EXPECT_NEAR(found.best, 20.0 / 3, 1e-12);
}

}  // namespace wright::test
