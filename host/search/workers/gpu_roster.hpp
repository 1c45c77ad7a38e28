// The GPUs of one search: when they join it, and why any was left out.
#pragma once

#include "host/problem/run.hpp"
#include "host/search/workers/gpu_thread.hpp"
#include "host/search/workers/hardware.hpp"

namespace wright {

// With nothing else to do, CPU threads wait at most so long for a GPU's job before they do it
// themselves.
inline constexpr double kLongestWaitForGpu = 1;
// A stopped search with no CPU threads waits at most so long for the last jobs.
inline constexpr double kLongestLastJob = 10;

struct GpuTally {
  int used = 0;
  bool all_lost = false;  // in a search that has only GPUs
  // For the user. Each names its GPU before the first colon.
  std::vector<std::string> faults = {};
};

class GpuRoster {
 public:
  struct Recruit {
    int index;
    std::unique_ptr<GpuThread> thread;  // its first job must be open_gpu(index)
    kernels::MemoryLimit memory;
  };

  explicit GpuRoster(const Run&);

  // Whether the search has no CPU threads.
  bool works_alone() const { return run_.options().backend == Backend::kCuda; }
  Bell& bell() const { return *bell_; }
  // The GPUs that join now. Beside CPU threads this never waits.
  std::vector<Recruit> recruit();
  // On the run's clock: when recruit() wants to be called, unless the bell rings first.
  double next_call() const;

  void note_work(int index);
  void drop(int index, const std::string& why);
  GpuTally tally() const;

 private:
  void take_list(const kernels::cuda::Inventory&);

  const Run& run_;
  std::shared_ptr<Bell> bell_ = std::make_shared<Bell>();
  bool has_asked_ = false;
  std::unique_ptr<GpuThread> lister_;
  std::future<kernels::cuda::Inventory> list_;
  std::vector<int> waiting_;
  std::vector<int> used_;
  int sharers_ = 1;
  int at_work_ = 0;
  std::vector<std::string> faults_;
};

}  // namespace wright
