#include "host/search/workers/gpu_thread.hpp"

#include <algorithm>
#include <deque>
#include <list>
#include <vector>

namespace wright {

void Bell::ring() {
  const std::scoped_lock lock(mutex_);
  rung_ = true;
  ringing_.notify_all();
}

void Bell::wait(double seconds) {
  std::unique_lock lock(mutex_);
  ringing_.wait_for(lock, std::chrono::duration<double>(std::clamp(seconds, 0.0, 1.0)),
                    [&] { return rung_.load(); });
}

struct GpuThread::Queue {
  std::shared_ptr<Bell> bell;
  std::mutex mutex;
  std::condition_variable changed;
  std::deque<std::function<void()>> jobs;
  std::vector<std::shared_ptr<void>> kept;
  bool at_job = false;
  bool closing = false;
  std::atomic<bool> ended = false;

  void serve() {
    std::unique_lock lock(mutex);
    for (;;) {
      changed.wait(lock, [&] { return closing || !jobs.empty(); });
      if (closing) break;
      const std::function<void()> job = std::move(jobs.front());
      jobs.pop_front();
      at_job = true;
      lock.unlock();
      job();
      lock.lock();
      at_job = false;
      bell->ring();
    }
    lock.unlock();
    while (!kept.empty()) kept.pop_back();
    lock.lock();
    ended = true;
    changed.notify_all();
  }
};

namespace {

// Threads left behind. They are joined at exit, before the code that they run goes away.
class Stragglers {
 public:
  static Stragglers& all() {
    static Stragglers stragglers;
    return stragglers;
  }

  void add(std::thread thread, std::shared_ptr<GpuThread::Queue> queue) {
    const std::scoped_lock lock(mutex_);
    join_ended();
    threads_.emplace_back(std::move(thread), std::move(queue));
  }

  bool any() {
    const std::scoped_lock lock(mutex_);
    join_ended();
    return !threads_.empty();
  }

  ~Stragglers() {
    for (auto& straggler : threads_) straggler.first.join();
  }

 private:
  void join_ended() {
    threads_.remove_if([](auto& straggler) {
      if (straggler.second->ended) straggler.first.join();
      return !straggler.first.joinable();
    });
  }

  std::mutex mutex_;
  std::list<std::pair<std::thread, std::shared_ptr<GpuThread::Queue>>> threads_;
};

}  // namespace

GpuThread::GpuThread(std::shared_ptr<Bell> bell) : queue_(std::make_shared<Queue>()) {
  queue_->bell = std::move(bell);
  thread_ = std::thread([queue = queue_] { queue->serve(); });
}

GpuThread::~GpuThread() {
  std::unique_lock lock(queue_->mutex);
  // An idle thread only frees its memory, which the next search may want.
  const std::chrono::milliseconds patience(queue_->at_job ? 5 : 1000);
  queue_->closing = true;
  queue_->changed.notify_all();
  const bool ended = queue_->changed.wait_for(lock, patience, [&] { return queue_->ended.load(); });
  lock.unlock();
  if (ended)
    thread_.join();
  else
    Stragglers::all().add(std::move(thread_), queue_);
}

void GpuThread::keep(std::shared_ptr<void> thing) {
  const std::scoped_lock lock(queue_->mutex);
  queue_->kept.push_back(std::move(thing));
}

void GpuThread::enqueue(std::function<void()> job) {
  const std::scoped_lock lock(queue_->mutex);
  queue_->jobs.push_back(std::move(job));
  queue_->changed.notify_all();
}

bool gpu_threads_linger() { return Stragglers::all().any(); }

}  // namespace wright
