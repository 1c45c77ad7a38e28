#include "host/search/tree/gpu_job.hpp"

#include "host/problem/run.hpp"
#include "host/search/tree/frontier.hpp"
#include "host/search/tree/node_stack.hpp"

namespace wright {
namespace {

class GpuFrontier final : public kernels::GpuSearch {
 public:
  GpuFrontier(const SearchTree& tree, kernels::MemoryLimit limit)
      : tree_(tree), ops_(tree.gpu_frontier_ops(limit)) {
    clear();
  }

  void keep_every_solution() override {
    keep_ = Frontier::Keep::kEverySolution;
    clear();
  }

  void clear() override {
    frontier_.emplace(tree_, *ops_, 0, keep_);
    cutoff_ = {};
  }

  void add(const std::vector<OpenNode>& nodes) override { frontier_->add(nodes, cutoff_.value); }

  kernels::SliceReport advance(double cutoff) override {
    constexpr double kSliceSeconds = 0.03;
    const Stopwatch watch;
    const std::uint64_t before = frontier_->nodes();
    kernels::SliceReport report;
    cutoff_.value = std::min(cutoff_.value, cutoff);
    const auto take_solution = [&] {
      for (OpenNode& found : frontier_->take_solutions()) {
        if (keep_ == Frontier::Keep::kEverySolution) {
          report.solutions.push_back(std::move(found));
        } else if (cutoff_.wants(found.bound)) {
          cutoff_ = cutoff_.after(found.bound);
          report.best = std::move(found);
        }
      }
    };
    for (take_solution(); !frontier_->empty() && watch.seconds() < kSliceSeconds; take_solution())
      frontier_->step(cutoff_.value);
    report.nodes = frontier_->nodes() - before;
    report.open = frontier_->open_count();
    report.bound = frontier_->open_bound();
    return report;
  }

  std::vector<OpenNode> give_away(double /*share*/) override {
    return frontier_->give_away(cutoff_.value);
  }
  void for_each_open(const kernels::NodeVisitor& visit) override {
    frontier_->for_each_open(visit);
  }

