// Depth-first branch and bound on a GPU. Each warp explores its own subtree, and its lanes share
// the work on one node at a time.
#pragma once

#include "kernels/cuda/collectives.cuh"
#include "kernels/cuda/depth_first_base.cuh"
#include "kernels/cuda/device_model.cuh"
#include "kernels/cuda/launch.hpp"

namespace wright::kernels::cuda {

// Where an expander puts the children that may beat the cutoff.
class Children {
 public:
  // What an expander returns, unless it is the choice of an only child that it has not added.
  static constexpr int kNone = -1;
  static constexpr int kAdded = -2;

  __device__ Children(Untried* top, int depth) : first_(top), depth_(depth) {}

  // The whole warp calls it, and those lanes each add a child. They go on in order, the best last.
  __device__ void add(unsigned lanes, int choice, float bound) {
    if (lanes == 0) return;
    // The last bits of the bound give way to the lane, so that no two are equal.
    const int bits = pinned(__float_as_int(bound));
    const int key = pinned((bits & -kWarpLanes) | lane_index());
    int place = count_;
    unsigned rest = lanes;
#pragma unroll 1
    do {
      const int other = last_of(rest);
      rest ^= 1U << other;
      if (from_lane(other, key) > key) ++place;
    } while (rest != 0);
    if ((lanes >> lane_index() & 1) != 0)
      first_[place] = Untried::of(depth_, choice, __int_as_float(bits));
    if (count_ > 0) lift_best(first_[count_ - 1], first_[count_ + __popc(lanes) - 1]);
    count_ += __popc(lanes);
  }

  __device__ int count() const { return count_; }
  __device__ int verdict() const { return count_ > 0 ? kAdded : kNone; }

 private:
  __device__ static void lift_best(Untried& best_so_far, Untried& top) {
    __syncwarp();
    if (lane_index() != 0 || best_so_far.bound >= top.bound) return;
    const Untried best = best_so_far;
    best_so_far = top;
    top = best;
  }

  Untried* first_;
  int depth_;
  int count_ = 0;
};

// How a warp works on the nodes of one model. It has a current node, which it may hold in its
// registers; every lane makes every call, and gets the same answer.
template <class X>
concept Expander = requires(X expander, const X::Model& model, X::Saved& here, Children& children,
                            unsigned& bounded) {
  // Its own tables, in words. They are copied to shared memory if X::kTablesInShared.
  { X::tabulate(model) } -> std::same_as<std::vector<std::uint32_t>>;
  { X::shared_bytes_per_warp(model) } -> std::same_as<std::size_t>;
  { X::kSpilled } -> std::convertible_to<std::size_t>;
  expander.set_cutoff(0.0);
  // These two may use `here`, but only keep(here) must leave the node there for its children.
  expander.go_to_root(here);
  expander.step(here, 0, 0, here);  // from the parent, by a choice, to a depth
  expander.keep(here);
  { expander.complete(here, 0) } -> std::same_as<bool>;
  { expander.objective(here) } -> std::same_as<double>;
  // Takes the node's depth and bound, and counts the children bounded.
  { expander.expand(here, 0, 0.0F, children, bounded) } -> std::same_as<int>;
  // If so, it also has descend(choice, depth): a step from its current node.
  { X::kFollowsOnlyChild } -> std::convertible_to<bool>;
};

template <class T>
std::vector<std::uint32_t> words_of(const std::vector<T>& table) {
  std::vector<std::uint32_t> words(table.size() * sizeof(T) / 4);
  memcpy(words.data(), table.data(), words.size() * 4);
  return words;
}

struct ExpanderMemory {
  const std::uint32_t* tables;
  std::byte* of_warp;  // in shared memory
  std::byte* spilled;
};

template <Expander X>
class Explorer {
 public:
  __device__ Explorer(const Explorers& all, int index, StackEnds ends, X& expander, double cutoff)
      : all_(all),
        index_(index),
        expander_(expander),
        stack_(all.stack_of(index)),
        path_(pinned(all.path_of(index))),
        states_(pinned(reinterpret_cast<X::Saved*>(all.states) +
                       std::size_t{1} * index * (all.stages + 1))),
        first_noted_(pinned(lane_index() == 0 ? 0 : kMostExploredStages)),
        bottom_(stack_ + ends.bottom),
        top_(stack_ + ends.top) {
    prune_at(cutoff);
  }

  __device__ bool is_idle() const { return top_ == bottom_; }

  __device__ void learn_incumbent() {
    const LeastKey key = from_lane(0, *static_cast<volatile LeastKey*>(&all_.control->incumbent));
    if (key == incumbent_) return;
    incumbent_ = key;
    prune_at(Cutoff{cutoff_}.after(value_of(key)).value);
  }

