#include "kernels/cuda/frontier.cuh"
#include "kernels/cuda/lane_per_child.cuh"
#include "kernels/cuda/scanner.cuh"
#include "kernels/models/operator_batch/operator_batch_search.hpp"

namespace wright::kernels::cuda {

template <>
std::unique_ptr<Scanner> make_scanner(const OperatorBatch<false>& model) {
  return exact_scanner(model);
}

template <>
std::unique_ptr<Scanner> make_scanner(const OperatorBatch<true>& model) {
  return exact_scanner(model);
}

template std::unique_ptr<FrontierOps> make_frontier_ops(const OperatorBatchSearch<false>&,
                                                        MemoryLimit);
template std::unique_ptr<GpuSearch> make_depth_first(const OperatorBatchSearch<true>&, MemoryLimit);

}  // namespace wright::kernels::cuda
