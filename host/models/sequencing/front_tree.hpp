#pragma once

#include "host/models/sequencing/shop.hpp"

namespace wright::sequencing {

// One shop under each of two objectives.
using ShopPair = std::array<Shop, 2>;

// As in kernels::TwoObjectives.
struct FrontPruning {
  std::vector<ValuePair> known;
  ValuePair floors;
  bool uses_bounds;
};

TradeOff::Tree make_front_tree(const ShopPair&, const FrontPruning&, const Run&);

}  // namespace wright::sequencing
