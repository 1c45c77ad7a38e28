#include "host/search/tree/tree_size.hpp"

#include <algorithm>
#include <cmath>

#include "host/problem/random.hpp"

namespace wright {
namespace {

struct Sampled {
  std::vector<std::byte> node;
  Path path;
};

// A sample seldom holds two rivals, so they are sought where they mostly are: on the same path with
// its last choice made earlier.
bool would_merge(const SearchTree& tree, Replay& replay, const Sampled& sampled) {
  Path other = sampled.path;
  for (std::size_t place = other.size() - 1; place > 0; --place) {
    std::swap(other[place - 1], other[place]);
    if (replay.follow(other) && tree.dominates(replay.last(), sampled.node.data()) &&
        (other < sampled.path || !tree.dominates(sampled.node.data(), replay.last())))
      return true;
  }
  return false;
}

}  // namespace

TreeSize estimate_size(const SearchTree& tree, double cutoff, double budget) {
  // Narrower samples miss the few nodes that most of a tree hangs from.
  constexpr double kLeastWidth = 24;
  const std::size_t bytes = tree.node_bytes();
  double per_path = 0;
  for (int stage = 0; stage < tree.stages(); ++stage) per_path += tree.most_children(stage) + 2;
  const auto width = static_cast<std::size_t>(std::max(budget / per_path, kLeastWidth));
  Random random(1);
  Replay replay(tree);
  std::vector<Sampled> level = {{{replay.last(), replay.last() + bytes}, {}}};
  if (tree.bound(replay.last(), cutoff) >= cutoff) return {};
  double weight = 1;  // the nodes that each sampled one stands for
  double nodes = 0;
  std::vector<std::byte> children;
  while (!level.empty()) {
    std::vector<std::pair<std::size_t, std::size_t>> kept;  // the parent, and the place in children
    for (std::size_t parent = 0; parent < level.size(); ++parent) {
      const std::byte* node = level[parent].node.data();
      const int stage = kernels::header_at(node).stage;
      if (stage == tree.stages()) continue;
      children.resize(std::max(children.size(), (kept.size() + tree.most_children(stage)) * bytes));
      const kernels::ChildCount counts = tree.expand(node, cutoff, &children[kept.size() * bytes]);
      for (int i = 0; i < counts.kept; ++i) kept.emplace_back(parent, kept.size() * bytes);
      nodes += weight * counts.bounded;
      budget -= counts.bounded;
      if (budget < 0) return {nodes, kernels::kInfinity};
    }
    random.shuffle(kept);
    std::vector<Sampled> next;
    std::vector<Sampled> merged;
    for (std::size_t i = 0; i < kept.size() && next.size() < width; ++i) {
      const std::byte* node = &children[kept[i].second];
      Sampled child{{node, node + bytes}, level[kept[i].first].path};
      child.path.push_back(kernels::header_at(node).link.choice);
      (tree.merges() && would_merge(tree, replay, child) ? merged : next)
          .push_back(std::move(child));
    }
    // The rival need not be in the tree, so merging thins a sample but never empties it.
    const double survivors = static_cast<double>(kept.size() * (next.size() + 1)) /
                             static_cast<double>(next.size() + merged.size() + 1);
    for (; next.size() < width && !merged.empty(); merged.pop_back())
      next.push_back(std::move(merged.back()));
    if (!next.empty())
      weight = std::max(weight * survivors / static_cast<double>(next.size()), 1.0);
    level = std::move(next);
  }
  return {nodes, std::sqrt(weight)};
}

}  // namespace wright
