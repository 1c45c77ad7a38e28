#pragma once

#include <functional>

#include "kernels/core/node.hpp"
#include "kernels/models/flexible_flow_shop/flexible_flow_shop_search.hpp"

namespace wright::kernels::flexible {

using SearchNode = Node<FlexibleFlowShopSearch>;

// Takes the place of expand_node on the CPU, and also prunes where a stage cannot share its jobs
// among its machines in time. The model's tables must outlive it.
std::function<ChildCount(const SearchNode& parent, double cutoff, SearchNode* out)> make_expander(
    const FlexibleFlowShopSearch&);

}  // namespace wright::kernels::flexible
