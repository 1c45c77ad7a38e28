#pragma once

#include "kernels/models/flow_shop.hpp"
#include "kernels/models/single_machine.hpp"
#include "kernels/simd/screen.hpp"

namespace wright::kernels {

inline constexpr int kMostScreenedJobs = 5;

// For the capacities 2, kFewMachines and kMostMachines.
template <int kMachines>
Screen<FlowShop<kMachines>> flow_shop_screen();
Screen<SingleMachine> single_machine_screen();

}  // namespace wright::kernels
