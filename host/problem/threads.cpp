#include "host/problem/threads.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <map>
#include <optional>
#include <thread>
#include <vector>

namespace wright {
namespace {

#ifdef __SANITIZE_THREAD__
// ThreadSanitizer cannot see the ordering inside oneTBB's binary, and would report every hand-over.
// Plain threads let it check the workers with nothing suppressed.
void on_threads(int count, const std::function<void(int)>& work) {
  std::vector<std::jthread> threads;
  for (int worker = 1; worker < count; ++worker) threads.emplace_back(work, worker);
  work(0);
}
#else
void on_threads(int count, const std::function<void(int)>& work) {
  std::optional<tbb::global_control> beyond_the_cores;
  if (count > available_threads())
    beyond_the_cores.emplace(tbb::global_control::max_allowed_parallelism, count);
  tbb::task_arena(count).execute(
      [&] { tbb::parallel_for(0, count, work, tbb::simple_partitioner()); });
}
#endif

}  // namespace

int available_threads() { return tbb::info::default_concurrency(); }

int fair_threads(Seat seat) { return std::min(seat.cores, available_threads()); }

int share_of_cores(const std::vector<int>& mine, const std::vector<std::vector<int>>& everyones) {
  std::map<int, int> users;
  for (const std::vector<int>& cores : everyones)
    for (const int core : cores) ++users[core];
  double share = 1e-6;  // so that thirds add up to a whole
  for (const int core : mine) share += 1.0 / users.at(core);
  return std::max(static_cast<int>(share), 1);
}

void run_workers(int count, const std::function<void(int)>& work) {
  if (count <= 1) return work(0);
  std::vector<std::exception_ptr> failures(count);
  on_threads(count, [&](int worker) {
    try {
      work(worker);
    } catch (...) {
      failures[worker] = std::current_exception();
    }
  });
  for (const std::exception_ptr& failure : failures)
    if (failure) std::rethrow_exception(failure);
}

void for_each_index(int threads, std::size_t count,
                    const std::function<void(std::size_t, int)>& work) {
  std::atomic<std::size_t> next = 0;
  run_workers(static_cast<int>(std::min<std::size_t>(threads, count)), [&](int worker) {
    for (std::size_t index = next++; index < count; index = next++) work(index, worker);
  });
}

}  // namespace wright
