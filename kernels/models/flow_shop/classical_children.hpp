#pragma once

#include "kernels/core/node.hpp"
#include "kernels/models/flow_shop/classical_flow_shop.hpp"

namespace wright::kernels {

// expand_node with a lane for each job.
ChildCount expand_with_vectors(const SmallClassicalShop&, const Node<SmallClassicalShop>&,
                               double cutoff, Node<SmallClassicalShop>* out);
ChildCount expand_with_vectors(const LargeClassicalShop&, const Node<LargeClassicalShop>&,
                               double cutoff, Node<LargeClassicalShop>* out);

}  // namespace wright::kernels
