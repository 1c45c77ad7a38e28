#include "host/search/tree/branch_and_bound.hpp"

#include "host/search/tree/tree_split.hpp"

namespace wright {
namespace {

constexpr std::uint64_t kFirstRoundNodes = 512;
// Beside GPUs alone the CPU is free, and a good schedule spares many explorers wasted work.
constexpr std::uint64_t kFirstEffortBesideGpus = 1 << 19;

}  // namespace

BranchAndBound::BranchAndBound(std::shared_ptr<const SearchTree> tree, Run& run, std::uint64_t seed,
                               std::function<bool()> is_hopeless)
    : tree_(std::move(tree)),
      run_(run),
      // A bound is valid only up to the cutoff that it was given.
      root_bound_(std::min(tree_->bound(Replay(*tree_).last(), run.cutoff()), run.cutoff())),
      is_hopeless_(std::move(is_hopeless)),
      workers_(tree_, run),
      improvement_(tree_.get(), run, seed) {}

Share BranchAndBound::share(Shard shard) const { return split_blindly(*tree_, shard, root_bound_); }

void BranchAndBound::advance(double until) {
  while (workers_.open_bound() < run_.cutoff() && root_bound_ < run_.cutoff() && !run_.stopped() &&
         !workers_.gpu_tally().all_lost) {
    if (improvement_.busy())
      improve(until);
    else if (workers_.leading_nodes() >= next_round_)
      return begin_round();
    else
      workers_.advance({until, next_round_});
    if (run_.seconds() >= until) return;
  }
}

void BranchAndBound::improve(double until) {
  until = std::min(until, workers_.keep_gpus_busy());
  if (workers_.has_gpus()) improvement_.keep_turns_short();
  do {
    improvement_.resume(until);
  } while (improvement_.busy() && run_.seconds() < until && !run_.stopped());
}

// The heuristics get half of what the tree has had while they keep finding better schedules, and a
// shrinking share after that; eight times as much if no proof is in sight. Rounds count nodes, not
// seconds, so that runs can be repeated.
void BranchAndBound::begin_round() {
  const std::uint64_t nodes = std::max(workers_.leading_nodes(), kFirstRoundNodes);
  idle_rounds_ = run_.objective() < objective_before_round_ ? 0 : idle_rounds_ + 1;
  objective_before_round_ = run_.objective();
  const bool cpu_is_free = next_round_ == 0 && run_.options().backend == Backend::kCuda;
  const double share = (is_hopeless_() ? 4 : 0.5) / (1 + std::min(idle_rounds_, 4));
  const double effort = share * tree_->costs().effort_per_node * static_cast<double>(nodes);
  improvement_.begin(cpu_is_free ? kFirstEffortBesideGpus : static_cast<std::uint64_t>(effort) + 1);
  next_round_ = 2 * nodes;
  ++rounds_;
}

// Whatever was pruned could not get below the cutoff of its time, and within a pass that only
// falls.
Standing BranchAndBound::standing() const {
  const double open_bound = std::max(workers_.open_bound(), root_bound_);
  return {.idle = open_bound >= run_.cutoff(),
          .bound = std::min(open_bound, run_.cutoff()),
          .pieces = workers_.open_count(),
          .done = {.nodes = workers_.cpu_nodes() + workers_.gpu_nodes() + improvement_.nodes(),
                   .gpu_nodes = workers_.gpu_nodes()},
          .gpus = workers_.gpu_tally(),
          .rounds = rounds_};
}

}  // namespace wright
