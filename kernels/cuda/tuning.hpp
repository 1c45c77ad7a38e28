// Every launch shape. Chosen from CUDA's occupancy rules, not yet from measurements on a GPU.
#pragma once

#include <cstddef>

namespace wright::kernels::cuda {

inline constexpr int kWarpThreads = 32;
inline constexpr int kBlockThreads = 128;
inline constexpr int kBlocksPerMultiprocessor = 16;
// A thread first walks down to its range; this many ranks pay for that.
inline constexpr int kLeastRanksPerThread = 64;
// Larger tables stay in global memory: in shared memory they would cost too much occupancy.
inline constexpr std::size_t kMostSharedTableBytes = std::size_t{12} << 10;

}  // namespace wright::kernels::cuda
