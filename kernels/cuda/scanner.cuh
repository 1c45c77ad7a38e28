// Enumeration on a GPU: each thread walks its own run of ranks, and CUB reduces the results.
#pragma once

#include <bit>
#include <cub/block/block_reduce.cuh>

#include "kernels/cuda/launch.hpp"
#include "kernels/cuda/runtime.cuh"

namespace wright::kernels::cuda {

struct AddScans {
  __device__ Scan operator()(Scan sum, const Scan& other) const {
    sum.add(other);
    return sum;
  }
};

__device__ inline void store_block_sum(const Scan& mine, Scan* out) {
  using Reduce = cub::BlockReduce<Scan, kBlockThreads>;
  __shared__ Reduce::TempStorage storage;
  const Scan sum = Reduce(storage).Reduce(mine, AddScans{});
  if (threadIdx.x == 0) *out = sum;
}

// Runs start at multiples of `ranks_per_thread`, a power of two: in a tree of compositions the
// threads of a warp then walk subtrees of one shape, and stay in step.
template <class M>
__global__ void __launch_bounds__(kBlockThreads, kLeastBlocksResident)
    scan_ranks(M model, RankRange range, Rank ranks_per_thread, Scan* block_sums) {
  extern __shared__ std::uint64_t shared_tables[];
  if (model.tables.bytes <= kMostSharedTableBytes) {
    const auto* words = reinterpret_cast<const std::uint64_t*>(model.tables.base);
    for (std::size_t i = threadIdx.x; i < model.tables.bytes / 8; i += kBlockThreads)
      shared_tables[i] = words[i];
    __syncthreads();
    model.tables.base = reinterpret_cast<const std::byte*>(shared_tables);
  }
  const Rank begin = (range.begin & ~(ranks_per_thread - 1)) + thread_index() * ranks_per_thread;
  const RankRange mine{greater(begin, range.begin), lesser(begin + ranks_per_thread, range.end)};
  Scan scan;
  if (mine.begin < mine.end) scan = walk_ranks(model, model.root(), 0, mine);
  store_block_sum(scan, block_sums + blockIdx.x);
}

// A template only so that every model's object file may hold a copy.
template <class M>
__global__ void __launch_bounds__(kBlockThreads, kLeastBlocksResident)
    sum_scans(const Scan* block_sums, unsigned blocks, Scan* total) {
  Scan sum;
  for (unsigned i = threadIdx.x; i < blocks; i += kBlockThreads) sum.add(block_sums[i]);
  store_block_sum(sum, total);
}

template <class M>
class GpuScanner final : public Scanner {
 public:
  GpuScanner(const M& model, int gpu)
      : gpu_(gpu),
        model_(model, gpu),
        full_grid_(count_multiprocessors(gpu) * kBlocksPerMultiprocessor),
        sums_(allocate<Scan>(full_grid_ + 2)) {}

  Scan scan(RankRange range, Scored /*known*/) override {
    select_gpu(gpu_);
    const Rank even_share = (range.size() - 1) / (full_grid_ * kBlockThreads) + 1;
    const Rank per_thread = std::bit_ceil(greater<Rank>(even_share, kLeastRanksPerThread));
    // Up to one block more than the full grid, when the range starts inside a run.
    const unsigned blocks = blocks_for((range.end - 1) / per_thread - range.begin / per_thread + 1);
    const std::size_t table_bytes = (*model_).tables.bytes;
    scan_ranks<<<blocks, kBlockThreads, table_bytes <= kMostSharedTableBytes ? table_bytes : 0>>>(
        *model_, range, per_thread, sums_.get() + 1);
    check(cudaGetLastError(), "launch the enumeration");
    launch(sum_scans<M>, kBlockThreads, sums_.get() + 1, blocks, sums_.get());
    return download(sums_.get());
  }

 private:
  static std::size_t count_multiprocessors(int gpu) {
    int count = 0;
    check(cudaDeviceGetAttribute(&count, cudaDevAttrMultiProcessorCount, gpu), "query a device");
    return count;
  }

  int gpu_;
  DeviceModel<M> model_;
  std::size_t full_grid_;
  DeviceArray<Scan> sums_;  // the total, then one for each block
};

template <class M>
std::unique_ptr<Scanner> make_scanner(const M& model, int gpu) {
  return std::make_unique<GpuScanner<M>>(model, gpu);
}

}  // namespace wright::kernels::cuda
