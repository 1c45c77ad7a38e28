#pragma once

#include "kernels/models/classical_flow_shop.hpp"
#include "kernels/node.hpp"

namespace wright::kernels {

// expand_node with a lane for each job.
Brood expand_with_vectors(const SmallClassicalShop&, const Node<SmallClassicalShop>&, double cutoff,
                          Node<SmallClassicalShop>* out);
Brood expand_with_vectors(const LargeClassicalShop&, const Node<LargeClassicalShop>&, double cutoff,
                          Node<LargeClassicalShop>* out);

}  // namespace wright::kernels
