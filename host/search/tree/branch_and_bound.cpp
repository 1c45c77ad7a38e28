#include "host/search/tree/branch_and_bound.hpp"

#include <deque>

#include "host/io/checksum.hpp"
#include "host/search/workers/hardware.hpp"

namespace wright {
namespace {

constexpr std::uint64_t kFirstRoundNodes = 512;
// A tree's size is unknown beforehand, so `auto` starts on the CPU and moves a search that lasts.
constexpr double kSecondsWorthAGpu = 2;
constexpr std::size_t kMostNodesToMove = 200'000;
// Subtrees differ greatly in size, and many to a shard even that out.
constexpr std::size_t kSubtreesPerShard = 64;

// Uses no bound: those depend on the incumbent, and every shard must cut the tree alike.
std::vector<Path> split_tree(const SearchTree& tree, std::size_t wanted) {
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

}  // namespace

BranchAndBound::BranchAndBound(std::unique_ptr<SearchTree> tree, Run& run, std::uint64_t seed)
    : tree_(std::move(tree)),
      run_(run),
      backend_(run.options().backend == Backend::kCuda ? Backend::kCuda : Backend::kCpu),
      may_move_(run.options().backend == Backend::kAuto && tree_->traits().suits_gpu),
      // A bound is valid only up to the cutoff that it was given.
      root_bound_(std::min(tree_->bound(Replay(*tree_).last(), run.cutoff()), run.cutoff())),
      improvement_(tree_.get(), run, seed) {
  clear();
}

Share BranchAndBound::share(Shard shard) const {
  const std::vector<Path> tops =
      split_tree(*tree_, shard.count == 1 ? 1 : kSubtreesPerShard * shard.count);
  Checksum split;
  split.add(to_bytes(tops));
  Share share{.work = {}, .split_id = split.hex()};
  NodePacker pack(share.work);
  for (std::size_t i = shard.index - 1; i < tops.size(); i += shard.count)
    pack({tops[i], root_bound_});
  return share;
}

void BranchAndBound::clear() {
  if (explorer_) earlier_nodes_ += explorer_->nodes();
  explorer_.reset();  // first, to free its memory
  explorer_ = backend_ == Backend::kCuda
                  ? make_frontier(*tree_, tree_->gpu_ops(gpus_for(run_.seat()).front()), run_)
                  : make_cpu_explorer(*tree_, run_);
}

void BranchAndBound::add(const Work& work) {
  unpack_nodes(work, [&](const std::vector<OpenNode>& nodes) { explorer_->add(nodes); });
}

Work BranchAndBound::open_work() const {
  Work work;
  NodePacker pack(work);
  explorer_->for_each_open([&](const OpenNode& node) {
    if (node.bound < run_.cutoff()) pack(node);
  });
  return work;
}

Work BranchAndBound::give_away() {
  Work work;
  std::ranges::for_each(explorer_->give_away(), NodePacker(work));
  return work;
}

void BranchAndBound::advance(double until) {
  while (explorer_->open_bound() < run_.cutoff() && root_bound_ < run_.cutoff() &&
         !run_.stopped()) {
    if (improvement_.busy())
      improvement_.resume(until);
    else if (tree_nodes() >= next_round_)
      begin_round();
    else
      explorer_->advance({until, next_round_ - earlier_nodes_});
    if (run_.seconds() >= until) return consider_moving_to_gpu();
  }
}

// The heuristics get half of what the tree has had while they keep finding better schedules, and a
// shrinking share after that. Rounds count nodes, not seconds, so that runs can be repeated.
void BranchAndBound::begin_round() {
  const std::uint64_t nodes = std::max(tree_nodes(), kFirstRoundNodes);
  idle_rounds_ = run_.objective() < objective_before_round_ ? 0 : idle_rounds_ + 1;
  objective_before_round_ = run_.objective();
  improvement_.begin(nodes / (2 + 2 * std::min(idle_rounds_, 4)));
  next_round_ = 2 * nodes;
}

void BranchAndBound::consider_moving_to_gpu() {
  if (!may_move_ || run_.seconds() < kSecondsWorthAGpu || run_.stopped() ||
      explorer_->open_count() > kMostNodesToMove)
    return;
  may_move_ = false;
  if (gpus_for(run_.seat()).empty()) return;
  const Work open = open_work();
  backend_ = Backend::kCuda;
  clear();
  add(open);
}

// Whatever was pruned could not get below the cutoff of its time, and within a pass that only
// falls.
Standing BranchAndBound::standing() const {
  const double open_bound = std::max(explorer_->open_bound(), root_bound_);
  return {.idle = open_bound >= run_.cutoff(),
          .bound = std::min(open_bound, run_.cutoff()),
          .pieces = explorer_->open_count(),
          .nodes = tree_nodes() + improvement_.nodes()};
}

}  // namespace wright
