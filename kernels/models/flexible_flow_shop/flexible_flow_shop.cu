#include "kernels/cuda/lane_per_child.cuh"
#include "kernels/cuda/scanner.cuh"
#include "kernels/models/flexible_flow_shop/flexible_flow_shop_search.hpp"

namespace wright::kernels::cuda {

template <>
std::unique_ptr<Scanner> make_scanner(const FlexibleFlowShop& model) {
  return exact_scanner(model);
}

template std::unique_ptr<GpuSearch> make_depth_first(const FlexibleFlowShopSearch&, MemoryLimit);

}  // namespace wright::kernels::cuda
