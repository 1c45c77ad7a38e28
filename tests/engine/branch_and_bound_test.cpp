#include <rapidcheck.h>

#include "host/api/read.hpp"
#include "host/search/tree/explorer.hpp"
#include "host/search/tree/gpu_job.hpp"
#include "tests/support/back_ends.hpp"
#include "tests/support/families.hpp"

namespace wright::test {
namespace {

enum class Way : std::uint8_t { kDepthFirst, kFrontier, kGpu };

// A GPU's search with none of the checks and leases that a solve puts around it.
class BareGpu final : public Explorer {
 public:
  BareGpu(const SearchTree& tree, Run& run)
      : tree_(tree), run_(run), search_(make_gpu_search(tree, {run.options().memory_limit})) {}

  void add(const std::vector<OpenNode>& nodes) override {
    search_->add(nodes);
    last_ = {.open = nodes.size(), .bound = -kernels::kInfinity};
  }

  // What it gives away comes straight back.
  void advance(const Slice& slice) override {
    while (last_.open > 0 && nodes_ < slice.nodes) {
      search_->add(give_away());
      last_ = search_->advance(run_.cutoff());
      nodes_ += last_.nodes;
      if (last_.best) run_.offer(tree_.decode(last_.best->path), last_.best->bound);
    }
  }

  std::vector<OpenNode> give_away() override { return search_->give_away(0.5); }
  std::uint64_t nodes() const override { return nodes_; }
  std::size_t open_count() const override { return last_.open; }
  double open_bound() const override { return last_.bound; }
  void for_each_open(const kernels::NodeVisitor& visit) const override {
    search_->for_each_open(visit);
  }

 private:
  const SearchTree& tree_;
  Run& run_;
  std::unique_ptr<kernels::GpuSearch> search_;
  kernels::SliceReport last_;
  std::uint64_t nodes_ = 0;
};

std::unique_ptr<Explorer> explorer_for(Way way, const SearchTree& tree, Run& run) {
  if (way == Way::kGpu) return std::make_unique<BareGpu>(tree, run);
  return way == Way::kDepthFirst ? make_depth_first(tree, run) : make_frontier(tree, run);
}

// With no heuristic, whose schedules could hide a wrong cut. After `pause` nodes the open ones
// move from the first way of exploring to the second, and the lower bound is checked.
void check_against_enumeration(const Json& document, const Options& options, Way first, Way second,
                               int pause) {
  const Instance instance = instance_of(document);
  const Problem& problem = *instance.data().problem;
  const double optimum = solve(instance, {.method = "exhaustive", .backend = Backend::kCpu})
                             .objective.value_or(kernels::kInfinity);
  Run setting_up(problem, options, explore_to_the_end);
  const auto tree = any_tree(setting_up);
  Run run(problem, options, explore_to_the_end);
  auto explorer = explorer_for(first, *tree, run);
  explorer->add({{{}, -kernels::kInfinity}});
  explorer->advance({kernels::kInfinity, static_cast<std::uint64_t>(pause)});
  RC_ASSERT(std::min(explorer->open_bound(), run.cutoff()) <=
            optimum + optimality_tolerance(optimum));

  std::vector<OpenNode> open;
  explorer->for_each_open([&](const OpenNode& node) { open.push_back(node); });
  RC_ASSERT(open.size() == explorer->open_count());
  explorer = explorer_for(second, *tree, run);
  explorer->add(open);
  explorer->advance({kernels::kInfinity, UINT64_MAX});
  RC_ASSERT(explorer->open_count() == 0U);
  RC_ASSERT((run.objective() == optimum ||
             std::abs(run.objective() - optimum) <= optimality_tolerance(run.objective())));
  RC_ASSERT(std::isfinite(run.objective()) == std::isfinite(optimum));
}

Way any_cpu_way() { return static_cast<Way>(any_whole(0, 1)); }

Options any_resources() {
  return {.threads = any_whole(1, 4),
          .memory_limit = static_cast<std::uint64_t>(any_of({0, 1024, 30'000}))};
}

}  // namespace

class Searching : public testing::TestWithParam<Family> {};

TEST_P(Searching, ProvesTheSmallCases) {
  for (const Case& known : load_cases("small", GetParam().model)) {
    SCOPED_TRACE(known.name);
    expect_proved(solve(known.instance), known.optimum);
    expect_proved(solve(known.instance, {.method = "bnb", .backend = Backend::kCpu}),
                  known.optimum);
  }
}

TEST_P(Searching, ProvesTheSmallCasesOnCuda) {
  REQUIRE_GPU();
  for (const Case& known : load_cases("small", GetParam().model)) {
    SCOPED_TRACE(known.name);
    const Result result = solve(known.instance, {.method = "bnb", .backend = Backend::kCuda});
    EXPECT_EQ(result.backend, Backend::kCuda);
    expect_proved(result, known.optimum);
  }
}

TEST_P(Searching, ProvesTheLargeCasesAndThePapers) {
  for (const Case& known : load_cases("large papers", GetParam().model)) {
    SCOPED_TRACE(known.name);
    // Under a sanitizer some of these would take many minutes, so it watches only their start.
    const Result result =
        solve(known.instance, {.time_limit = kIsSanitized ? std::optional(1.0) : std::nullopt});
    if (!result.stopped_by) expect_proved(result, known.optimum);
  }
}

TEST_P(Searching, AgreesWithEnumerationAtAnyThreadCountAndMemoryLimit) {
  for_random(300, GetParam().small, [](const Json& document) {
    check_against_enumeration(document, any_resources(), any_cpu_way(), any_cpu_way(),
                              any_whole(0, 200));
  });
}

TEST_P(Searching, AgreesWithEnumerationOnCuda) {
  REQUIRE_GPU();
  for_random(16, GetParam().tiny, [](const Json& document) {
    const Way first = any_whole(0, 1) == 0 ? Way::kGpu : Way::kDepthFirst;
    check_against_enumeration(document, any_resources(), first, Way::kGpu, any_whole(0, 30));
  });
}

TEST_P(Searching, EveryWayOfStoppingLeavesTheOptimumBetweenBoundAndObjective) {
  for_random(100, GetParam().small, [](const Json& document) {
    const Instance instance = instance_of(document);
    const Result exact = solve(instance, {.method = "exhaustive", .backend = Backend::kCpu});
    std::vector<Options> ways = {{.method = "bnb", .gap = 0.05},
                                 {.method = "bnb", .time_limit = 0},
                                 {.method = "exhaustive", .gap = 0.3},
                                 {}};
    for (const std::string& heuristic : instance.heuristics())
      ways.push_back({.method = heuristic});
    for (const Options& options : ways) {
      const Result result = solve(instance, options);
      RC_ASSERT((result.status != Status::kInfeasible || !exact.objective));
      RC_ASSERT((exact.objective || !result.objective));
      if (!exact.objective) continue;
      const double tolerance = optimality_tolerance(*exact.objective);
      RC_ASSERT(result.lower_bound.value_or(-kernels::kInfinity) <= *exact.objective + tolerance);
      RC_ASSERT(result.objective.value_or(kernels::kInfinity) >= *exact.objective - tolerance);
      if (options.gap > 0) RC_ASSERT(result.gap.value() <= options.gap);
      if (options.gap > 0 && result.status != Status::kOptimal)
        RC_ASSERT(result.stopped_by == Stop::kGap);
    }
  });
}

INSTANTIATE_TEST_SUITE_P(Models, Searching, every_family(), family_name);

}  // namespace wright::test
