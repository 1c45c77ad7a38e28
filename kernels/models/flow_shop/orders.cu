#include "kernels/cuda/scanner.cuh"
#include "kernels/models/flow_shop/filter.cuh"

namespace wright::kernels::cuda {

template <class Shop>
std::unique_ptr<Scanner> make_scanner(const Shop& shop) {
  if (shop.jobs <= OrderTiles::kTailJobs) return exact_scanner(shop);
  const bool learns = shop.threshold < 1 && (shop.tables[shop.position_factor][shop.jobs - 1] < 1 ||
                                             shop.work_exponent > 0);
  return shop.forgetting_rate > 0 && shop.machines() > 1 && learns
             ? scanner_with<OrderFilter<ForgettingTimes>>(shop)
             : scanner_with<OrderFilter<RisingTimes>>(shop);
}

template std::unique_ptr<Scanner> make_scanner(const FlowShop<2>&);
template std::unique_ptr<Scanner> make_scanner(const FlowShop<kFewMachines>&);
template std::unique_ptr<Scanner> make_scanner(const FlowShop<kMostMachines>&);

}  // namespace wright::kernels::cuda
