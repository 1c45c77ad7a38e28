#include "kernels/cuda/frontier.cuh"
#include "kernels/cuda/scanner.cuh"
#include "kernels/models/flow_shop/classical_flow_shop.hpp"
#include "kernels/models/flow_shop/flow_shop_search.hpp"
#include "kernels/models/flow_shop/positional_flow_shop.hpp"

namespace wright::kernels::cuda {

template std::unique_ptr<Scanner> make_scanner(const FlowShop<2>&, int);
template std::unique_ptr<Scanner> make_scanner(const FlowShop<kFewMachines>&, int);
template std::unique_ptr<Scanner> make_scanner(const FlowShop<kMostMachines>&, int);
template std::unique_ptr<FrontierOps> make_frontier_ops(const FlowShopSearch<2>&, int);
template std::unique_ptr<FrontierOps> make_frontier_ops(const FlowShopSearch<kFewMachines>&, int);
template std::unique_ptr<FrontierOps> make_frontier_ops(const FlowShopSearch<kMostMachines>&, int);
template std::unique_ptr<FrontierOps> make_frontier_ops(const PositionalFlowShop<kFewMachines>&,
                                                        int);
template std::unique_ptr<FrontierOps> make_frontier_ops(const PositionalFlowShop<kMostMachines>&,
                                                        int);
template std::unique_ptr<FrontierOps> make_frontier_ops(const SmallClassicalShop&, int);
template std::unique_ptr<FrontierOps> make_frontier_ops(const LargeClassicalShop&, int);

}  // namespace wright::kernels::cuda
