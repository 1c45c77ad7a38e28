// The one place that starts threads.
#pragma once

#include <functional>
#include <vector>

namespace wright {

inline constexpr int kMostThreads = 1024;

// A process's place among those on its own machine, which share its cores, memory and GPUs.
struct Seat {
  int index = 0;
  int count = 1;
  int cores = kMostThreads;  // its share
};

// The cores that this process may use.
int available_threads();
// The same, but no more than the seat's share.
int fair_threads(Seat);
// A process's share of the cores that it may use, given the same list for each process on the
// machine. Processes that are bound to their own cores get all of them.
int share_of_cores(const std::vector<int>& mine, const std::vector<std::vector<int>>& everyones);

// Calls work(0) to work(count - 1), on as many threads, and rethrows the first exception.
// The calls may also run one after another, so none may wait for another to start.
void run_workers(int count, const std::function<void(int)>& work);

// Calls work(index, worker) for each index below `count`, handing them out in order.
void for_each_index(int threads, std::size_t count,
                    const std::function<void(std::size_t, int)>& work);

}  // namespace wright
