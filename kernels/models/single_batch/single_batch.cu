#include "kernels/cuda/frontier.cuh"
#include "kernels/cuda/scanner.cuh"
#include "kernels/models/single_batch/filter.cuh"
#include "kernels/models/single_batch/single_batch_search.hpp"

namespace wright::kernels::cuda {

template <>
std::unique_ptr<Scanner> make_scanner(const SingleBatch& model) {
  if (!CompositionFilter<true>::suits(model)) return exact_scanner(model);
  return model.latest_end < kInfinity ? scanner_with<CompositionFilter<true>>(model)
                                      : scanner_with<CompositionFilter<false>>(model);
}

template std::unique_ptr<FrontierOps> make_frontier_ops(const SingleBatchSearch&, MemoryLimit);

}  // namespace wright::kernels::cuda
