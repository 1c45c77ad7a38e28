#include "host/search/branch_and_bound.hpp"

#include "host/search/hardware.hpp"

namespace wright {
namespace {

constexpr std::uint64_t kFirstRoundNodes = 512;
// A tree's size is unknown beforehand, so `auto` starts on the CPU and moves a search that lasts.
constexpr double kSecondsWorthAGpu = 2;
constexpr std::size_t kMostNodesToMove = 200'000;

}  // namespace

BranchAndBound::BranchAndBound(const Problem& problem, std::unique_ptr<SearchTree> tree, Run& run)
    : tree_(std::move(tree)),
      run_(run),
      backend_(run.options().backend == Backend::kCuda ? Backend::kCuda : Backend::kCpu),
      may_move_(run.options().backend == Backend::kAuto && tree_->traits().suits_gpu),
      // A bound is valid only up to the cutoff that it was given.
      proved_bound_(
          std::max(problem.quick_bound(),
                   std::min(tree_->bound(Replay(*tree_).last(), run.cutoff()), run.cutoff()))),
      explorer_(make_explorer()),
      improvement_(problem, tree_.get(), run) {
  if (tree_->traits().order != Order::kDepthFirstInPasses)
    explorer_->add({{{}, proved_bound_}});
  else
    run.set_ceiling(proved_bound_);
}

void BranchAndBound::begin_pass() {
  proved_bound_ = lower_bound();
  earlier_nodes_ += explorer_->nodes();
  run_.set_ceiling(ceilings_.next(proved_bound_, run_.target(), earlier_nodes_));
  explorer_.reset();
  explorer_ = make_explorer();
  explorer_->add({{{}, proved_bound_}});
}

std::unique_ptr<Explorer> BranchAndBound::make_explorer() const {
  if (backend_ == Backend::kCuda)
    return make_frontier(*tree_, tree_->gpu_ops(require_gpus().front()), run_);
  return make_cpu_explorer(*tree_, run_);
}

void BranchAndBound::advance(double until) {
  while (!finished() && !run_.stopped()) {
    if (improvement_.busy())
      improvement_.resume(until);
    else if (earlier_nodes_ + explorer_->nodes() >= next_round_)
      begin_round();
    else if (pass_is_over())
      begin_pass();
    else
      explorer_->advance({until, next_round_ - earlier_nodes_});
    if (run_.seconds() >= until) return consider_moving_to_gpu();
  }
}

// The heuristics get as much as the tree has had while they keep finding better schedules, and a
// shrinking share after that. Rounds count nodes, not seconds, so that runs can be repeated.
void BranchAndBound::begin_round() {
  const std::uint64_t nodes = std::max(earlier_nodes_ + explorer_->nodes(), kFirstRoundNodes);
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
  if (finished() || usable_gpus().empty()) return;
  std::vector<OpenNode> open;
  explorer_->for_each_open([&](const OpenNode& node) { open.push_back(node); });
  earlier_nodes_ += explorer_->nodes();
  backend_ = Backend::kCuda;
  explorer_ = make_explorer();
  explorer_->add(open);
}

bool BranchAndBound::pass_is_over() const { return explorer_->open_bound() >= run_.cutoff(); }

bool BranchAndBound::finished() const { return lower_bound() >= run_.target(); }

// Whatever was pruned could not get below the cutoff of its time, and within a pass that only
// falls.
double BranchAndBound::lower_bound() const {
  return std::max(proved_bound_, std::min(explorer_->open_bound(), run_.cutoff()));
}

void BranchAndBound::describe(Progress& progress) const {
  progress.nodes = earlier_nodes_ + explorer_->nodes() + improvement_.nodes();
}

}  // namespace wright
