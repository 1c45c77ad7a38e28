#include "kernels/cuda/frontier.cuh"
#include "kernels/cuda/scanner.cuh"
#include "kernels/models/flexible_flow_shop/flexible_flow_shop_search.hpp"

namespace wright::kernels::cuda {

template std::unique_ptr<Scanner> make_scanner(const FlexibleFlowShop&, int);
template std::unique_ptr<FrontierOps> make_frontier_ops(const FlexibleFlowShopSearch&, int);

}  // namespace wright::kernels::cuda
