// Binds a kernel model to every back end of branch and bound.
#pragma once

#include <functional>

#include "host/problem/search_tree.hpp"
#include "kernels/cuda/launch.hpp"

namespace wright {

// What a model may put in the place of expand_node on the CPU.
template <class M>
struct HostKernels {
  using Node = kernels::Node<M>;
  kernels::ChildCount (*with_vectors)(const M&, const Node&, double cutoff, Node* out) = nullptr;
  // One too irregular for a GPU thread.
  std::function<kernels::ChildCount(const Node&, double cutoff, Node* out)> with_stronger_bound =
      {};
  std::unique_ptr<kernels::ThreadSearch> (*in_batches)(const M&) = nullptr;
  TreeCosts costs = {};
};

template <Order kOrder, kernels::Bounded M>
class SearchTreeOf final : public SearchTree {
  using Node = kernels::Node<M>;
  static_assert(sizeof(Node) % 8 == 0 && alignof(Node) == 8);

 public:
  SearchTreeOf(Compiled<M> compiled, std::function<Solution(const Path&)> decode,
               HostKernels<M> host)
      : compiled_(std::move(compiled)), decode_(std::move(decode)), host_(std::move(host)) {}

  Order order() const override { return kOrder; }
  TreeCosts costs() const override { return host_.costs; }
  std::size_t node_bytes() const override { return sizeof(Node); }
  int stages() const override { return model().stages(); }
  int most_children(int stage) const override { return model().most_children(stage); }
  Solution decode(const Path& path) const override { return decode_(path); }

  void root(std::byte* node) const override {
    writable(node).state = model().root();
    write_header(writable(node), 0);
  }

  bool step(const std::byte* parent, int choice, std::byte* child) const override {
    if (!model().step(state(parent), model().fork(state(parent)), choice, writable(child).state))
      return false;
    write_header(writable(child), choice);
    return true;
  }

  int choices(const std::byte* node) const override { return model().choices(state(node)); }

  double bound(const std::byte* node, double cutoff) const override {
    return model().bound(state(node), cutoff);
  }

  kernels::ChildCount expand(const std::byte* parent, double cutoff,
                             std::byte* children) const override {
    const Node& node = kernels::node_at<M>(parent);
    if (host_.with_stronger_bound)
      return host_.with_stronger_bound(node, cutoff, &writable(children));
    const auto with_model =
        host_.with_vectors != nullptr ? host_.with_vectors : kernels::expand_node<M>;
    return with_model(model(), node, cutoff, &writable(children));
  }

  std::unique_ptr<kernels::ThreadSearch> thread_search() const override {
    return host_.in_batches != nullptr ? host_.in_batches(model()) : nullptr;
  }

  bool merges() const override { return kernels::Merges<M>; }

  std::uint64_t merge_rank([[maybe_unused]] const std::byte* node) const override {
    if constexpr (kernels::Merges<M>) return kernels::merge_rank(model(), state(node));
    return 0;
  }

  bool dominates([[maybe_unused]] const std::byte* node,
                 [[maybe_unused]] const std::byte* other) const override {
    if constexpr (kernels::Merges<M>) return model().dominates(state(node), state(other));
    return false;
  }

  bool outdoes([[maybe_unused]] const std::byte* node, [[maybe_unused]] const std::byte* other,
               [[maybe_unused]] double margin) const override {
    if constexpr (kernels::Outdoes<M>) return model().outdoes(state(node), state(other), margin);
    return false;
  }

  std::unique_ptr<kernels::FrontierOps> gpu_frontier_ops(
      [[maybe_unused]] kernels::MemoryLimit limit) const override {
    if constexpr (kernels::cuda::kBuilt && kOrder == Order::kStageByStage)
      return kernels::cuda::make_frontier_ops(model(), limit);
    return nullptr;
  }

  std::unique_ptr<kernels::GpuSearch> gpu_depth_first(
      [[maybe_unused]] kernels::MemoryLimit limit) const override {
    if constexpr (kernels::cuda::kBuilt && kOrder != Order::kStageByStage)
      return kernels::cuda::make_depth_first(model(), limit);
    return nullptr;
  }

  void use_scalar_lanes() override {
    host_.with_vectors = nullptr;
    host_.in_batches = nullptr;
  }

 private:
  const M& model() const { return compiled_.model; }
  static const M::State& state(const std::byte* node) { return kernels::node_at<M>(node).state; }
  static Node& writable(std::byte* node) { return *reinterpret_cast<Node*>(node); }

  void write_header(Node& node, int choice) const {
    const double bound =
        model().complete(node.state) ? model().objective(node.state) : -kernels::kInfinity;
    node.header = {bound, kernels::stage_of(model(), node.state), {.choice = choice}};
  }

  Compiled<M> compiled_;
  std::function<Solution(const Path&)> decode_;
  HostKernels<M> host_;
};

template <Order kOrder, kernels::Bounded M>
std::unique_ptr<SearchTree> make_search_tree(Compiled<M> compiled,
                                             std::function<Solution(const Path&)> decode,
                                             HostKernels<M> host = {}) {
  return std::make_unique<SearchTreeOf<kOrder, M>>(std::move(compiled), std::move(decode),
                                                   std::move(host));
}

}  // namespace wright
