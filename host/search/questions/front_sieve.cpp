// Fronts by branch and bound. Of the solutions at one point of the front, the first key is kept, so
// no rule here drops a tie unless it also comes later.
#include <cstring>

#include "host/search/questions/seen_nodes.hpp"
#include "host/search/questions/sieves.hpp"
#include "host/search/workers/hardware.hpp"

namespace wright {
namespace {

class FrontSieve final : public Sieve {
 public:
  FrontSieve(const TradeOff::Tree& front, Collector& collector, std::shared_ptr<SeenNodes> seen)
      : tree_(*front.tree),
        least_(front.least),
        collector_(collector),
        seen_(std::move(seen)),
        replay_(tree_) {
    flush();
  }

  Children expand(const std::byte* node, const Path& path, double cutoff,
                  std::byte* children) override {
    if (!may_join(least_(node), path) || is_dominated(node, path)) return {};
    return {tree_.expand(node, cutoff, children)};
  }

  void take(const Path& path, double /*objective*/) override {
    replay_.follow(path);
    const ValuePair values = least_(replay_.last());
    if (may_join(values, path))
      found_.offer(collector_.question(), {values, path, tree_.decode(path)});
  }

  void flush() override {
    if (!found_.kept.empty()) collector_.add(std::exchange(found_, {}));
    collector_.if_changed(version_, [&](const Findings& all) {
      levels_.clear();
      keys_.clear();
      for (const Found& found : all.kept) {
        levels_.push_back(levels_of(found.values));
        keys_.push_back(found.key);
      }
    });
  }

 private:
  bool may_join(const ValuePair& least, const Path& path) const {
    const ValuePair levels = levels_of(least);
    const kernels::Staircase front{levels_.data(), static_cast<int>(levels_.size())};
    const int step = front.step_at(levels.first);
    return !front.beats(levels) &&
           (step < 0 || !(levels_[step] == levels) || !comes_after(path, keys_[step]));
  }

  // The earlier node was admitted, so its completions are searched or are dropped for good reason.
  bool is_dominated(const std::byte* node, const Path& path) {
    if (!seen_) return false;
    const std::size_t bytes = tree_.node_bytes();
    record_.assign(node, node + bytes);
    for (const int choice : path) record_.push_back(static_cast<std::byte>(choice));
    record_.resize(seen_->record_bytes());
    double largest = 1;
    for (const ValuePair& ends : {levels_.front(), levels_.back()})
      largest = std::max({largest, std::abs(ends.first), std::abs(ends.second)});
    const double margin = 4 * optimality_tolerance(largest);
    return !seen_->admit(record_.data(), [&](const std::byte* a, const std::byte* b) {
      return tree_.dominates(a, b) &&
             (std::memcmp(a + bytes, b + bytes, path.size()) <= 0 || tree_.outdoes(a, b, margin));
    });
  }

  const SearchTree& tree_;
  ValuePair (*least_)(const std::byte*);
  Collector& collector_;
  std::shared_ptr<SeenNodes> seen_;
  Replay replay_;
  std::uint64_t version_ = 0;
  std::vector<ValuePair> levels_;  // of the front so far, which is never empty
  std::vector<Path> keys_;
  Findings found_;
  std::vector<std::byte> record_;
};

}  // namespace

MakeSieve front_sieves(const TradeOff::Tree& front, bool uses_dominance, Collector& collector,
                       const Run& run) {
  constexpr std::size_t kMostRivals = 256;
  constexpr std::size_t kUsualBytes = std::size_t{1} << 30;
  const kernels::MemoryLimit limit{run.options().memory_limit, run.seat().count};
  const std::size_t budget =
      limit.within(std::min<std::size_t>(kUsualBytes, memory_bytes() / 4), memory_bytes());
  const auto seen =
      uses_dominance && front.tree->merges()
          ? std::make_shared<SeenNodes>(*front.tree, front.tree->stages(), kMostRivals, budget)
          : nullptr;
  return
      [&front, &collector, seen] { return std::make_unique<FrontSieve>(front, collector, seen); };
}

}  // namespace wright
