#include "kernels/cuda/frontier.cuh"
#include "kernels/cuda/scanner.cuh"
#include "kernels/models/flow_shop_search.hpp"

namespace wright::kernels::cuda {

template std::unique_ptr<Scanner> make_scanner(const FlowShop<2>&, int);
template std::unique_ptr<Scanner> make_scanner(const FlowShop<kFewMachines>&, int);
template std::unique_ptr<Scanner> make_scanner(const FlowShop<kMostMachines>&, int);
template std::unique_ptr<FrontierOps> make_frontier_ops(const FlowShopSearch<2>&, int);
template std::unique_ptr<FrontierOps> make_frontier_ops(const FlowShopSearch<kFewMachines>&, int);
template std::unique_ptr<FrontierOps> make_frontier_ops(const FlowShopSearch<kMostMachines>&, int);

}  // namespace wright::kernels::cuda
