// A thread that does nothing but drive one GPU. The search never calls CUDA itself, so a slow GPU
// cannot hold it up, and the caller's current device stays as it is.
#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <future>
#include <memory>
#include <mutex>

namespace wright {

// Rung whenever a job ends.
class Bell {
 public:
  const std::atomic<bool>& rung() const { return rung_; }
  void reset() { rung_ = false; }
  void ring();
  // Until it has been rung, or for that long.
  void wait(double seconds);

 private:
  std::atomic<bool> rung_ = false;
  std::mutex mutex_;
  std::condition_variable ringing_;
};

class GpuThread {
 public:
  explicit GpuThread(std::shared_ptr<Bell> bell = std::make_shared<Bell>());
  // Drops the jobs that have not begun. A job that does not end soon is left to end by itself, so
  // jobs must own all that they use.
  ~GpuThread();
  GpuThread(const GpuThread&) = delete;
  GpuThread& operator=(const GpuThread&) = delete;

  // Jobs run in order.
  template <class Job>
  auto post(Job job) {
    const auto task = std::make_shared<std::packaged_task<decltype(job())()>>(std::move(job));
    auto result = task->get_future();
    enqueue([task] { (*task)(); });
    return result;
  }

  // Keeps it until after the last job, and destroys it on this thread; the latest first.
  void keep(std::shared_ptr<void>);

  // A place for what the jobs share, kept in that way.
  template <class T>
  std::unique_ptr<T>* make_slot() {
    const auto slot = std::make_shared<std::unique_ptr<T>>();
    keep(slot);
    return slot.get();
  }

  struct Queue;

 private:
  void enqueue(std::function<void()>);

  std::shared_ptr<Queue> queue_;
  std::thread thread_;
};

template <class T>
bool is_ready(const std::future<T>& result, double patience = 0) {
  return result.wait_for(std::chrono::duration<double>(patience)) == std::future_status::ready;
}

// Whether a thread that was left behind is still at its job. An ordinary exit waits for those.
bool gpu_threads_linger();

}  // namespace wright
