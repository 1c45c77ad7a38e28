// The GPUs of a branch and bound. Each works in short jobs on a lease: open nodes, kept by the
// host, that cover all its work. A GPU that fails or falls behind thus loses only its own progress
// since the lease was last renewed from its stacks.
//
// That progress is then repeated. So a sieve gets a GPU's solutions only when the lease is renewed
// or finished, and a job that gives nodes away renews it.
#pragma once

#include <deque>
#include <list>

#include "host/search/tree/gpu_job.hpp"
#include "host/search/tree/sieve.hpp"
#include "host/search/workers/gpu_roster.hpp"

namespace wright {

class GpuCrew {
 public:
  GpuCrew(std::shared_ptr<const SearchTree>, Run&, std::unique_ptr<Sieve> = nullptr);

  const GpuRoster& roster() const { return roster_; }
  bool empty() const { return gpus_.empty(); }
  // Whether some GPU bounded more nodes a second than this in its last job.
  bool is_faster_than(double rate) const;
  // For the next GPUs that need work.
  void add(const std::vector<OpenNode>&);
  void clear();

  // Takes in the jobs that have ended. Never waits.
  void collect();
  // Starts a job on each GPU that is free and has work, or can be given some. If CPU threads of
  // that speed need work, one job also brings some back.
  void assign(std::optional<double> idle_cpu_rate = {});
  // Whether some GPU could start on new nodes now.
  bool is_hungry() const;
  // The nodes that no GPU has: added, brought back, or left by a fault.
  Work take_spare();

  // For idle CPU threads of that speed. Ends a lease once they have waited on it for as long as
  // they would need to repeat what its GPU has done.
  void wait_or_take_back(double cpu_rate, double until);
  // Waits for the jobs under way on a lease, and takes them in.
  void finish_jobs(double patience);
  // Some of the work, for another process.
  Work give_away();
  // Renews the leases behind which more than so many nodes are done.
  void renew_leases(std::uint64_t nodes_to_lose, double patience);

  std::uint64_t nodes() const { return nodes_; }
  std::size_t open_count() const;
  double open_bound() const;
  Work open_work() const;

 private:
  struct Batch {
    Work work = {};
    std::size_t count = 0;
    double bound = kernels::kInfinity;
  };

  struct Gpu {
    int index;
    std::unique_ptr<GpuThread> thread;
    std::unique_ptr<GpuWorker>* worker;
    std::future<GpuOutcome> job = {};
    double job_started = 0;
    bool must_clear = false;  // its lease has ended, and with it whatever a job under way reports
    Batch lease = {};         // the count and bound are as last reported
    std::uint64_t nodes_since_renewal = 0;
    std::uint64_t nodes_of_last_job = 0;
    double rate = 0;
    double next_renewal = 0;
    double cpu_waited = 0;
    std::vector<OpenNode> solutions = {};  // since the lease was renewed

    bool is_free() const { return !job.valid(); }
    bool is_hungry() const { return is_free() && lease.count == 0; }
  };

  void open(GpuRoster::Recruit);
  void start(Gpu&, GpuJob);
  void take_outcome(Gpu&, GpuOutcome);
  void sift(Gpu&);
  void take_back(Gpu&);
  static void end_lease(Gpu&);
  Batch take_spare(std::size_t batches);
  Gpu* richest_free_gpu();

  std::shared_ptr<const SearchTree> tree_;
  Run& run_;
  std::unique_ptr<Sieve> sieve_;
  GpuRoster roster_;
  std::list<Gpu> gpus_;
  std::deque<Batch> spare_;
  std::uint64_t nodes_ = 0;
};

}  // namespace wright
