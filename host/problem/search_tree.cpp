#include "host/problem/search_tree.hpp"

#include <algorithm>

namespace wright {

Replay::Replay(const SearchTree& tree) : tree_(tree), nodes_(tree.node_bytes()) {
  tree.root(nodes_.data());
}

std::optional<std::size_t> Replay::follow(const Path& path) {
  const std::size_t shared = std::ranges::mismatch(path, path_).in1 - path.begin();
  path_.resize(shared);
  for (std::size_t depth = shared; depth < path.size(); ++depth) {
    nodes_.resize((depth + 2) * tree_.node_bytes());
    const bool exists =
        kernels::header_at(node(depth)).stage < tree_.stages() && path[depth] >= 0 &&
        path[depth] < tree_.choices(node(depth)) &&
        tree_.step(node(depth), path[depth], &nodes_[(depth + 1) * tree_.node_bytes()]);
    if (!exists) return std::nullopt;
    path_.push_back(path[depth]);
  }
  return shared;
}

}  // namespace wright
