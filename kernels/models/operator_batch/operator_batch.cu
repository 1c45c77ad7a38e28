#include "kernels/cuda/frontier.cuh"
#include "kernels/cuda/scanner.cuh"
#include "kernels/models/operator_batch/operator_batch_search.hpp"

namespace wright::kernels::cuda {

template std::unique_ptr<Scanner> make_scanner(const OperatorBatch<false>&, int);
template std::unique_ptr<Scanner> make_scanner(const OperatorBatch<true>&, int);
template std::unique_ptr<FrontierOps> make_frontier_ops(const OperatorBatchSearch<false>&, int);
template std::unique_ptr<FrontierOps> make_frontier_ops(const OperatorBatchSearch<true>&, int);

}  // namespace wright::kernels::cuda
