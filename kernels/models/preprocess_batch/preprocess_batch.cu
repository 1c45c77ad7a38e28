#include "kernels/cuda/frontier.cuh"
#include "kernels/cuda/scanner.cuh"
#include "kernels/models/preprocess_batch/preprocess_batch_search.hpp"

namespace wright::kernels::cuda {

template std::unique_ptr<Scanner> make_scanner(const PreprocessBatch&, int);
template std::unique_ptr<FrontierOps> make_frontier_ops(const PreprocessBatchSearch&, int);

}  // namespace wright::kernels::cuda
