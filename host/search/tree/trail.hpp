// The links of the expanded nodes, from which any open node's path can be read back.
#pragma once

#include <algorithm>
#include <deque>
#include <map>
#include <span>

#include "host/problem/table_store.hpp"
#include "kernels/core/node.hpp"

namespace wright {

class Trail {
 public:
  std::size_t bytes() const { return links_ * sizeof(kernels::Link); }

  std::uint32_t next_index(int stage) { return static_cast<std::uint32_t>(stages_[stage].size()); }

  void append(int stage, std::span<const kernels::Link> links) {
    stages_[stage].insert(stages_[stage].end(), links.begin(), links.end());
    links_ += links.size();
  }

  // A node's descendants lie in later stages, so with no open node beyond `stage`, nothing
  // refers to the links from there on. This is what bounds the memory of going deepest-first.
  void forget_from(int stage) {
    const auto first = stages_.lower_bound(stage);
    for (auto it = first; it != stages_.end(); ++it) links_ -= it->second.size();
    stages_.erase(first, stages_.end());
  }

  Path path_of(kernels::Link link) const {
    Path path;
    for (; link.parent_stage >= 0; link = stages_.at(link.parent_stage).at(link.parent_index))
      path.push_back(link.choice);
    std::ranges::reverse(path);
    return path;
  }

 private:
  std::map<int, std::deque<kernels::Link>> stages_;
  std::size_t links_ = 0;
};

}  // namespace wright
