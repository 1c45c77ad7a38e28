#include "kernels/models/single_batch.hpp"

#include "kernels/cuda/scanner.cuh"

namespace wright::kernels::cuda {

template std::unique_ptr<Scanner> make_scanner(const SingleBatch&, int);

}  // namespace wright::kernels::cuda
