#include "host/search/tree/tree_split.hpp"

#include <deque>

#include <map>
#include <numeric>
#include "host/io/checksum.hpp"
#include "host/problem/random.hpp"
#include "host/search/tree/explorer.hpp"

namespace wright {
namespace {

// Subtrees differ greatly in size, and many to a shard even that out.
constexpr std::size_t kSubtreesPerShard = 64;

std::vector<Path> all_tops(const SearchTree& tree, std::size_t wanted) {
  std::deque<Path> open = {{}};
  std::vector<Path> leaves;
  Replay replay(tree);
  std::vector<std::byte> child(tree.node_bytes());
  for (; !open.empty() && open.size() + leaves.size() < wanted; open.pop_front()) {
    replay.follow(open.front());
    const int stage = kernels::header_at(replay.last()).stage;
    const int choices = stage == tree.stages()
                            ? 0
                            : std::min(tree.choices(replay.last()), tree.most_children(stage));
    if (stage == tree.stages()) leaves.push_back(open.front());
    for (int choice = 0; choice < choices; ++choice)
      if (tree.step(replay.last(), choice, child.data()))
        open.emplace_back(open.front()).push_back(choice);
  }
  leaves.insert(leaves.end(), open.begin(), open.end());
  return leaves;
}

// Cuts a tree into open subtrees of similar sizes, by always splitting the one that looks largest.
class EvenCutter {
 public:
  EvenCutter(const SearchTree& tree, const Run& run)
      : tree_(tree), cutoff_(run.target()), check_(run.stop_check()), replay_(tree) {}

  // From the largest to the smallest, so that dealing them out in turn is fair.
  std::vector<Path> cut(std::size_t wanted) {
    constexpr double kWorkPerSubtree = 4000;
    const double most_work = kWorkPerSubtree * static_cast<double>(wanted);
    std::multimap<double, Path, std::greater<>> open = {{1, {}}};
    for (std::size_t splits = 0; splits < wanted && open.size() < wanted; ++splits) {
      if (open.empty() || open.begin()->first == 0) break;
      const auto [size, path] = *open.begin();
      open.erase(open.begin());
      replay_.follow(path);
      // Mistakes near the root matter most, so those nodes get more dives.
      const auto dives =
          static_cast<int>(std::clamp<std::size_t>(wanted / (open.size() + 1), 4, 256));
      std::vector<std::byte> children;
      const int kept = expand(replay_.last(), children);
      for (int place = 0; place < kept; ++place) {
        const std::byte* child = &children[place * tree_.node_bytes()];
        // A few dives can all miss a large subtree, so the parent's size counts too.
        const bool is_complete = kernels::header_at(child).stage == tree_.stages();
        const double inherited = size / kept / 2;
        open.emplace(is_complete ? 0 : std::max(guess_size(child, dives, most_work), inherited),
                     path)
            ->second.push_back(kernels::header_at(child).link.choice);
      }
    }
    std::vector<Path> tops;
    for (auto& [size, path] : open) tops.push_back(std::move(path));
    return tops;
  }

 private:
  int expand(const std::byte* node, std::vector<std::byte>& children) {
    const int stage = kernels::header_at(node).stage;
    if (stage == tree_.stages()) return 0;
    children.resize(tree_.most_children(stage) * tree_.node_bytes());
    const kernels::ChildCount counts = tree_.expand(node, cutoff_, children.data());
    work_ += tree_.costs().per_node * counts.bounded;
    check_.spend(std::size_t{64} * counts.bounded);
    return counts.kept;
  }

  // A child whose bound is far below the cutoff tends to have a large subtree, so it is likelier.
  std::pair<int, double> draw_child(int count) {
    std::vector<double> weights;
    for (int place = 0; place < count; ++place) {
      const double room = std::clamp(
          cutoff_ - kernels::header_at(&above_[place * tree_.node_bytes()]).bound, 1e-30, 1e30);
      weights.push_back(room * room);
    }
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    int place = 0;
    for (double left = random_.fraction() * total;
         place + 1 < count && (left -= weights[place]) >= 0;)
      ++place;
    return {place, weights[place] / total};
  }

  // Knuth's estimate (1975), from a few random dives.
  double guess_size(const std::byte* top, int dives, double most_work) {
    double size = 1;
    int dive = 0;
    for (; dive < dives && work_ < most_work; ++dive) {
      const std::byte* node = top;
      double width = 1;
      while (const int kept = expand(node, below_)) {
        size += width * kept;
        above_.swap(below_);
        const auto [place, chance] = draw_child(kept);
        node = &above_[place * tree_.node_bytes()];
        width /= chance;
      }
    }
    return size / std::max(dive, 1);
  }

  const SearchTree& tree_;
  double cutoff_;
  StopCheck check_;
  double work_ = 0;
  Replay replay_;
  Random random_{1};
  std::vector<std::byte> above_, below_;
};

Share deal_out(const std::vector<Path>& tops, Shard shard, double bound) {
  Checksum split;
  split.add(to_bytes(tops));
  Share share{.work = {}, .split_id = split.hex()};
  NodePacker pack(share.work);
  for (std::size_t i = shard.index - 1; i < tops.size(); i += shard.count) pack({tops[i], bound});
  return share;
}

}  // namespace

Share split_blindly(const SearchTree& tree, Shard shard, double root_bound) {
  return deal_out(all_tops(tree, shard.count == 1 ? 1 : kSubtreesPerShard * shard.count), shard,
                  root_bound);
}

std::optional<ShardPlan> plan_shard(Run& run, TreeChoice& own_trees, Shard shard) try {
  constexpr std::uint64_t kEffort = 200'000;
  constexpr double kWorkAssumed = 1e9;
  constexpr std::size_t kMostSubtrees = 1 << 16;
  const bool has_choice = run.problem().other_trees() > 0;
  if (!has_choice) {
    const auto only = own_trees.take(0);
    if (!only) return std::nullopt;
    if (only->order() == Order::kStageByStage) return ShardPlan{};
  }
  const Options options{.threads = 1, .stop = run.options().stop};
  Run alone(run.problem(), options, explore_to_the_end);
  run.problem().seed(alone);
  if (const auto improver = run.problem().improver(0)) improver->improve(alone, kEffort);
  TreeChoice trees(alone, Lanes::kScalar);
  ShardPlan plan{.tree = has_choice ? trees.choose(kWorkAssumed) : 0};
  const auto tree = trees.take(plan.tree);
  if (alone.stopped()) return std::nullopt;
  if (tree->order() != Order::kStageByStage) {
    // Costly nodes make the cut slow, but they also make trees smaller.
    const std::size_t per_shard = tree->costs().per_node < TreeCosts{}.per_node ? 1024 : 256;
    const std::size_t wanted =
        std::max(std::min(per_shard * shard.count, kMostSubtrees), std::size_t{4} * shard.count);
    plan.share = deal_out(EvenCutter(*tree, alone).cut(wanted), shard, -kernels::kInfinity);
  }
  // The subtrees that were dropped hold nothing better than this.
  if (const std::optional<Solution> solution = alone.solution()) run.offer(*solution);
  return plan;
} catch (const RunStopped&) {
  return std::nullopt;
} catch (const TooLarge&) {
  return ShardPlan{};  // the search itself will say so
}

}  // namespace wright
