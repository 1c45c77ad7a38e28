#pragma once

#include "kernels/core/node.hpp"
#include "kernels/models/flow_shop/insertion.hpp"

namespace wright::kernels {

// As expand_node, with the best vector target of this machine.
ChildCount expand_insertions(const InsertionShop&, const Node<InsertionShop>& parent, double cutoff,
                             Node<InsertionShop>* out);

}  // namespace wright::kernels
