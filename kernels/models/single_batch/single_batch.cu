#include "kernels/cuda/frontier.cuh"
#include "kernels/cuda/scanner.cuh"
#include "kernels/models/single_batch/single_batch_search.hpp"

namespace wright::kernels::cuda {

template std::unique_ptr<Scanner> make_scanner(const SingleBatch&, int);
template std::unique_ptr<FrontierOps> make_frontier_ops(const SingleBatchSearch&, int);

}  // namespace wright::kernels::cuda