  // Walks down to the node's parent, and makes the node the whole stack.
  __device__ void start_at(Untried* pooled) {
    const Untried node = *pooled;
    if (node.bound >= float_cutoff_) return;
    __syncwarp();
    expander_.go_to_root(states_[0]);
    expander_.keep(states_[0]);
#pragma unroll 1
    for (int depth = 1; depth < static_cast<int>(node.depth()); ++depth) {
      const Choice choice = path_in_pool(pooled)[depth - 1];
      note_choice(depth, choice);
      __syncwarp();
      expander_.step(states_[depth - 1], choice, depth, states_[depth]);
      expander_.keep(states_[depth]);
    }
    if (lane_index() == 0) stack_[0] = node;
    bottom_ = stack_;
    top_ = stack_ + 1;
  }

  // Takes the best of the deepest nodes, and expands it.
  __device__ void step() {
    __syncwarp();
    top_ = pinned(top_ - 1);
    const auto node = same_bits<Untried>(*reinterpret_cast<const uint2*>(top_));
    if (node.bound >= float_cutoff_) return;
    int depth = pinned(static_cast<int>(node.depth()));
    int choice = node.choice();
    if (depth == 0)
      expander_.go_to_root(states_[0]);
    else
      expander_.step((states_ + depth)[-1], choice, depth, states_[depth]);
    while (!expander_.complete(states_[depth], depth)) {
      Children children(top_, depth + 1);
      const int next = expander_.expand(states_[depth], depth, node.bound, children, nodes_);
      if (next == Children::kNone) return;
      note_choice(depth, choice);
      if (next == Children::kAdded) {
        expander_.keep(states_[depth]);
        top_ += children.count();
        return;
      }
      // An only child needs no place on the stack, and its parent need not be kept.
      if constexpr (X::kFollowsOnlyChild) {
        __syncwarp();
        expander_.descend(choice = next, ++depth);
      }
    }
    note_choice(depth, choice);
    offer(expander_.objective(states_[depth]), depth);
  }

  __device__ void leave(int steps) const {
    __syncwarp();
    if (lane_index() != 0) return;
    all_.ends[index_] = {static_cast<int>(bottom_ - stack_), static_cast<int>(top_ - stack_)};
    atomicAdd(&all_.record->nodes, nodes_);
    atomicAdd(&all_.record->steps, steps);
  }

 private:
  __device__ void prune_at(double cutoff) {
    cutoff_ = cutoff;
    float_cutoff_ = __double2float_ru(cutoff);
    expander_.set_cutoff(cutoff);
  }

  __device__ void note_choice(int depth, int choice) {
    if (depth > first_noted_) (path_ - 1)[depth] = static_cast<Choice>(choice);
  }

  __device__ void offer(double objective, int depth) {
    if (!Cutoff{cutoff_}.wants(objective)) return;
    __syncwarp();
    if (all_.list != nullptr) return add_to_list(depth);
#pragma unroll 1
    for (int i = lane_index(); i < depth; i += kWarpLanes) all_.best_path_of(index_)[i] = path_[i];
    if (lane_index() == 0) {
      all_.solved[index_] = {key_of(objective), depth};
      atomicMax(&all_.control->incumbent, key_of(objective));
    }
    prune_at(Cutoff{cutoff_}.after(objective).value);
  }

  // If the list is full, the node goes back on the stack until the host has emptied the list.
  __device__ void add_to_list(int depth) {
    const int place = from_lane(0, lane_index() == 0 ? atomicAdd(&all_.record->listed, 1) : 0);
    if (place >= all_.list_capacity) {
      ++top_;
      return;
    }
    Untried* listed = all_.list + std::size_t{1} * place * pool_words(all_.stages);
    if (lane_index() == 0) *listed = Untried::of(depth, path_[depth - 1], -INFINITY);
#pragma unroll 1
    for (int i = lane_index(); i < depth; i += kWarpLanes) path_in_pool(listed)[i] = path_[i];
  }

