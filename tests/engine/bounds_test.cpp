// Visits every node of tiny trees, and checks each way of pruning against the best completion.
#include <rapidcheck.h>

#include "host/api/read.hpp"
#include "host/problem/enumeration.hpp"
#include "host/problem/run.hpp"
#include "host/problem/search_tree.hpp"
#include "host/search/tree/explorer.hpp"
#include "tests/support/families.hpp"
#include "tests/support/wide_instances.hpp"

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
    double noise = 0;  // that the clock's rounding leaves in the best completion
  };

  explicit Audit(const Json& document)
      : instance_(instance_of(document)),
        relaxation_(any_whole(0, 1) == 1 ? instance_.data().problem->relaxation() : nullptr),
        run_(relaxation_ ? *relaxation_ : *instance_.data().problem, options_, explore_to_the_end) {
    tree_ = any_tree(run_);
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
  double noise_in(const Path& path) const {
    if (run_.problem().cancellation() == 0) return 0;
    const Evaluation evaluation = run_.problem().evaluate(tree_->decode(path));
    return resolution(run_.problem(), evaluation) - optimality_tolerance(evaluation.objective);
  }

  double visit(const std::vector<std::byte>& node) {
    const kernels::NodeHeader header = header_at(node.data());
    if (header.stage == tree_->stages()) return header.bound;
    Visited visited{node, kInfinity, {}};
    std::vector<std::byte> child(node.size());
    for (int choice = 0; choice < tree_->choices(node.data()); ++choice) {
      if (!tree_->step(node.data(), choice, child.data())) continue;
      RC_ASSERT(header_at(child.data()).stage > header.stage);
      path_.push_back(choice);
      if (const double best = visited.best_by_choice[choice] = visit(child); best < visited.best) {
        visited.best = best;
        const bool is_leaf = header_at(child.data()).stage == tree_->stages();
        visited.noise = is_leaf ? noise_in(path_) : inner_nodes_.back().noise;
      }
      path_.pop_back();
    }
    return inner_nodes_.emplace_back(std::move(visited)).best;
  }

  Instance instance_;
  std::unique_ptr<Problem> relaxation_;
  Options options_{.threads = 1};
  Run run_;
  std::unique_ptr<SearchTree> tree_;
  std::vector<Visited> inner_nodes_;
  Path path_;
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

// Heuristics find the optimum of most tiny shops, so only this shows a bound that rounding lifts.
TEST_P(Bound, HoldsAtEveryMagnitude) {
  const auto draw = [] {
    Random random(any_whole(0, 1 << 30));
    return wide_instance(GetParam().model, random);
  };
  for_random(400, draw, [](const Json& document) {
    const Audit audit(document);
    const auto holds = [&](double bound, const Audit::Visited& visited) {
      return bound <=
             visited.best + (kernels::optimality_tolerance(visited.best) + visited.noise) / 4;
    };
    const std::size_t bytes = audit.tree().node_bytes();
    for (const Audit::Visited& visited : audit.inner_nodes()) {
      if (visited.best == kInfinity) continue;
      const double cutoff =
          visited.best + kernels::optimality_tolerance(visited.best) + visited.noise;
      RC_ASSERT(holds(audit.tree().bound(visited.node.data(), cutoff), visited));
      std::vector<std::byte> children(
          bytes * audit.tree().most_children(header_at(visited.node.data()).stage));
      double best_kept = kInfinity;
      for (int i = audit.tree().expand(visited.node.data(), cutoff, children.data()).kept; i-- > 0;)
        best_kept = std::min(
            best_kept, visited.best_by_choice.at(header_at(&children[i * bytes]).link.choice));
      RC_ASSERT(holds(best_kept, visited));
      if (audit.inner_nodes().size() > 300) continue;
      for (const Audit::Visited& other : audit.inner_nodes())
        if (header_at(other.node.data()).stage == header_at(visited.node.data()).stage &&
            audit.tree().dominates(other.node.data(), visited.node.data()))
          RC_ASSERT(holds(other.best - other.noise, visited));
    }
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
          for (const double margin : {0.01, 1.0, 30.0})
            if (audit.tree().outdoes(nodes[i]->node.data(), nodes[j]->node.data(), margin))
              RC_ASSERT(nodes[i]->best + margin <= with_slack(nodes[j]->best));
        }
      }
    }
  });
  EXPECT_EQ(dominated > 0, merges);
}

INSTANTIATE_TEST_SUITE_P(Models, Bound, every_family(), family_name);

}  // namespace wright::test
