// The part of the GPU frontier that is the same for every model: sorting and moving nodes.
#pragma once

#include "kernels/core/frontier_ops.hpp"
#include "kernels/cuda/runtime.cuh"

namespace wright::kernels::cuda {

// Device memory that only grows, and forgets its content when it does.
template <class T>
class Scratch {
 public:
  T* at_least(std::size_t count) {
    if (count > capacity_) {
      memory_.reset();
      memory_ = allocate<T>(count);
      capacity_ = count;
    }
    return memory_.get();
  }

  T* get() const { return memory_.get(); }

 private:
  DeviceArray<T> memory_{nullptr, release};
  std::size_t capacity_ = 0;
};

struct Counters {
  unsigned kept;
  unsigned bounded;
  unsigned groups;
};

struct GroupStart {
  double bound;
  int stage;
  unsigned index;
};

class GpuFrontierBase : public FrontierOps {
 public:
  MemoryShare memory() const final;
  std::size_t largest_expansion() const final { return kLargestExpansion; }
  NodeMemory allocate(std::size_t bytes) final { return cuda::allocate<std::byte>(bytes); }
  void copy(void* to, const void* from, std::size_t bytes) final { copy_bytes(to, from, bytes); }
  Expansion expand(const Parents&, double cutoff, Link* parent_links) final;
  std::size_t merge(std::byte* nodes, std::size_t count, double cutoff) final;
  void sort_best_last(std::byte* nodes, std::size_t count) final;

 protected:
  explicit GpuFrontierBase(std::size_t node_bytes) : node_bytes_(node_bytes) {}

  virtual int most_children(int stage) const = 0;
  // Appends the children that are kept to `out`, in any order.
  virtual void bound_children(const Parents&, double cutoff, std::byte* out, Counters*) = 0;
  virtual void rank_for_merging(const std::byte* nodes, unsigned count, std::uint64_t* ranks) = 0;
  // Sets keep[i] for the node order[i], whose rank is ranks[i].
  virtual void mark_survivors(const std::byte* nodes, unsigned count, const std::uint64_t* ranks,
                              const unsigned* order, double cutoff, bool* keep) = 0;

 private:
  // Sorts keys_ into sorted_keys_, and leaves the permutation in order_.
  void sort_keys(unsigned count);
  void gather(const std::byte* nodes, const unsigned* order, unsigned count, std::byte* out) const;
  void rearrange(std::byte* nodes, const unsigned* order, unsigned count);
  std::vector<StageGroup> group_by_stage(unsigned count);

  std::size_t node_bytes_;
  Scratch<Counters> counters_;
  Scratch<Link> links_;
  Scratch<std::byte> children_, grouped_, moved_, cub_storage_;
  Scratch<GroupStart> group_starts_;
  Scratch<std::uint64_t> keys_, sorted_keys_;
  Scratch<unsigned> indices_, order_;
  Scratch<bool> keep_;
};

}  // namespace wright::kernels::cuda
