// The GPUs of an enumeration. The host keeps each range until its score has arrived, so a GPU that
// fails or falls behind loses nothing.
#pragma once

#include <deque>
#include <list>

#include "host/search/enumeration/open_ranks.hpp"
#include "host/search/questions/collector.hpp"
#include "host/search/workers/gpu_roster.hpp"

namespace wright {

// What the collector asks of a range. With no collector: the best that beats `known`.
RangeScan scan_for(const Collector*, kernels::Scored known);

class GpuScans {
 public:
  GpuScans(std::shared_ptr<const Enumeration>, const Run&, OpenRanks&, Collector*);

  const GpuRoster& roster() const { return roster_; }
  // The sum of the scans that have ended since the last call. A collector gets their findings.
  // Never waits.
  kernels::Scan collect();
  // Gives ranges to the GPUs that have room for one.
  void assign(kernels::Scored known);
  // Waits for each GPU's oldest job.
  void finish_jobs() const;

  // The ranges that are out with GPUs.
  std::vector<RankRange> lent() const;
  // Returns them to the open ranks; their scores will be ignored.
  void take_back();
  std::uint64_t evaluated() const { return evaluated_; }

 private:
  struct Outcome {
    ScannedRange scanned;
    double seconds;
    kernels::Scanner::PieceSizes sizes;
  };

  struct Job {
    RankRange range;  // empty if it was taken back
    std::future<Outcome> outcome;
  };

  struct Gpu {
    int index;
    std::unique_ptr<GpuThread> thread;
    std::unique_ptr<kernels::Scanner>* scanner;
    std::deque<Job> jobs = {};
    std::optional<PieceSize> piece = {};  // once it is open
    bool is_quick = false;
  };

  void start(Gpu&, RankRange, kernels::Scored known);
  kernels::Scan take_outcome(Gpu&);
  void take_back(Gpu&);

  std::shared_ptr<const Enumeration> enumeration_;
  OpenRanks& open_;
  Collector* collector_;
  GpuRoster roster_;
  std::list<Gpu> gpus_;
  std::uint64_t evaluated_ = 0;
};

}  // namespace wright
