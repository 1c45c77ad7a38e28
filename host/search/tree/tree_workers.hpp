// The CPU threads and the GPUs of one process, at work on one tree.
//
// They divide a depth-first tree among them. A frontier lives by merging, which does not reach from
// one memory to another, so that each half of it would soon be as large as the whole. There the
// CPU and the GPUs each take all the work, share their schedules, and the first to end ends both.
// That would count a solution twice, so with sieves the CPU threads search such a tree alone.
#pragma once

#include "host/search/tree/explorer.hpp"
#include "host/search/tree/gpu_crew.hpp"

namespace wright {

class TreeWorkers {
 public:
  TreeWorkers(std::shared_ptr<const SearchTree>, Run&, MakeSieve = {});

  void clear();
  void add(const Work&);
  // Removes a good part of the open work, for another process.
  Work give_away();
  Work open_work();

  // Until the work ends, the run is stopped, or the clock or leading_nodes() reach the slice's end.
  void advance(Slice);
  // Lets the GPUs go on while the caller does something else, and returns when to call again.
  double keep_gpus_busy();

  // The CPU threads' nodes, or the GPUs' if those work alone.
  std::uint64_t leading_nodes() const { return cpu_ ? cpu_nodes() : gpu_nodes(); }
  std::uint64_t cpu_nodes() const { return earlier_cpu_nodes_ + (cpu_ ? cpu_->nodes() : 0); }
  std::uint64_t gpu_nodes() const { return gpus_.nodes(); }
  bool has_gpus() const { return !gpus_.empty(); }
  GpuTally gpu_tally() const { return gpus_.roster().tally(); }
  std::size_t open_count() const;
  double open_bound() const;

 private:
  enum class Mode : std::uint8_t { kCpuAlone, kGpusAlone, kDividing, kRacing };

  static Mode mode_for(const SearchTree&, Backend, bool has_sieves);
  void clear_cpu();
  void add_to_cpu(const Work&);
  bool cpu_has_work() const { return cpu_ && cpu_->open_bound() < run_.cutoff(); }
  double cpu_rate() const;
  void collect();
  void assign();
  void advance_cpu(Slice);

  std::shared_ptr<const SearchTree> tree_;
  Run& run_;
  MakeSieve sieves_;
  Mode mode_;
  std::unique_ptr<Explorer> cpu_;  // null if the GPUs work alone
  GpuCrew gpus_;
  std::uint64_t earlier_cpu_nodes_ = 0;
  double cpu_seconds_ = 0;
};

}  // namespace wright
