// CPU threads beside GPUs that are much faster, as real ones should be.
#include <rapidcheck.h>

#include <thread>

#include "host/api/read.hpp"
#include "host/search/tree/explorer.hpp"
#include "host/search/tree/tree_workers.hpp"
#include "tests/support/random_instances.hpp"

namespace wright::test {
namespace {

// The CPU pauses at each node that the search's own thread expands.
class SlowOnCpu final : public SearchTree {
 public:
  explicit SlowOnCpu(std::unique_ptr<SearchTree> tree) : tree_(std::move(tree)) {}

  kernels::ChildCount expand(const std::byte* parent, double cutoff,
                             std::byte* out) const override {
    if (std::this_thread::get_id() == searcher_)
      std::this_thread::sleep_for(std::chrono::milliseconds(40));
    return tree_->expand(parent, cutoff, out);
  }

  Order order() const override { return tree_->order(); }
  std::size_t node_bytes() const override { return tree_->node_bytes(); }
  int stages() const override { return tree_->stages(); }
  int most_children(int stage) const override { return tree_->most_children(stage); }
  Solution decode(const Path& path) const override { return tree_->decode(path); }
  void root(std::byte* node) const override { tree_->root(node); }
  bool step(const std::byte* parent, int choice, std::byte* child) const override {
    return tree_->step(parent, choice, child);
  }
  int choices(const std::byte* node) const override { return tree_->choices(node); }
  double bound(const std::byte* node, double cutoff) const override {
    return tree_->bound(node, cutoff);
  }
  bool merges() const override { return tree_->merges(); }
  std::uint64_t merge_rank(const std::byte* node) const override { return tree_->merge_rank(node); }
  bool dominates(const std::byte* a, const std::byte* b) const override {
    return tree_->dominates(a, b);
  }
  std::unique_ptr<kernels::FrontierOps> gpu_frontier_ops(
      kernels::MemoryLimit limit) const override {
    return tree_->gpu_frontier_ops(limit);
  }
  std::unique_ptr<kernels::GpuSearch> gpu_depth_first(kernels::MemoryLimit limit) const override {
    return tree_->gpu_depth_first(limit);
  }
  void use_scalar_lanes() override {}

 private:
  std::unique_ptr<SearchTree> tree_;
  std::thread::id searcher_ = std::this_thread::get_id();
};

// What a search that resumed from this work would end with.
double finish_on_cpu(const SearchTree& tree, const Run& run, const Work& work) {
  Run resumed(run.problem(), run);
  if (run.solution()) resumed.offer(*run.solution());
  const auto explorer = make_cpu_explorer(tree, resumed);
  unpack_nodes(work, [&](const std::vector<OpenNode>& nodes) { explorer->add(nodes); });
  explorer->advance({kernels::kInfinity, UINT64_MAX});
  return resumed.objective();
}

// With no heuristics, which could hide lost work. After every slice the open work must still hold
// the optimum, and some of it leaves and comes back, as it would between ranks.
void check_every_slice(const Json& document, Backend backend) {
  const Instance instance = instance_of(document);
  const Problem& problem = *instance.data().problem;
  const double optimum = *solve(instance, {.method = "bnb", .backend = Backend::kCpu}).objective;
  const double tolerance = optimality_tolerance(optimum);
  const Options options{.backend = backend, .threads = 1};
  Run run(problem, options, explore_to_the_end);
  const auto tree = problem.search_tree(run);
  TreeWorkers workers(std::make_shared<SlowOnCpu>(problem.search_tree(run)), run);
  Work root;
  NodePacker{root}({{}, -kernels::kInfinity});
  workers.add(root);
  for (int slice = 0; workers.open_bound() < run.cutoff(); ++slice) {
    workers.advance({run.seconds() + 0.3, UINT64_MAX});
    if (slice % 3 == 2) workers.add(workers.give_away());
    const Work open = workers.open_work();
    RC_ASSERT(std::min(workers.open_bound(), run.cutoff()) <= optimum + tolerance);
    RC_ASSERT(finish_on_cpu(*tree, run, open) <= optimum + tolerance);
  }
  RC_ASSERT(std::abs(run.objective() - optimum) <= tolerance);
  RC_ASSERT(workers.gpu_tally().faults.empty());
  RC_ASSERT(workers.gpu_nodes() > 0U);
}

Json times_of(int jobs) {
  Json times;
  for (int job = 0; job < jobs; ++job) times[job] = any_whole(1, 99);
  return times;
}

Json depth_first_shop() {
  Json rows;
  for (int k = 0; k < 20; ++k) rows[k] = times_of(10);
  return {{"model", "flow-shop"}, {"processing_time", rows}};
}

Json merging_shop() {
  return {{"model", "single-machine"},
          {"processing_time", times_of(8)},
          {"objective", "total-tardiness"},
          {"due_date", times_of(8)},
          {"position_exponent", -0.1}};
}

}  // namespace

TEST(WorkersOnCuda, DivideATreeWithTheCpu) {
  REQUIRE_GPU();
  for_random(4, depth_first_shop,
             [](const Json& shop) { check_every_slice(shop, Backend::kAuto); });
}

TEST(WorkersOnCuda, RaceTheCpuOnAFrontier) {
  REQUIRE_GPU();
  for_random(2, merging_shop, [](const Json& shop) { check_every_slice(shop, Backend::kAuto); });
}

TEST(WorkersOnCuda, DivideEitherTreeAmongThemselves) {
  REQUIRE_GPU();
  for (const auto make : {depth_first_shop, merging_shop})
    for_random(2, make, [](const Json& shop) { check_every_slice(shop, Backend::kCuda); });
}

}  // namespace wright::test
