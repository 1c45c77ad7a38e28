// Every launch shape. Chosen from CUDA's occupancy rules, not yet from measurements on a GPU.
#pragma once

#include <cstddef>

namespace wright::kernels::cuda {

inline constexpr int kBlockThreads = 128;
// Lets ptxas take the registers that a model needs; left to itself it spills to fit more blocks.
inline constexpr int kLeastBlocksResident = 1;
inline constexpr int kBlocksPerMultiprocessor = 16;
// A thread first walks down to its range; this many ranks pay for that.
inline constexpr int kLeastRanksPerThread = 64;
// Larger tables stay in global memory: in shared memory they would cost too much occupancy.
inline constexpr std::size_t kMostSharedTableBytes = std::size_t{12} << 10;
// Children per launch of branch and bound, at most.
inline constexpr std::size_t kLargestExpansion = std::size_t{1} << 22;
// A node is compared with this many of its best rivals, and with as many just before it.
inline constexpr unsigned kRivalsCompared = 16;

}  // namespace wright::kernels::cuda
