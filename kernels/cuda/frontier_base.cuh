// The part of the GPU frontier that is the same for every model: sorting and moving nodes.
#pragma once

#include "kernels/core/frontier_ops.hpp"
#include "kernels/cuda/arena.cuh"

namespace wright::kernels::cuda {

struct Counters {
  unsigned kept;
  unsigned bounded;
};

struct GroupStart {
  double bound;
  int stage;
  unsigned index;
};

class GpuFrontierBase : public FrontierOps {
 public:
  std::size_t budget() const final { return budget_; }
  std::size_t largest_expansion() const final { return kLargestExpansion; }
  NodeMemory allocate(std::size_t bytes) final { return {arena_.take(bytes), {this}}; }
  void release(std::byte* memory) final { arena_.give_back(memory); }
  void copy(void* to, const void* from, std::size_t bytes) final { copy_bytes(to, from, bytes); }
  Expansion expand(const Parents&, double cutoff, Link* parent_links) final;
  std::size_t merge(std::byte* nodes, std::size_t count, double cutoff) final;
  void sort_best_last(std::byte* nodes, std::size_t count) final;

 protected:
  GpuFrontierBase(std::size_t node_bytes, MemoryLimit);

  virtual int most_children(int stage) const = 0;
  // Appends the children that are kept to `out`, in any order.
  virtual void bound_children(const Parents&, double cutoff, std::byte* out, Counters*) = 0;
  virtual void rank_for_merging(const std::byte* nodes, unsigned count, std::uint64_t* ranks) = 0;
  // Sets keep[i] for the node order[i], whose rank is ranks[i].
  virtual void mark_survivors(const std::byte* nodes, unsigned count, const std::uint64_t* ranks,
                              const unsigned* order, double cutoff, bool* keep) = 0;

 private:
  // Sorts keys_, and leaves the permutation in order_.
  void sort_keys(unsigned count);
  void gather(const std::byte* nodes, const unsigned* order, unsigned count, std::byte* out);
  void rearrange(std::byte* nodes, const unsigned* order, unsigned count);
  std::vector<StageGroup> group_by_stage(unsigned count);

  std::size_t node_bytes_;
  std::size_t budget_;
  Arena arena_;
  ArenaAllocator temporaries_{&arena_};
  Buffer<Counters> counters_{arena_};
  Buffer<std::byte> children_{arena_}, grouped_{arena_}, moved_{arena_};
  Buffer<GroupStart> group_starts_{arena_};
  Buffer<std::uint64_t> keys_{arena_};
  Buffer<unsigned> order_{arena_}, chosen_{arena_};
  Buffer<bool> keep_{arena_};
};

}  // namespace wright::kernels::cuda
