// The kernels of branch and bound that depend on the model.
#pragma once

#include "kernels/cuda/frontier_base.cuh"
#include "kernels/cuda/launch.hpp"

namespace wright::kernels::cuda {

// A thread for each parent.
template <class M>
__global__ void __launch_bounds__(kBlockThreads, kLeastBlocksResident)
    narrow_parents(M model, Parents parents, double cutoff, ChoiceRange* ranges) {
  const std::size_t i = thread_index();
  if (i >= parents.count) return;
  const Node<M>& parent = node_at<M>(parents.nodes + i * sizeof(Node<M>));
  ranges[i] = parent.header.bound < cutoff ? choices_to_try(model, parent.state, cutoff)
                                           : ChoiceRange{0, 0};
}

// A thread for each child.
template <class M>
__global__ void __launch_bounds__(kBlockThreads, kLeastBlocksResident)
    bound_each_child(M model, Parents parents, const ChoiceRange* ranges, double cutoff,
                     Node<M>* out, Counters* counters) {
  const auto slots = static_cast<unsigned>(model.most_children(parents.stage));
  const unsigned index = static_cast<unsigned>(thread_index()) / slots;
  const auto slot = static_cast<int>(static_cast<unsigned>(thread_index()) % slots);
  Fate fate = Fate::kAbsent;
  if (index < parents.count && slot < ranges[index].end - ranges[index].begin) {
    const Node<M>& parent = node_at<M>(parents.nodes + index * sizeof(Node<M>));
    Node<M> child;
    fate = make_child(model, parent, model.fork(parent.state), ranges[index].begin + slot, cutoff,
                      child);
    if (fate == Fate::kKept) {
      child.header.link.parent_stage = parents.stage;
      child.header.link.parent_index = parents.first_index + index;
      out[atomicAdd(&counters->kept, 1)] = child;
    }
  }
  const int bounded = __syncthreads_count(fate != Fate::kAbsent);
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
  const auto i = static_cast<unsigned>(thread_index());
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

template <class M>
class GpuFrontier final : public GpuFrontierBase {
 public:
  GpuFrontier(const M& model, int gpu)
      : GpuFrontierBase(sizeof(Node<M>)), on_host_(model), model_(model, gpu) {}

 private:
  static const Node<M>* typed(const std::byte* nodes) {
    return reinterpret_cast<const Node<M>*>(nodes);
  }

  int most_children(int stage) const override { return on_host_.most_children(stage); }

  void bound_children(const Parents& parents, double cutoff, std::byte* out,
                      Counters* counters) override {
    launch(narrow_parents<M>, parents.count, *model_, parents, cutoff,
           ranges_.at_least(parents.count));
    launch(bound_each_child<M>, parents.count * most_children(parents.stage), *model_, parents,
           ranges_.get(), cutoff, reinterpret_cast<Node<M>*>(out), counters);
  }

  void rank_for_merging(const std::byte* nodes, unsigned count, std::uint64_t* ranks) override {
    if constexpr (Merges<M>) launch(rank_nodes<M>, count, *model_, typed(nodes), count, ranks);
  }

  void mark_survivors(const std::byte* nodes, unsigned count, const std::uint64_t* ranks,
                      const unsigned* order, double cutoff, bool* keep) override {
    if constexpr (Merges<M>)
      launch(find_survivors<M>, count, *model_, typed(nodes), count, ranks, order, cutoff, keep);
  }

  M on_host_;
  DeviceModel<M> model_;
  Scratch<ChoiceRange> ranges_;
};

template <class M>
std::unique_ptr<FrontierOps> make_frontier_ops(const M& model, int gpu) {
  return std::make_unique<GpuFrontier<M>>(model, gpu);
}

}  // namespace wright::kernels::cuda
