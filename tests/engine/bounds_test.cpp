// Visits every node of tiny trees, and checks each way of pruning against the best completion.
#include <rapidcheck.h>

#include "host/api/instance_data.hpp"
#include "host/problem/enumeration.hpp"
#include "host/problem/run.hpp"
#include "host/problem/search_tree.hpp"
#include "tests/support/families.hpp"

namespace wright::test {
namespace {

using kernels::header_at;
using kernels::kInfinity;

double with_slack(double value) { return value + 2e-11 * (1 + std::abs(value)); }

class Audit {
 public:
  struct Visited {
    std::vector<std::byte> node;
    double best;
    std::map<int, double> best_by_choice;
  };

  explicit Audit(const Json& document)
      : instance_(instance_of(document)),
        relaxation_(any_whole(0, 1) == 1 ? instance_.data().problem->relaxation() : nullptr),
        run_(relaxation_ ? *relaxation_ : *instance_.data().problem, options_) {
    tree_ = run_.problem().search_tree(run_);
    std::vector<std::byte> root(tree_->node_bytes());
    tree_->root(root.data());
    optimum_ = visit(root);
  }

  const SearchTree& tree() const { return *tree_; }
  double enumerated_optimum() const {
    const auto enumeration = run_.problem().enumeration();
    return enumeration->scalar_scanner()->scan({0, enumeration->ranks()}, {}).best.objective;
  }
  double optimum() const { return optimum_; }
  const std::vector<Visited>& inner_nodes() const { return inner_nodes_; }

 private:
  double visit(const std::vector<std::byte>& node) {
    const kernels::NodeHeader header = header_at(node.data());
    if (header.stage == tree_->stages()) return header.bound;
    Visited visited{node, kInfinity, {}};
    std::vector<std::byte> child(node.size());
    for (int choice = 0; choice < tree_->choices(node.data()); ++choice) {
      if (!tree_->step(node.data(), choice, child.data())) continue;
      RC_ASSERT(header_at(child.data()).stage > header.stage);
      visited.best = std::min(visited.best, visited.best_by_choice[choice] = visit(child));
    }
    return inner_nodes_.emplace_back(std::move(visited)).best;
  }

  Instance instance_;
  std::unique_ptr<Problem> relaxation_;
  Options options_{.threads = 1};
  Run run_;
  std::unique_ptr<SearchTree> tree_;
  std::vector<Visited> inner_nodes_;
  double optimum_;
};

// No cutoff, one far above the best completion, and one barely above it.
std::array<double, 3> cutoffs_above(double best) {
  return {kInfinity, best + 0.2 * (1 + std::abs(best)), best + 1e-9 * (1 + std::abs(best))};
}

}  // namespace

class Bound : public testing::TestWithParam<Family> {};

TEST_P(Bound, NeverExceedsTheBestCompletion) {
  for_random(300, GetParam().tiny, [](const Json& document) {
    const Audit audit(document);
    const double enumerated = audit.enumerated_optimum();
    RC_ASSERT(
        (audit.optimum() <= with_slack(enumerated) && enumerated <= with_slack(audit.optimum())));
    for (const Audit::Visited& visited : audit.inner_nodes())
      for (const double cutoff : cutoffs_above(visited.best))
        RC_ASSERT(audit.tree().bound(visited.node.data(), cutoff) <= with_slack(visited.best));
  });
}

TEST_P(Bound, ExpandingKeepsAChildWithTheBestCompletion) {
  for_random(200, GetParam().tiny, [](const Json& document) {
    const Audit audit(document);
    const std::size_t bytes = audit.tree().node_bytes();
    for (const Audit::Visited& visited : audit.inner_nodes()) {
      std::vector<std::byte> children(
          bytes * audit.tree().most_children(header_at(visited.node.data()).stage));
      for (const double cutoff : cutoffs_above(visited.best)) {
        const int kept = audit.tree().expand(visited.node.data(), cutoff, children.data()).kept;
        double best_kept = kInfinity;
        for (int i = 0; i < kept; ++i) {
          const kernels::NodeHeader child = header_at(&children[i * bytes]);
          const double best = visited.best_by_choice.at(child.link.choice);
          RC_ASSERT(child.bound <= with_slack(best));
          best_kept = std::min(best_kept, best);
        }
        RC_ASSERT(best_kept <= with_slack(visited.best));
      }
    }
  });
}

TEST_P(Bound, ADominatedStateHasNoBetterCompletion) {
  int dominated = 0;
  bool merges = false;
  for_random(300, GetParam().tiny, [&](const Json& document) {
    const Audit audit(document);
    merges |= audit.tree().merges();
    // By stage alone: a collision of keys must do no harm either.
    std::map<int, std::vector<const Audit::Visited*>> stages;
    for (const Audit::Visited& visited : audit.inner_nodes())
      stages[header_at(visited.node.data()).stage].push_back(&visited);
    for (auto& [stage, nodes] : stages) {
      std::ranges::stable_sort(nodes, {},
                               [&](auto* v) { return audit.tree().merge_rank(v->node.data()); });
      for (std::size_t i = 0; i < nodes.size(); ++i) {
        for (std::size_t j = i - std::min<std::size_t>(i, 24); j < std::min(i + 24, nodes.size());
             ++j) {
          if (i == j || !audit.tree().dominates(nodes[i]->node.data(), nodes[j]->node.data()))
            continue;
          ++dominated;
          RC_ASSERT(nodes[i]->best <= with_slack(nodes[j]->best));
        }
      }
    }
  });
  EXPECT_EQ(dominated > 0, merges);
}

INSTANTIATE_TEST_SUITE_P(Models, Bound, every_family(), family_name);

}  // namespace wright::test
