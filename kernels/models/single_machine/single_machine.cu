#include "kernels/cuda/frontier.cuh"
#include "kernels/cuda/scanner.cuh"
#include "kernels/models/single_machine/filter.cuh"
#include "kernels/models/single_machine/single_machine_search.hpp"

namespace wright::kernels::cuda {

template <>
std::unique_ptr<Scanner> make_scanner(const SingleMachine& model) {
  if (!SequenceFilter<true>::suits(model)) return exact_scanner(model);
  return model.counts_actual_work ? scanner_with<SequenceFilter<true>>(model)
                                  : scanner_with<SequenceFilter<false>>(model);
}

template std::unique_ptr<FrontierOps> make_frontier_ops(const SingleMachineSearch&, MemoryLimit);

}  // namespace wright::kernels::cuda
