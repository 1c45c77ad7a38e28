#include "kernels/cuda/frontier.cuh"
#include "kernels/cuda/scanner.cuh"
#include "kernels/models/single_machine/single_machine_search.hpp"

namespace wright::kernels::cuda {

template std::unique_ptr<Scanner> make_scanner(const SingleMachine&, int);
template std::unique_ptr<FrontierOps> make_frontier_ops(const SingleMachineSearch&, int);

}  // namespace wright::kernels::cuda
