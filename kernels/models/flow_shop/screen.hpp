#pragma once

#include "kernels/models/flow_shop/flow_shop.hpp"
#include "kernels/simd/screen.hpp"

namespace wright::kernels {

// For the capacities 2, kFewMachines and kMostMachines.
template <int kMachines>
Screen<FlowShop<kMachines>> flow_shop_screen();

}  // namespace wright::kernels