 private:
  const SearchTree& tree_;
  std::unique_ptr<kernels::FrontierOps> ops_;
  std::optional<Frontier> frontier_;
  kernels::Cutoff cutoff_;
  Frontier::Keep keep_ = Frontier::Keep::kBest;
};

// A subtree that is searched below a cutoff, and its best objective there.
struct Trial {
  Path top;
  double cutoff = kernels::kInfinity;
  double best = kernels::kInfinity;
};

// Follows the best children down to a solution or a dead end.
Trial dive(const SearchTree& tree) {
  Trial trial;
  std::vector<std::byte> node(tree.node_bytes());
  std::vector<std::byte> children;
  tree.root(node.data());
  while (kernels::header_at(node.data()).stage < tree.stages()) {
    children.resize(node.size() * tree.most_children(kernels::header_at(node.data()).stage));
    const int kept = tree.expand(node.data(), kernels::kInfinity, children.data()).kept;
    if (kept == 0) return trial;
    const std::byte* best = children.data();
    for (int i = 1; i < kept; ++i)
      if (kernels::header_at(&children[i * node.size()]).bound < kernels::header_at(best).bound)
        best = &children[i * node.size()];
    std::memcpy(node.data(), best, node.size());
    trial.top.push_back(kernels::header_at(best).link.choice);
  }
  trial.best = kernels::header_at(node.data()).bound;
  trial.cutoff = trial.best + 100 * optimality_tolerance(trial.best);
  return trial;
}

// The largest subtree around the end of a dive that takes the CPU only a few steps.
Trial choose_trial(const SearchTree& tree) {
  constexpr int kMostLevels = 5;
  constexpr int kMostSteps = 64;
  Trial trial = dive(tree);
  for (int level = 0; level < kMostLevels && !trial.top.empty(); ++level) {
    Trial larger = trial;
    larger.top.pop_back();
    NodeStack stack(tree);
    stack.start_at({larger.top, -kernels::kInfinity});
    for (int steps = 0; steps < kMostSteps && !stack.empty(); ++steps)
      stack.step(larger.cutoff, [&](const Path& /*path*/, double objective) {
        larger.best = std::min(larger.best, objective);
      });
    if (!stack.empty()) break;
    trial = std::move(larger);
  }
  return trial;
}

bool agree(double a, double b) {
  return a == b || (std::isfinite(a) && std::abs(a - b) <= optimality_tolerance(a) / 2);
}

}  // namespace

std::unique_ptr<kernels::GpuSearch> make_gpu_search(const SearchTree& tree,
                                                    kernels::MemoryLimit limit) {
  if (tree.order() == Order::kStageByStage) return std::make_unique<GpuFrontier>(tree, limit);
  return tree.gpu_depth_first(limit);
}

GpuWorker::GpuWorker(std::shared_ptr<const SearchTree> tree, kernels::MemoryLimit limit,
                     bool keeps_every_solution)
    : tree_(std::move(tree)), replay_(*tree_), search_(make_gpu_search(*tree_, limit)) {
  run_trial();
  if (keeps_every_solution) search_->keep_every_solution();
}

void GpuWorker::run_trial() {
  constexpr int kMostSlices = 10'000;
  const Trial trial = choose_trial(*tree_);
  search_->add({{trial.top, -kernels::kInfinity}});
  double best = kernels::kInfinity;
  kernels::SliceReport slice{.open = 1};
  for (int slices = 0; slices < kMostSlices && slice.open > 0; ++slices) {
    slice = advance(std::min(trial.cutoff, best));
    if (slice.best) best = slice.best->bound;
  }
  if (slice.open > 0 || !agree(trial.best, best))
    throw std::runtime_error("it disagrees with the CPU on a trial piece of the search");
  search_->clear();
}

void GpuWorker::require_path(const Path& path) {
  if (!replay_.follow(path)) throw std::runtime_error("it reported a node that the tree lacks");
}

double GpuWorker::objective_at(const Path& leaf) {
  require_path(leaf);
  const kernels::NodeHeader& header = kernels::header_at(replay_.last());
  if (header.stage != tree_->stages())
    throw std::runtime_error("it reported an incomplete schedule");
  return header.bound;
}

kernels::SliceReport GpuWorker::advance(double cutoff) {
  kernels::SliceReport slice = search_->advance(cutoff_ = cutoff);
  for (OpenNode& solution : slice.solutions) solution.bound = objective_at(solution.path);
  std::erase_if(slice.solutions,
                [&](const OpenNode& solution) { return solution.bound >= cutoff; });
  if (slice.best && !agree(objective_at(slice.best->path), slice.best->bound))
    throw std::runtime_error("it reported a schedule whose score the CPU does not confirm");
  return slice;
}

GpuOutcome GpuWorker::run(const GpuJob& job) {
  GpuOutcome outcome;
  if (job.clear) search_->clear();
  unpack_nodes(job.added, [&](const std::vector<OpenNode>& nodes) { search_->add(nodes); });
  if (job.cutoff) {
    const Stopwatch watch;
    outcome.slice = advance(*job.cutoff);
    outcome.slice_seconds = watch.seconds();
    if (outcome.slice->open == 0) return outcome;
  }
  if (job.share_to_give > 0) outcome.given = search_->give_away(job.share_to_give);
  for (const OpenNode& node : outcome.given) require_path(node.path);
  if (job.list_open) {
    const Stopwatch watch;
    NodePacker pack(outcome.open.emplace());
    search_->for_each_open([&](const OpenNode& node) {
      require_path(node.path);
      if (node.bound < cutoff_) pack(node);
    });
    outcome.listing_seconds = watch.seconds();
  }
  return outcome;
}

}  // namespace wright
