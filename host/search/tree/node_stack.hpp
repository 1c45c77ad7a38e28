// One thread's depth-first search: the path it is on, and the untried siblings along it.
#pragma once

#include <algorithm>
#include <cstring>

#include "host/search/tree/sieve.hpp"

namespace wright {

class NodeStack final : public kernels::ThreadSearch {
 public:
  // A sieve, if there is one, makes the children and takes the solutions.
  explicit NodeStack(const SearchTree& tree, std::unique_ptr<Sieve> sieve = nullptr)
      : tree_(tree),
        sieve_(std::move(sieve)),
        node_bytes_(tree.node_bytes()),
        stages_(tree.stages()),
        replay_(tree) {
    for (int stage = 0; stage < tree.stages(); ++stage)
      children_bytes_ = std::max(children_bytes_, tree.most_children(stage) * node_bytes_);
  }

  bool empty() const override { return untried_.empty(); }
  std::size_t size() const override { return untried_.size(); }

  // The stack must be empty.
  void start_at(const OpenNode& open) {
    replay_.follow(open.path).value();
    path_ = open.path;
    base_length_ = path_.size();
    make_room(0);
    std::memcpy(nodes_.data(), replay_.last(), node_bytes_);
    double& bound = kernels::header_at(nodes_.data()).bound;
    bound = std::max(bound, open.bound);
    untried_ = {{bound, 0, static_cast<std::uint32_t>(node_bytes_ / 8), 0}};
  }

  void take(std::deque<OpenNode>& pool, std::size_t /*most*/) override {
    start_at(pool.front());
    pool.pop_front();
  }

  std::uint64_t advance(Stretch stretch, double cutoff,
                        const kernels::NodeVisitor& on_solution) override {
    std::uint64_t bounded = 0;
    while (stretch.steps-- > 0 && bounded < stretch.nodes && !empty())
      bounded += step(cutoff, [&](const Path& path, double objective) {
        if (sieve_) return sieve_->take(path, objective);
        on_solution({path, objective});
        stretch.steps = 0;
      });
    if (sieve_) sieve_->flush();
    return bounded;
  }

  // Takes the best of the deepest nodes, and expands it or hands it to `on_solution(path,
  // objective)`. Returns the children bounded.
  template <class OnSolution>
  int step(double cutoff, OnSolution on_solution) {
    const Entry entry = untried_.back();
    untried_.pop_back();
    if (entry.bound >= cutoff) return 0;
    const kernels::NodeHeader header = header_of(entry);
    path_.resize(base_length_ + entry.depth);
    if (entry.depth > 0) path_.back() = header.link.choice;
    if (header.stage == stages_) {
      on_solution(path_, entry.bound);
      return 0;
    }
    const std::size_t start = std::size_t{entry.siblings_end} * 8;
    make_room(start);
    const std::byte* node = &nodes_[std::size_t{entry.at} * 8];
    const auto [counts, go_in_order] =
        sieve_ ? sieve_->expand(node, path_, cutoff, &nodes_[start])
               : Sieve::Children{tree_.expand(node, cutoff, &nodes_[start])};
    push_children(entry, counts.kept, go_in_order);
    return counts.bounded;
  }

  void give_away_shallow(std::deque<OpenNode>& pool) override {
    if (untried_.size() < 2) return;
    auto entry = untried_.begin();
    while (entry + 2 < untried_.end() && entry[1].depth == entry->depth) ++entry;
    pool.push_back({path_to(*entry), entry->bound});
    untried_.erase(entry);
  }

  void give_away_half(std::vector<OpenNode>& given) override {
    for (std::size_t i = untried_.size(); i >= 2; i -= 2) {
      given.push_back({path_to(untried_[i - 2]), untried_[i - 2].bound});
      untried_.erase(untried_.begin() + static_cast<std::ptrdiff_t>(i - 2));
    }
  }

  double least_bound() const override {
    double least = kernels::kInfinity;
    for (const Entry& entry : untried_) least = std::min(least, entry.bound);
    return least;
  }

  void for_each(const kernels::NodeVisitor& visit) const override {
    for (auto entry = untried_.rbegin(); entry != untried_.rend(); ++entry)
      visit({path_to(*entry), entry->bound});
  }

 private:
  // Places in nodes_ count words of 8 bytes.
  struct Entry {
    double bound;
    std::uint32_t at;
    std::uint32_t siblings_end;
    std::uint32_t depth;  // below the node that the stack started at
  };

  const kernels::NodeHeader& header_of(const Entry& entry) const {
    return kernels::header_at(&nodes_[std::size_t{entry.at} * 8]);
  }

  void make_room(std::size_t start) {
    if (nodes_.size() < start + children_bytes_) nodes_.resize(start + children_bytes_);
  }

  void push_children(const Entry& parent, int count, bool go_in_order) {
    const auto words = static_cast<std::uint32_t>(node_bytes_ / 8);
    Entry child{0, parent.siblings_end, parent.siblings_end + count * words, parent.depth + 1};
    for (int i = 0; i < count; ++i, child.at += words) {
      child.bound = header_of(child).bound;
      untried_.push_back(child);
    }
    if (go_in_order)
      std::reverse(untried_.end() - count, untried_.end());
    else if (count > 1)
      std::sort(untried_.end() - count, untried_.end(), [](const Entry& a, const Entry& b) {
        return a.bound > b.bound || (a.bound == b.bound && a.at > b.at);
      });
  }

  // An untried node's ancestors are all on the current path.
  Path path_to(const Entry& entry) const {
    Path path = path_;
    path.resize(base_length_ + entry.depth);
    if (entry.depth > 0) path.back() = header_of(entry).link.choice;
    return path;
  }

  const SearchTree& tree_;
  std::unique_ptr<Sieve> sieve_;
  std::size_t node_bytes_;
  int stages_;
  std::size_t children_bytes_ = 0;
  Replay replay_;
  Path path_;  // from the root to the node that was taken last
  std::size_t base_length_ = 0;
  std::vector<Entry> untried_;
  std::vector<std::byte> nodes_;
};

}  // namespace wright
