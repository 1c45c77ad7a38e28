#include "kernels/cuda/frontier.cuh"
#include "kernels/cuda/lane_per_child.cuh"
#include "kernels/models/flow_shop/classical_expander.cuh"
#include "kernels/models/flow_shop/flow_shop_search.hpp"
#include "kernels/models/flow_shop/insertion.hpp"
#include "kernels/models/flow_shop/paired_flow_shop.hpp"
#include "kernels/models/flow_shop/positional_expander.cuh"

namespace wright::kernels::cuda {
namespace {

template <int kJobs, int kMachines, class Shop>
std::unique_ptr<GpuSearch> classical_search(const Shop& shop, MemoryLimit limit) {
  return std::make_unique<GpuDepthFirst<ClassicalExpander<Shop, kJobs, kMachines>>>(shop, limit);
}

template <int kJobs>
std::unique_ptr<GpuSearch> small_search(const SmallClassicalShop& shop, MemoryLimit limit) {
  if (shop.machines <= 6) return classical_search<kJobs, 6>(shop, limit);
  if (shop.machines <= 10) return classical_search<kJobs, 10>(shop, limit);
  return classical_search<kJobs, 20>(shop, limit);
}

template <int kMachines>
std::unique_ptr<GpuSearch> positional_search(const PositionalFlowShop<kMachines>& shop,
                                             MemoryLimit limit) {
  using Search = GpuDepthFirst<PositionalExpander<kMachines>>;
  // 64 jobs on a few machines always fit.
  if constexpr (kMachines > kFewMachines) {
    using General = GpuDepthFirst<LanePerChild<PositionalFlowShop<kMachines>, BetterEndInWarp>>;
    if (shop.machines > kWarpLanes || Search::shared_bytes(shop) > kMostSharedBytes)
      return std::make_unique<General>(shop, limit);
  }
  return std::make_unique<Search>(shop, limit);
}

}  // namespace

template <>
std::unique_ptr<GpuSearch> make_depth_first(const SmallClassicalShop& shop, MemoryLimit limit) {
  return shop.jobs <= kWarpLanes ? small_search<kWarpLanes>(shop, limit)
                                 : small_search<64>(shop, limit);
}

template <>
std::unique_ptr<GpuSearch> make_depth_first(const LargeClassicalShop& shop, MemoryLimit limit) {
  return classical_search<512, kMostMachines>(shop, limit);
}

template <>
std::unique_ptr<GpuSearch> make_depth_first(const PositionalFlowShop<kFewMachines>& shop,
                                            MemoryLimit limit) {
  return positional_search(shop, limit);
}

template <>
std::unique_ptr<GpuSearch> make_depth_first(const PositionalFlowShop<kMostMachines>& shop,
                                            MemoryLimit limit) {
  return positional_search(shop, limit);
}

template std::unique_ptr<GpuSearch> make_depth_first(const FlowShopSearch<kFewMachines>&,
                                                     MemoryLimit);
template std::unique_ptr<GpuSearch> make_depth_first(const FlowShopSearch<kMostMachines>&,
                                                     MemoryLimit);
template std::unique_ptr<GpuSearch> make_depth_first(const InsertionShop&, MemoryLimit);
template std::unique_ptr<FrontierOps> make_frontier_ops(const PairedFlowShop&, MemoryLimit);
template std::unique_ptr<FrontierOps> make_frontier_ops(const FlowShopSearch<2>&, MemoryLimit);
template std::unique_ptr<FrontierOps> make_frontier_ops(const FlowShopSearch<kFewMachines>&,
                                                        MemoryLimit);
template std::unique_ptr<FrontierOps> make_frontier_ops(const FlowShopSearch<kMostMachines>&,
                                                        MemoryLimit);

}  // namespace wright::kernels::cuda
