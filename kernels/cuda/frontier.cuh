// The kernels of the frontier that depend on the model.
#pragma once

#include "kernels/cuda/collectives.cuh"
#include "kernels/cuda/device_model.cuh"
#include "kernels/cuda/frontier_base.cuh"
#include "kernels/cuda/launch.hpp"

namespace wright::kernels::cuda {

// A thread for each child, or for each parent if the model narrows its choices.
template <class M>
__global__ void __launch_bounds__(kBlockThreads, kLeastBlocksResident)
    bound_each_child(M model, Parents parents, double cutoff, std::byte* spilled, Node<M>* out,
                     Counters* counters) {
  const unsigned slots = Narrows<M> ? 1 : model.most_children(parents.stage);
  Own<Node<M>> own(spilled);
  Node<M>& child = *own;
  unsigned bounded = 0;
  for (unsigned i = thread_index(); i < parents.count * slots; i += grid_threads()) {
    const Node<M>& parent = node_at<M>(parents.nodes + i / slots * sizeof(Node<M>));
    const auto slot = static_cast<int>(i % slots);
    if (parent.header.bound >= cutoff || slot >= model.choices(parent.state)) continue;
    const auto try_choice = [&](int choice) {
      const Fate fate = make_child(model, parent, model.fork(parent.state), choice, cutoff, child);
      bounded += fate != Fate::kAbsent ? 1 : 0;
      if (fate != Fate::kKept) return;
      child.header.link = {parents.stage, parents.first_index + i / slots, choice};
      copy_words(out[atomicAdd(&counters->kept, 1)], child);
    };
    if constexpr (Narrows<M>) {
      const ChoiceRange range = model.narrow(parent.state, cutoff);
#pragma unroll 1
      for (int choice = range.begin; choice < range.end; ++choice) try_choice(choice);
    } else {
      try_choice(slot);
    }
  }
  bounded = block_reduce(bounded, Sum{});
  if (threadIdx.x == 0) atomicAdd(&counters->bounded, bounded);
}

template <class M>
__global__ void __launch_bounds__(kBlockThreads, kLeastBlocksResident)
    rank_nodes(M model, const Node<M>* nodes, unsigned count, std::uint64_t* ranks) {
  const std::size_t i = thread_index();
  if (i < count) ranks[i] = merge_rank(model, nodes[i].state);
}

// A node falls only to one before it, so every chain of dominated nodes ends in a survivor.
template <class M>
__global__ void __launch_bounds__(kBlockThreads, kLeastBlocksResident)
    find_survivors(M model, const Node<M>* nodes, unsigned count, const std::uint64_t* ranks,
                   const unsigned* order, double cutoff, bool* keep) {
  const unsigned i = thread_index();
  if (i >= count) return;
  unsigned first = 0;
  for (unsigned high = i; first < high;) {
    const unsigned middle = first + (high - first) / 2;
    if (are_rivals(ranks[middle], ranks[i]))
      high = middle;
    else
      first = middle + 1;
  }
  const Node<M>& node = nodes[order[i]];
  bool survives = node.header.bound < cutoff;
  for (unsigned rival = first; survives && rival < i; ++rival) {
    if (rival == first + kRivalsCompared && i - rival > kRivalsCompared)
      rival = i - kRivalsCompared;
    survives = !model.dominates(nodes[order[rival]].state, node.state);
  }
  keep[i] = survives;
}

template <Merges M>
class GpuFrontier final : private DeviceModel<M>, public GpuFrontierBase {
 public:
  // The tables go up first, so that the nodes get a share of what they leave.
  GpuFrontier(const M& model, MemoryLimit limit, unsigned blocks)
      : DeviceModel<M>(model, blocks, kSpilledBytes<Node<M>>),
        GpuFrontierBase(sizeof(Node<M>), limit),
        on_host_(model),
        blocks_(blocks) {}

 private:
  static const Node<M>* typed(const std::byte* nodes) {
    return reinterpret_cast<const Node<M>*>(nodes);
  }

  int most_children(int stage) const override { return on_host_.most_children(stage); }

  void bound_children(const Parents& parents, double cutoff, std::byte* out,
                      Counters* counters) override {
    launch(bound_each_child<M>,
           {lesser(blocks_, blocks_for(parents.count * most_children(parents.stage)))}, **this,
           parents, cutoff, this->spilled(), reinterpret_cast<Node<M>*>(out), counters);
  }

  void rank_for_merging(const std::byte* nodes, unsigned count, std::uint64_t* ranks) override {
    launch(rank_nodes<M>, {blocks_for(count)}, **this, typed(nodes), count, ranks);
  }

  void mark_survivors(const std::byte* nodes, unsigned count, const std::uint64_t* ranks,
                      const unsigned* order, double cutoff, bool* keep) override {
    launch(find_survivors<M>, {blocks_for(count)}, **this, typed(nodes), count, ranks, order,
           cutoff, keep);
  }

  M on_host_;
  unsigned blocks_;
};

template <class M>
std::unique_ptr<FrontierOps> make_frontier_ops(const M& model, MemoryLimit limit) {
  const unsigned blocks = full_grid(reinterpret_cast<const void*>(bound_each_child<M>),
                                    kSpilledBytes<Node<M>> + scratch_bytes_of<M>());
  return std::make_unique<GpuFrontier<M>>(model, limit, blocks);
}

}  // namespace wright::kernels::cuda
