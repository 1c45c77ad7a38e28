// Shops small enough to enumerate have too few jobs on a machine to tax the CPU's partition search.
// Here larger ones are searched with the model's plain bound alone, and each schedule found must
// survive the CPU's pruning under a cutoff barely above its objective.
#include <rapidcheck.h>

#include "host/api/read.hpp"
#include "host/problem/run.hpp"
#include "host/problem/search_tree.hpp"
#include "host/search/tree/explorer.hpp"
#include "tests/support/random_instances.hpp"

namespace wright::test {
namespace {

class PlainSearch {
 public:
  struct Found {
    Path path;
    double objective;
  };

  explicit PlainSearch(const SearchTree& tree) : tree_(tree), replay_(tree) { descend(); }
  const std::vector<Found>& found() const { return found_; }

 private:
  double cutoff() const { return found_.empty() ? kernels::kInfinity : found_.back().objective; }

  void descend() {
    replay_.follow(path_);
    std::vector<std::byte> child(tree_.node_bytes());
    const bool is_last = std::ssize(path_) + 1 == tree_.stages();
    std::vector<std::pair<double, int>> children;
    for (int choice = 0; choice < tree_.choices(replay_.last()); ++choice) {
      if (!tree_.step(replay_.last(), choice, child.data())) continue;
      --bounds_left_;
      children.emplace_back(
          is_last ? kernels::header_at(child.data()).bound : tree_.bound(child.data(), cutoff()),
          choice);
    }
    std::ranges::sort(children);
    for (const auto& [bound, choice] : children) {
      if (bound >= cutoff() || bounds_left_ < 0) return;
      path_.push_back(choice);
      if (is_last)
        found_.push_back({path_, bound});
      else
        descend();
      path_.pop_back();
    }
  }

  const SearchTree& tree_;
  Replay replay_;
  Path path_;
  std::vector<Found> found_;
  int bounds_left_ = 15'000;
};

void assert_survives(const SearchTree& tree, const PlainSearch::Found& found) {
  Replay replay(tree);
  replay.follow(found.path);
  const double cutoff = found.objective + 1e-10 * (1 + found.objective);
  std::vector<std::byte> children(tree.node_bytes() * tree.most_children(0));
  // Expanding is slow in the largest shops, so their steps are sampled.
  const std::size_t stride =
      children.size() / tree.node_bytes() > 100 ? found.path.size() / 3 + 1 : 1;
  for (std::size_t depth = any_whole(0, stride - 1); depth < found.path.size(); depth += stride) {
    const int kept = tree.expand(replay.node(depth), cutoff, children.data()).kept;
    double bound = kernels::kInfinity;
    for (int i = 0; i < kept; ++i) {
      const kernels::NodeHeader child = kernels::header_at(&children[i * tree.node_bytes()]);
      if (child.link.choice == found.path[depth]) bound = child.bound;
    }
    RC_ASSERT(bound <= found.objective + 2e-11 * (1 + found.objective));
  }
}

}  // namespace

TEST(FlexiblePruning, KeepsEveryScheduleBelowTheCutoff) {
  int checked = 0;
  for_random(200, random_wide_flexible_flow_shop, [&](const Json& document) {
    const Instance instance = instance_of(document);
    const Options options{.threads = 1};
    wright::Run run(*instance.data().problem, options, explore_to_the_end);
    const auto tree = run.problem().search_tree(run);
    const PlainSearch search(*tree);
    // The last are the best, and so the nearest to being pruned.
    const std::span found(search.found());
    for (const auto& schedule : found.last(std::min<std::size_t>(found.size(), 3))) {
      assert_survives(*tree, schedule);
      ++checked;
    }
  });
  EXPECT_GT(checked, kIsSanitized ? 10 : 300);
}

}  // namespace wright::test
