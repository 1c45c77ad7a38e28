// What the host may ask of the CUDA kernels. Free of CUDA's own headers. Everything here throws
// if the GPU fails.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "kernels/core/frontier_ops.hpp"
#include "kernels/core/gpu_search.hpp"
#include "kernels/core/scanner.hpp"

namespace wright::kernels::cuda {

#ifdef WRIGHT_HAS_CUDA
inline constexpr bool kBuilt = true;
#else
inline constexpr bool kBuilt = false;
#endif

struct Gpu {
  int index = 0;
  std::string name;
  std::string capability;
  std::size_t memory_bytes = 0;
  std::string fault;  // why it cannot run the kernels; empty if it can, or has not been tried
};

struct Inventory {
  std::vector<Gpu> gpus = {};
  std::string fault = {};         // why no GPU is usable; empty if one may be
  bool has_unusable_gpu = false;  // the fault is more than the lack of a GPU
};

// Opens none of them.
Inventory list_gpus();
// Makes it the calling thread's device, on which the functions below work.
void open_gpu(int index);

// Instantiated in each model's folder.
template <class M>
std::unique_ptr<Scanner> make_scanner(const M&);
template <class M>
std::unique_ptr<FrontierOps> make_frontier_ops(const M&, MemoryLimit);
template <class M>
std::unique_ptr<GpuSearch> make_depth_first(const M&, MemoryLimit);

}  // namespace wright::kernels::cuda
