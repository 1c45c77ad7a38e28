// Lists and counts by branch and bound.
#include "host/search/questions/seen_nodes.hpp"
#include "host/search/questions/sieves.hpp"

namespace wright {
namespace {

class ListSieve final : public Sieve {
 public:
  ListSieve(const Listing& listing, Collector& collector, std::shared_ptr<SeenNodes> seen)
      : listing_(listing),
        tree_(*listing.tree()),
        collector_(collector),
        question_(collector.question()),
        counts_(question_.kind == Question::kWithin),
        optimum_(collector.pass().optimum),
        per_leaf_(listing.solutions_per_leaf()),
        seen_(std::move(seen)) {
    flush();
  }

  Children expand(const std::byte* node, const Path& path, double cutoff,
                  std::byte* children) override {
    if (!listing_.find_key(path, key_)) return {};
    const double bound = std::max(kernels::header_at(node).bound, optimum_);
    const double limit = end_.limit_for(key_);
    if (bound >= limit && (!counts_ || count_at_once(path, cutoff))) return {};
    if (!counts_) cutoff = std::min(cutoff, limit);
    if (is_outdone(node, cutoff)) return {};
    kernels::ChildCount counts = tree_.expand(node, cutoff, children);
    // Among ties the first keys win, and finding them early drops the rest.
    const bool only_ties = bound >= end_.ties_from;
    if (only_ties && !counts_ && counts.kept > 1 && listing_.choices_by_key() > 0)
      counts.kept = branch_by_key_if_narrower(node, path, cutoff, children, counts.kept);
    return {counts, only_ties};
  }

  void take(const Path& path, double objective) override {
    if (!listing_.find_key(path, key_)) return;
    ++leaves_;
    if (objective >= end_.limit_for(key_)) return;
    listing_.for_each_alike(key_, [&](const Path& key) {
      return objective < end_.limit_for(key) &&
             found_.offer(question_, {{objective, 0}, key, listing_.decode(key)});
    });
  }

  bool may_want(const OpenNode& node) override {
    return listing_.find_key(node.path, key_) &&
           (counts_ || std::max(node.bound, optimum_) < end_.limit_for(key_));
  }

  void flush() override {
    if (const std::uint32_t leaves = std::exchange(leaves_, 0); counts_ && leaves > 0)
      found_.count += Count(per_leaf_) *= leaves;
    if (!found_.kept.empty() || !found_.count.digits.empty())
      collector_.add(std::exchange(found_, {}));
    collector_.if_changed(version_,
                          [&](const Findings& all) { end_ = ListEnd::of(question_, all); });
  }

 private:
  // The test is slow, so each failure doubles the nodes that go without it.
  bool count_at_once(const Path& path, double cutoff) {
    constexpr int kLongestPause = 1024;
    if (--nodes_until_test_ > 0) return false;
    const std::optional<Count> all = listing_.count_if_all_below(path, cutoff);
    nodes_until_test_ = pause_ = all ? 1 : std::min(2 * pause_, kLongestPause);
    if (all) found_.count += *all;
    return all.has_value();
  }

  bool is_outdone(const std::byte* node, double cutoff) {
    const double margin = cutoff - optimum_ + optimality_tolerance(optimum_);
    return seen_ && margin < kernels::kInfinity &&
           !seen_->admit(
               node,
               [&](const std::byte* a, const std::byte* b) { return tree_.outdoes(a, b, margin); });
  }

  // The tree has chosen its way to branch without knowing which keys come too late. Either way
  // holds every solution once. Returns how many children there are now.
  int branch_by_key_if_narrower(const std::byte* node, Path path, double cutoff,
                                std::byte* children, int kept) {
    if (kernels::header_at(children).link.choice < listing_.choices_by_key()) return kept;
    const std::size_t bytes = tree_.node_bytes();
    others_.resize((kept + 1) * bytes);
    int count = 0;
    path.push_back(0);
    for (int choice = 0; choice < listing_.choices_by_key(); ++choice) {
      std::byte* child = &others_[count * bytes];
      if (!tree_.step(node, choice, child)) continue;
      path.back() = choice;
      double& bound = kernels::header_at(child).bound;
      if (kernels::header_at(child).stage < tree_.stages()) bound = tree_.bound(child, cutoff);
      if (bound < cutoff && may_want({path, bound}) && ++count > kept) return kept;
    }
    std::copy_n(others_.begin(), count * bytes, children);
    return count;
  }

  const Listing& listing_;
  const SearchTree& tree_;
  Collector& collector_;
  const Question& question_;
  bool counts_;
  double optimum_;
  Count per_leaf_;
  std::shared_ptr<SeenNodes> seen_;  // null if the tree has no dominance
  std::uint64_t version_ = 0;
  ListEnd end_;
  Findings found_;
  std::uint32_t leaves_ = 0;
  int pause_ = 1;
  int nodes_until_test_ = 0;
  Path key_;
  std::vector<std::byte> others_;
};

}  // namespace

MakeSieve list_sieves(const Listing& listing, Collector& collector, const Run& run) {
  constexpr std::size_t kMostRivals = 8;
  constexpr std::size_t kUsualBytes = std::size_t{48} << 20;
  const std::size_t budget =
      run.options().memory_limit > 0 ? run.options().memory_limit / 2 : kUsualBytes;
  const auto seen = listing.tree()->merges()
                        ? std::make_shared<SeenNodes>(*listing.tree(), 0, kMostRivals, budget)
                        : nullptr;
  return [&listing, &collector, seen] {
    return std::make_unique<ListSieve>(listing, collector, seen);
  };
}

}  // namespace wright
