// The nodes that a depth-first search has expanded, so that later ones can be compared with them.
// It forgets nodes when it runs out of room, which only costs time.
#pragma once

#include <array>
#include <functional>
#include <mutex>
#include <unordered_map>

#include "host/problem/search_tree.hpp"

namespace wright {

class SeenNodes {
 public:
  // Whether the first node makes the second needless. Each comes with its `extra` bytes after it.
  using Rule = std::function<bool(const std::byte*, const std::byte*)>;

  SeenNodes(const SearchTree& tree, std::size_t extra_bytes, std::size_t most_rivals,
            std::size_t budget)
      : tree_(tree),
        record_bytes_(tree.node_bytes() + (extra_bytes + 7) / 8 * 8),
        most_rivals_(most_rivals),
        budget_(budget) {}

  std::size_t record_bytes() const { return record_bytes_; }
  // False if an earlier node makes this one needless. Any thread may call it.
  bool admit(const std::byte* record, const Rule&);

 private:
  // Each has its own lock, and an equal part of the budget.
  struct alignas(128) Part {
    std::mutex mutex;
    std::unordered_map<std::uint64_t, std::vector<std::byte>> rivals;
    std::size_t bytes = 0;
  };

  const SearchTree& tree_;
  std::size_t record_bytes_;
  std::size_t most_rivals_;
  std::size_t budget_;
  std::array<Part, 256> parts_;
};

}  // namespace wright
