// Depth-first workers that share work: a busy one gives a node away whenever another is idle.
#include <condition_variable>
#include <deque>

#include "host/problem/threads.hpp"
#include "host/search/tree/explorer.hpp"
#include "host/search/tree/node_stack.hpp"

namespace wright {
namespace {

class DepthFirst final : public Explorer {
 public:
  DepthFirst(const SearchTree& tree, Run& run, const MakeSieve& sieves) : tree_(tree), run_(run) {
    for (int i = 0; i < run.threads(); ++i) workers_.emplace_back(tree, sieves);
  }

  void add(const std::vector<OpenNode>& nodes) override {
    pool_.insert(pool_.end(), nodes.begin(), nodes.end());
  }

  void advance(const Slice& slice) override {
    // A short stretch is over before a second thread has woken up.
    const bool alone =
        static_cast<double>(slice.nodes) * tree_.costs().per_node <= kWorkWorthThreads && !shared_;
    shared_ = !alone;
    ending_ = false;
    run_workers(alone ? 1 : run_.threads(), [&](int index) {
      try {
        work(workers_[index], slice);
      } catch (...) {
        end_slice();
        throw;
      }
    });
  }

  std::vector<OpenNode> give_away() override {
    std::vector<OpenNode> given;
    for (Worker& worker : workers_) worker.stack->give_away_half(given);
    std::deque<OpenNode> kept;
    for (std::size_t i = 0; i < pool_.size(); ++i) {
      if (i % 2 == 0)
        kept.push_back(std::move(pool_[i]));
      else
        given.push_back(std::move(pool_[i]));
    }
    pool_ = std::move(kept);
    return given;
  }

  std::uint64_t nodes() const override { return nodes_; }

  std::size_t open_count() const override {
    std::size_t count = pool_.size();
    for (const Worker& worker : workers_) count += worker.stack->size();
    return count;
  }

  double open_bound() const override {
    double least = kernels::kInfinity;
    for (const OpenNode& node : pool_) least = std::min(least, node.bound);
    for (const Worker& worker : workers_) least = std::min(least, worker.stack->least_bound());
    return least;
  }

  void for_each_open(const kernels::NodeVisitor& visit) const override {
    for (const Worker& worker : workers_) worker.stack->for_each(visit);
    for (const OpenNode& node : pool_) visit(node);
  }

 private:
  static constexpr double kWorkWorthThreads = 1e6;
  static constexpr double kPollSeconds = 1e-4;

  struct alignas(128) Worker {
    // A model's own stack keeps only the best of its solutions.
    Worker(const SearchTree& tree, const MakeSieve& sieves)
        : stack(sieves ? nullptr : tree.thread_search()) {
      if (!stack) stack = std::make_unique<NodeStack>(tree, sieves ? sieves() : nullptr);
    }
    std::unique_ptr<kernels::ThreadSearch> stack;
    int steps_per_poll = 1;  // a step takes from nanoseconds to milliseconds, by model
  };

  void work(Worker& worker, const Slice& slice) {
    std::unique_lock lock(mutex_);
    while (!ending_) {
      if (worker.stack->empty()) {
        ++hungry_;
        fed_.wait(lock, [&] { return !pool_.empty() || busy_ == 0 || ending_; });
        --hungry_;
        if (pool_.empty() || ending_) break;
        worker.stack->take(pool_, (pool_.size() + hungry_) / (hungry_ + 1));
      }
      ++busy_;
      lock.unlock();
      descend(worker, slice);
      lock.lock();
      if (--busy_ == 0) fed_.notify_all();
    }
  }

  void descend(Worker& worker, const Slice& slice) {
    const kernels::NodeVisitor offer = [&](const OpenNode& solution) {
      run_.offer(tree_.decode(solution.path), solution.bound);
    };
    double polled = run_.seconds();
    while (!worker.stack->empty() && !ending_) {
      // Counted exactly, so that one thread always takes the same course.
      const std::uint64_t allowed = slice.nodes - std::min<std::uint64_t>(nodes_, slice.nodes);
      const std::uint64_t bounded =
          worker.stack->advance({worker.steps_per_poll, allowed}, run_.cutoff(), offer);
      nodes_ += bounded;
      const double now = run_.seconds();
      worker.steps_per_poll = now - polled < kPollSeconds ? std::min(2 * worker.steps_per_poll, 512)
                                                          : std::max(worker.steps_per_poll / 2, 1);
      polled = now;
      if (bounded >= allowed || slice.is_over(now) || run_.stopped())
        end_slice();
      else if (hungry_ > 0)
        feed(*worker.stack);
    }
  }

  void feed(kernels::ThreadSearch& stack) {
    const std::scoped_lock lock(mutex_);
    while (std::ssize(pool_) < hungry_) {
      const std::size_t before = pool_.size();
      stack.give_away_shallow(pool_);
      if (pool_.size() == before) return;
      fed_.notify_all();
    }
  }

  void end_slice() {
    const std::scoped_lock lock(mutex_);
    ending_ = true;
    fed_.notify_all();
  }

  const SearchTree& tree_;
  Run& run_;
  std::deque<Worker> workers_;
  bool shared_ = false;
  std::atomic<std::uint64_t> nodes_ = 0;
  std::atomic<bool> ending_ = false;
  std::atomic<int> hungry_ = 0;
  std::mutex mutex_;
  std::condition_variable fed_;
  std::deque<OpenNode> pool_;
  int busy_ = 0;
};

}  // namespace

std::unique_ptr<Explorer> make_depth_first(const SearchTree& tree, Run& run,
                                           const MakeSieve& sieves) {
  return std::make_unique<DepthFirst>(tree, run, sieves);
}

}  // namespace wright
