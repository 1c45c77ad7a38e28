#include "kernels/cuda/frontier.cuh"
#include "kernels/cuda/scanner.cuh"
#include "kernels/models/preprocess_batch/preprocess_batch_search.hpp"

namespace wright::kernels::cuda {

template <>
std::unique_ptr<Scanner> make_scanner(const PreprocessBatch& model) {
  return exact_scanner(model);
}

template std::unique_ptr<FrontierOps> make_frontier_ops(const PreprocessBatchSearch&, MemoryLimit);

}  // namespace wright::kernels::cuda
