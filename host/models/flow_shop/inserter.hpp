#pragma once

#include "host/models/flow_shop/flow_shop.hpp"
#include "host/models/iterated_greedy.hpp"

namespace wright::flow_shop {

// It takes the first of equally good places. Without effects it works on normal times.
std::unique_ptr<Inserter> make_inserter(const Shop&, bool with_effects);

}  // namespace wright::flow_shop
