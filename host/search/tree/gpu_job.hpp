// What a GPU's thread does for a branch and bound. It checks what the GPU returns against the tree
// on the CPU, and throws if they disagree.
#pragma once

#include "host/search/saving/work.hpp"

namespace wright {

// The steps, in their order.
struct GpuJob {
  bool clear = false;
  Work added = {};
  std::optional<double> cutoff = {};  // runs a slice
  double share_to_give = 0;
  bool list_open = false;
};

struct GpuOutcome {
  std::optional<kernels::SliceReport> slice = {};
  std::vector<OpenNode> given = {};
  std::optional<Work> open = {};
  double slice_seconds = 0;
  double listing_seconds = 0;
};

class GpuWorker {
 public:
  // Starts by repeating a small piece of the search that it has done on the CPU.
  GpuWorker(std::shared_ptr<const SearchTree>, kernels::MemoryLimit,
            bool keeps_every_solution = false);

  GpuOutcome run(const GpuJob&);

 private:
  kernels::SliceReport advance(double cutoff);
  void require_path(const Path&);
  double objective_at(const Path& leaf);
  void run_trial();

  std::shared_ptr<const SearchTree> tree_;
  Replay replay_;
  std::unique_ptr<kernels::GpuSearch> search_;
  double cutoff_ = kernels::kInfinity;  // of the last slice
};

// The one that suits the tree, on the calling thread's GPU.
std::unique_ptr<kernels::GpuSearch> make_gpu_search(const SearchTree&, kernels::MemoryLimit);

}  // namespace wright
