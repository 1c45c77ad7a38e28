// What the host may ask of the CUDA kernels. Free of CUDA's own headers.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "kernels/core/frontier_ops.hpp"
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
  std::string fault;  // why it cannot run the kernels; empty if it can
};

struct Inventory {
  std::vector<Gpu> gpus;
  std::string fault;  // why no GPU is usable; empty if one is
};

Inventory take_inventory();

// Instantiated for each model in models/.
template <class M>
std::unique_ptr<Scanner> make_scanner(const M& model, int gpu);
template <class M>
std::unique_ptr<FrontierOps> make_frontier_ops(const M& model, int gpu);

}  // namespace wright::kernels::cuda
