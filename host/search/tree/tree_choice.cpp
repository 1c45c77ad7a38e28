#include "host/search/tree/tree_choice.hpp"

#include "host/search/tree/tree_size.hpp"

namespace wright {
namespace {

constexpr double kFirstReview = 1e7;
constexpr double kSampleShare = 1.0 / 32;
constexpr double kLargestSample = 3e8;
constexpr double kLeastWorkPerSample = 10;  // one node at a time is slower than a batch
// A proof is in reach if it needs at most so many times the work so far.
constexpr double kReach = 1e4;
// Another tree must look this much quicker, as estimates are rough and open work is lost.
constexpr double kMargin = 3;

}  // namespace

const SearchTree* TreeChoice::build(int number) {
  Candidate& candidate = trees_[number];
  if (candidate.is_built) return candidate.tree.get();
  auto tree =
      number == 0 ? run_.problem().search_tree(run_) : run_.problem().other_tree(number, run_);
  candidate.is_built = true;
  if (tree && lanes_ == Lanes::kScalar) tree->use_scalar_lanes();
  return (candidate.tree = std::move(tree)).get();
}

std::shared_ptr<const SearchTree> TreeChoice::take(int number) {
  if (number < 0 || number >= std::ssize(trees_) || (build(number) == nullptr && number > 0))
    throw InputError("the checkpoint names a search that this release does not have");
  return trees_[current_ = number].tree;
}

std::pair<double, int> TreeChoice::quickest_below(double cutoff, double budget,
                                                  bool in_passes_only) {
  std::pair<double, int> quickest{kernels::kInfinity, current_};
  for (int number = 0; number < std::ssize(trees_) && !run_.stopped(); ++number) {
    const SearchTree* tree = build(number);
    if (tree == nullptr || (in_passes_only && tree->order() != Order::kDepthFirstInPasses))
      continue;
    root_bound_ =
        std::max(root_bound_, std::min(tree->bound(Replay(*tree).last(), cutoff), cutoff));
    const double per_node = tree->costs().per_node;
    const TreeSize size =
        estimate_size(*tree, cutoff, budget / std::max(per_node, kLeastWorkPerSample));
    const double whole = per_node * size.nodes;
    // The model's first tree is the best guess, so only a sample cut short counts against it.
    const double doubt = number == 0 && std::isfinite(size.doubt) ? 1 : size.doubt;
    // A tree that has outlasted its estimate is taken to need as much again.
    const double spent = trees_[number].work;
    const double needed = number == current_ ? std::max(whole - spent, spent) / kMargin
                                             : std::max(whole * doubt, spent);
    if (needed < quickest.first) quickest = {needed, number};
  }
  return quickest;
}

int TreeChoice::review(std::uint64_t nodes, double bound) {
  if (trees_.size() == 1) return current_;
  const double work =
      static_cast<double>(nodes - std::exchange(nodes_, nodes)) * build(current_)->costs().per_node;
  trees_[current_].work += work;
  work_ += work;
  if (work_ < std::max(next_review_, kFirstReview) || !std::isfinite(run_.target()))
    return current_;
  next_review_ = 3 * work_;
  const double budget = std::min(kSampleShare * work_, kLargestSample);
  const auto [needed, number] = quickest_below(run_.target(), budget, false);
  is_hopeless_ = needed > kReach * work_;
  // A change is worth a larger sample.
  if (!is_hopeless_)
    return number == current_ ? number : quickest_below(run_.target(), 6 * budget, false).second;
  // With no proof in sight, the tree that raises the bound most easily gives the least gap.
  bound = std::max(bound, root_bound_);
  const auto [for_a_step, stepper] =
      quickest_below(bound + (run_.target() - bound) / 8, budget, true);
  return for_a_step < kReach * work_ ? stepper : current_;
}

int TreeChoice::choose(double work) {
  const auto [needed, number] = quickest_below(run_.target(), kSampleShare * work, false);
  return needed > kReach * kReach * work ? 0 : number;
}

}  // namespace wright
