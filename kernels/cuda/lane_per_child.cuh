// The expander that suits any model: each lane makes and bounds one child, with the model's own
// code.
#pragma once

#include "kernels/cuda/depth_first.cuh"

namespace wright::kernels::cuda {

struct EveryChoice {
  template <class M>
  __device__ ChoiceRange operator()(const M& model, const M::State& state,
                                    double /*cutoff*/) const {
    return {0, model.choices(state)};
  }
};

// `Narrow` is the warp's form of the model's narrow().
template <Bounded M, class Narrow = EveryChoice>
class LanePerChild {
 public:
  using Model = M;
  using Saved = Node<M>;
  static constexpr bool kTablesInShared = false;
  static constexpr bool kFollowsOnlyChild = false;
  static constexpr std::size_t kSpilled = kSpilledBytes<Node<M>>;

  // The root, which would take a state's worth of stack to make here.
  static std::vector<std::uint32_t> tabulate(const M& model) {
    return words_of(std::vector{Node<M>{{-kInfinity, 0, {}}, model.root()}});
  }
  static std::size_t shared_bytes_per_warp(const M& /*model*/) { return 0; }

  __device__ LanePerChild(const M& model, ExpanderMemory memory)
      : model_(model),
        root_(*reinterpret_cast<const Saved*>(memory.tables)),
        spilled_(memory.spilled) {}

  __device__ void set_cutoff(double cutoff) { cutoff_ = cutoff; }

  __device__ void go_to_root(Saved& here) const {
    if (lane_index() == 0) copy_words(here, root_);
    __syncwarp();
  }

  __device__ void step(const Saved& parent, int choice, int /*depth*/, Saved& here) const {
    if (lane_index() == 0) {
      here.header.bound = -kInfinity;
      model_.step(parent.state, model_.fork(parent.state), choice, here.state);
    }
    __syncwarp();
  }

  __device__ void keep(Saved& /*here*/) const {}
  __device__ bool complete(const Saved& here, int /*depth*/) const {
    return model_.complete(here.state);
  }
  __device__ double objective(const Saved& here) const {
    return from_lane(0, lane_index() == 0 ? model_.objective(here.state) : 0);
  }

  __device__ int expand(const Saved& here, int /*depth*/, float bound, Children& children,
                        unsigned& bounded) const {
    const ChoiceRange range = Narrow{}(model_, here.state, cutoff_);
    const typename M::Fork fork = model_.fork(here.state);
    Own<Node<M>> own(spilled_);
    Node<M>& child = *own;
#pragma unroll 1
    for (int first = range.begin; first < range.end; first += kWarpLanes) {
      const int choice = first + lane_index();
      const Fate fate = choice < range.end ? make_child(model_, here, fork, choice, cutoff_, child)
                                           : Fate::kAbsent;
      bounded += __popc(lanes_where(fate != Fate::kAbsent));
      children.add(lanes_where(fate == Fate::kKept), choice,
                   fate == Fate::kKept ? fmaxf(__double2float_rd(child.header.bound), bound) : 0);
    }
    return children.verdict();
  }

 private:
  const M& model_;
  const Saved& root_;
  std::byte* spilled_;
  double cutoff_ = kInfinity;
};

template <class M>
std::unique_ptr<GpuSearch> make_depth_first(const M& model, MemoryLimit limit) {
  return std::make_unique<GpuDepthFirst<LanePerChild<M>>>(model, limit);
}

}  // namespace wright::kernels::cuda
