// Scores every solution and stores none: threads and GPUs take ranges of ranks from one queue.
#pragma once

#include "host/search/enumeration/gpu_scans.hpp"
#include "host/search/search.hpp"

namespace wright {

class Exhaustive final : public Search {
 public:
  // With a collector it answers that one's question, and otherwise it finds the best solution.
  Exhaustive(std::unique_ptr<Enumeration>, Run&, Lanes, Collector* = nullptr);

  Kind kind() const override { return Kind::kEnumeration; }
  Share share(Shard) const override;
  void add(const Work&) override;
  Work open_work() override { return {.ranges = open_ranges()}; }
  Work give_away() override;
  void learn(kernels::Scored best) override;
  void advance(double until) override;
  Standing standing() const override;

 private:
  struct Worker {
    std::unique_ptr<kernels::Scanner> scanner;
    PieceSize piece;
  };

  void work(Worker&, double until);
  void tend_gpus();
  void wait_for_gpus(double until);
  kernels::Scored best_known() const;
  std::vector<RankRange> open_ranges() const;

  std::shared_ptr<const Enumeration> enumeration_;
  Run& run_;
  Collector* collector_;
  std::vector<Worker> workers_;
  std::mutex mutex_;  // for all below
  OpenRanks open_;
  GpuScans gpus_;
  kernels::Scan total_;
  double seconds_per_rank_ = 0;  // of the CPU threads together
  double waited_ = 0;            // by them, since they last had work
};

}  // namespace wright
