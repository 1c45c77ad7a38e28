#include "host/search/threads.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <optional>
#include <thread>

namespace wright {
namespace {

// Hands the work to the workers and their results back. ThreadSanitizer cannot see into oneTBB's
// binary, so the lock also shows it the ordering that oneTBB guarantees.
class Handover {
 public:
  explicit Handover(const std::function<void(int)>& work) {
    const std::scoped_lock lock(mutex_);
    work_ = &work;
  }

  void run(int worker) {
    std::unique_lock lock(mutex_);
    const auto& work = *work_;
    lock.unlock();
    std::exception_ptr failure;
    try {
      work(worker);
    } catch (...) {
      failure = std::current_exception();
    }
    lock.lock();
    if (!failure_) failure_ = failure;
    failure = nullptr;
  }

  void rethrow_failure() {
    const std::scoped_lock lock(mutex_);
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  std::mutex mutex_;
  const std::function<void(int)>* work_ = nullptr;
  std::exception_ptr failure_;
};

}  // namespace

int available_threads() { return tbb::info::default_concurrency(); }

int fair_threads(int processes) {
  if (processes == 1) return available_threads();
  return std::clamp(static_cast<int>(std::thread::hardware_concurrency()) / processes, 1,
                    available_threads());
}

void run_workers(int count, const std::function<void(int)>& work) {
  if (count <= 1) return work(0);
  std::optional<tbb::global_control> beyond_the_cores;
  if (count > available_threads())
    beyond_the_cores.emplace(tbb::global_control::max_allowed_parallelism, count);
  Handover handover(work);
  tbb::task_arena(count).execute([&] {
    tbb::parallel_for(
        0, count, [&](int worker) { handover.run(worker); }, tbb::simple_partitioner());
  });
  handover.rethrow_failure();
}

void for_each_index(int threads, std::size_t count,
                    const std::function<void(std::size_t, int)>& work) {
  std::atomic<std::size_t> next = 0;
  run_workers(static_cast<int>(std::min<std::size_t>(threads, count)), [&](int worker) {
    for (std::size_t index = next++; index < count; index = next++) work(index, worker);
  });
}

}  // namespace wright
