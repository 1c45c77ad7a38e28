// The part of the GPU's depth-first search that is the same for every model: sharing work among
// the explorers, and what passes between them and the host.
#pragma once

#include <deque>

#include "kernels/core/frontier_ops.hpp"
#include "kernels/core/gpu_search.hpp"
#include "kernels/cuda/arena.cuh"
#include "kernels/cuda/explorers.cuh"

namespace wright::kernels::cuda {

struct ExplorerShape {
  int stages;
  int stack_capacity;
  std::size_t state_bytes;

  std::size_t bytes_each() const;
  // Of the `wanted` blocks, as many as fit the limit, and one at least.
  unsigned blocks_within(MemoryLimit, unsigned wanted) const;
};

class GpuDepthFirstBase : public GpuSearch {
 public:
  void keep_every_solution() final;
  void clear() final;
  void add(const std::vector<OpenNode>&) final;
  SliceReport advance(double cutoff) final;
  std::vector<OpenNode> give_away(double share) final;
  void for_each_open(const NodeVisitor&) final;

 protected:
  GpuDepthFirstBase(const ExplorerShape&, unsigned blocks);

  virtual void explore(const Explorers&, RoundPlan) = 0;

 private:
  template <class T>
  T* lend(std::size_t count) {
    return reinterpret_cast<T*>(arena_.take(count * sizeof(T)));
  }

  // Returns how many nodes went from the backlog to arrivals_.
  int send_backlog();
  void begin_round(int arrivals);
  void resize_slices(double seconds, std::uint64_t steps);
  Round download_round() const;
  OpenNode open_node(Untried, const Choice* path) const;
  std::vector<OpenNode> download_nodes(const Untried* first, int count) const;

  Arena arena_;
  Explorers all_{};
  Untried* arrivals_ = nullptr;
  std::deque<OpenNode> backlog_;  // what the pool has no room for yet
  double backlog_bound_ = kInfinity;
  int pool_size_ = 0;
  int round_ = 0;
  int rounds_per_slice_ = 1;
  int steps_per_round_ = kLeastStepsPerRound;
};

}  // namespace wright::kernels::cuda
