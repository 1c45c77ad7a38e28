// What this machine offers.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "kernels/cuda/launch.hpp"

namespace wright {

std::string cpu_name();
// The instruction set that the vector kernels run with.
std::string vector_target();
// The machine's memory, or its control group's limit if that is lower.
std::uint64_t memory_bytes();

// Starts CUDA on the first call, which takes a noticeable time on a machine with a GPU, but opens
// no GPU.
kernels::cuda::Inventory listed_gpus();
// The same after trying each one, on a thread of its own.
const kernels::cuda::Inventory& gpu_inventory();
// Throws BackendUnavailable with the reason if none is listed.
void require_gpus();
// Makes it the calling thread's GPU, or throws.
void open_gpu(int index);

}  // namespace wright
