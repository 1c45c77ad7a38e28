#include "kernels/cuda/frontier.cuh"
#include "kernels/cuda/lane_per_child.cuh"
#include "kernels/cuda/scanner.cuh"
#include "kernels/models/sequencing/backward.hpp"
#include "kernels/models/sequencing/one_machine.hpp"
#include "kernels/models/sequencing/two_objectives.hpp"

namespace wright::kernels::cuda {

template <>
std::unique_ptr<Scanner> make_scanner(const PlainSequencer& model) {
  return exact_scanner(model);
}

template <>
std::unique_ptr<Scanner> make_scanner(const OneMachine& model) {
  return exact_scanner(model);
}

template <>
std::unique_ptr<Scanner> make_scanner(const GeneralSequencer& model) {
  return exact_scanner(model);
}

template std::unique_ptr<FrontierOps> make_frontier_ops(const SmallSearch&, MemoryLimit);
template std::unique_ptr<FrontierOps> make_frontier_ops(const PlainSearch&, MemoryLimit);
template std::unique_ptr<FrontierOps> make_frontier_ops(const BackwardSequencer&, MemoryLimit);
template std::unique_ptr<FrontierOps> make_frontier_ops(const OneMachine&, MemoryLimit);
template std::unique_ptr<GpuSearch> make_depth_first(const GeneralSearch&, MemoryLimit);
template std::unique_ptr<GpuSearch> make_depth_first(const TwoObjectives<PlainSearch>&,
                                                     MemoryLimit);
template std::unique_ptr<GpuSearch> make_depth_first(const TwoObjectives<GeneralSearch>&,
                                                     MemoryLimit);

}  // namespace wright::kernels::cuda
