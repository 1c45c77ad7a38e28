// Every launch shape. Chosen from CUDA's occupancy rules and the interpreter's counts, not from
// measurements on a GPU.
#pragma once

#include <cstddef>

namespace wright::kernels::cuda {

inline constexpr int kWarpLanes = 32;
inline constexpr int kBlockThreads = 128;
inline constexpr int kBlockWarps = kBlockThreads / kWarpLanes;
// Lets ptxas take the registers that a model needs; left to itself it spills to fit more blocks.
inline constexpr int kLeastBlocksResident = 1;
inline constexpr int kMostBlocksResident = 8;
// The driver reserves a kernel's stack for every thread that the card could hold, so a larger
// variable lives in memory that is allocated for the threads launched.
inline constexpr std::size_t kLargestOnStack = 900;
inline constexpr std::size_t kMostScratchBytes = std::size_t{256} << 20;
inline constexpr std::size_t kMostSharedBytes = std::size_t{47} << 10;  // for a block
// Launches grow until one takes this long: short enough for limits and a display's watchdog.
inline constexpr double kLaunchSeconds = 0.02;

// Enumeration. A thread first walks down to its ranks, and this many pay for that.
inline constexpr int kLeastRanksPerThread = 64;
inline constexpr int kMostTilesPerThread = 64;

// Depth-first search. A slice is some rounds; in each the explorers share work and then explore.
// Each explorer adds to a checkpoint, and to the nodes searched before a good schedule is known.
inline constexpr int kMostExploringBlocksResident = 4;
inline constexpr int kRoundsPerSlice = 8;
inline constexpr int kLeastStepsPerRound = 8;  // also the length of a round while work is spreading
inline constexpr int kMostStepsPerRound = 4096;
inline constexpr int kStepsPerPoll = 16;
inline constexpr int kMostNodesShared = 2;  // by one explorer in one round

// The frontier. Children per launch, at most.
inline constexpr std::size_t kLargestExpansion = std::size_t{1} << 22;
// A node is compared with this many of its best rivals, and with as many just before it.
inline constexpr unsigned kRivalsCompared = 16;

}  // namespace wright::kernels::cuda