  const Explorers& all_;
  int index_;
  X& expander_;
  Untried* stack_;
  Choice* path_;
  X::Saved* states_;
  int first_noted_;  // only the first lane writes the path, and the root has no choice
  Untried* bottom_;
  Untried* top_;
  LeastKey incumbent_ = 0;
  double cutoff_ = kInfinity;
  float float_cutoff_ = INFINITY;
  unsigned nodes_ = 0;
};

// The place in the pool of a node that no other explorer gets; negative if none is left.
__device__ inline int take_from_pool(Round& round, int pool_size) {
  int taken = 0;
  if (lane_index() == 0) taken = atomicAdd(&round.taken, 1);
  return pool_size - 1 - from_lane(0, taken);
}

struct ExpanderTables {
  const uint4* quads;
  unsigned count;
  unsigned shared_bytes_per_warp;
};

// One round. It ends early when a quarter of the explorers are idle, so that work is shared again.
template <Expander X>
__global__ void __launch_bounds__(kBlockThreads, kLeastBlocksResident)
    explore_subtrees(typename X::Model model, const __grid_constant__ Explorers all, RoundPlan plan,
                     ExpanderTables tables, std::byte* spilled) {
  Round& round = all.control->rounds[plan.round];
  const int pool_size = round.pool_size();
  const int with_work = round.busy + pool_size;
  if (with_work == 0) return;
  const auto index = static_cast<int>(thread_index() / kWarpLanes);
  const StackEnds ends = all.ends[index];
  int pooled = ends.top == ends.bottom ? take_from_pool(round, pool_size) : 0;
  if (__syncthreads_or(pooled >= 0) == 0) return;

  extern __shared__ uint4 shared[];
  const unsigned in_shared = X::kTablesInShared ? tables.count : 0;
  if constexpr (X::kTablesInShared) {
#pragma unroll 1
    for (unsigned i = threadIdx.x; i < in_shared; i += kBlockThreads) shared[i] = tables.quads[i];
    __syncthreads();
  }
  if (pooled < 0) return;
  X expander(model,
             {reinterpret_cast<const std::uint32_t*>(X::kTablesInShared ? shared : tables.quads),
              reinterpret_cast<std::byte*>(shared + in_shared) +
                  threadIdx.x / kWarpLanes * tables.shared_bytes_per_warp,
              spilled});
  Explorer<X> explorer(all, index, ends, expander, plan.cutoff);

  const int many_idle = all.count / 4;
  const int planned = with_work < all.count - many_idle ? kLeastStepsPerRound : plan.steps;
  int steps = 0;
  while (pooled >= 0) {
    explorer.learn_incumbent();
    if (explorer.is_idle()) explorer.start_at(all.pool_node(pooled));
    const int next_poll = lesser(steps + kStepsPerPoll, planned);
    for (bool go_on = !explorer.is_idle(); go_on;
         go_on = (++steps != next_poll) & !explorer.is_idle())
      explorer.step();
    if (steps == planned) break;
    if (explorer.is_idle())
      pooled = take_from_pool(round, pool_size);
    else if (from_lane(0, *static_cast<volatile int*>(&round.taken)) - pool_size > many_idle)
      break;
  }
  explorer.leave(steps);
}

template <Expander X>
class GpuDepthFirst final : public GpuDepthFirstBase {
  using Model = X::Model;

 public:
  static std::size_t shared_bytes(const Model& model) {
    return (X::kTablesInShared ? quads_of(model).size() * sizeof(uint4) : 0) +
           kBlockWarps * shared_bytes_per_warp(model);
  }

  GpuDepthFirst(const Model& model, MemoryLimit limit)
      : GpuDepthFirst(model,
                      shape_of(model).blocks_within(
                          limit, full_grid(reinterpret_cast<const void*>(explore_subtrees<X>),
                                           X::kSpilled + scratch_bytes_of<Model>(),
                                           kMostExploringBlocksResident, shared_bytes(model))),
                      quads_of(model)) {}

 private:
  GpuDepthFirst(const Model& model, unsigned blocks, const std::vector<uint4>& quads)
      : GpuDepthFirstBase(shape_of(model), blocks),
        grid_{blocks, shared_bytes(model)},
        model_(model, blocks, X::kSpilled),
        quads_(upload(quads.data(), quads.size())),
        tables_{quads_.get(), static_cast<unsigned>(quads.size()), shared_bytes_per_warp(model)} {}

  static ExplorerShape shape_of(const Model& model) {
    int capacity = 1;
    for (int stage = 0; stage < model.stages(); ++stage) capacity += model.most_children(stage);
    return {model.stages(), capacity, sizeof(typename X::Saved)};
  }

  static unsigned shared_bytes_per_warp(const Model& model) {
    return (X::shared_bytes_per_warp(model) + sizeof(uint4) - 1) / sizeof(uint4) * sizeof(uint4);
  }

  static std::vector<uint4> quads_of(const Model& model) {
    std::vector<std::uint32_t> words = X::tabulate(model);
    std::vector<uint4> quads(words.size() / 4 + 1);
    words.resize(4 * quads.size());
    memcpy(quads.data(), words.data(), quads.size() * sizeof(uint4));
    return quads;
  }

  void explore(const Explorers& all, RoundPlan plan) override {
    launch(explore_subtrees<X>, grid_, *model_, all, plan, tables_, model_.spilled());
  }

  Grid grid_;
  DeviceModel<Model> model_;
  DeviceArray<uint4> quads_;
  ExpanderTables tables_;
};

}  // namespace wright::kernels::cuda
