// What this machine offers.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "host/problem/threads.hpp"
#include "kernels/cuda/launch.hpp"

namespace wright {

std::string cpu_name();
// The instruction set that the vector kernels run with.
std::string vector_target();
// The machine's memory, or its control group's limit if that is lower.
std::uint64_t memory_bytes();

// Starts CUDA on the first call, which takes a noticeable time on a machine with a GPU.
const kernels::cuda::Inventory& gpu_inventory();
std::vector<int> usable_gpus();
// Those of them that fall to one process.
std::vector<int> gpus_for(Seat);
// Throws BackendUnavailable with the reason if there is none.
std::vector<int> require_gpus();

}  // namespace wright
