// Enumeration on a GPU. Where the model has a filter, each lane scores one tile of ranks in single
// precision, all tiles being subtrees of one shape, and only those that may win are scored exactly.
#pragma once

#include "kernels/cuda/collectives.cuh"
#include "kernels/cuda/device_model.cuh"
#include "kernels/cuda/launch.hpp"
#include "kernels/cuda/scanner_base.cuh"

namespace wright::kernels::cuda {

// A filter is a plain struct, which each block copies to shared memory. Every rank of a tile must
// be a solution. least(tile) is not above any of their objectives, as the model computes them.
template <class F>
concept Filter = std::is_trivially_copyable_v<F> && sizeof(F) % 4 == 0 && requires(const F filter) {
  { F::kTileRanks } -> std::convertible_to<Rank>;
  { filter.least(Rank{}) } -> std::same_as<float>;
};

__device__ inline void add_to(Shortlist shortlist, Candidate candidate) {
  shortlist.candidates[atomicAdd(&shortlist.head->count, 1)] = candidate;
  const auto bits = same_bits<unsigned>(candidate.least);
  const unsigned ordered = (bits >> 31) != 0 ? ~bits : bits | 1U << 31;
  atomicMax(&shortlist.head->most_promising, ~(std::uint64_t{ordered} << 32 | candidate.tile));
}

template <Filter F>
__global__ void __launch_bounds__(kBlockThreads, kLeastBlocksResident)
    filter_tiles(const F* in_memory, Tiling tiling, Scored known, Shortlist shortlist, Scan* sums) {
  __shared__ alignas(F) unsigned words[sizeof(F) / 4];
  for (unsigned i = threadIdx.x; i < sizeof(F) / 4; i += kBlockThreads)
    words[i] = reinterpret_cast<const unsigned*>(in_memory)[i];
  __syncthreads();
  const F& filter = *reinterpret_cast<const F*>(words);
  Rank evaluated = 0;
  for (unsigned tile = thread_index(); tile < tiling.tiles; tile += grid_threads()) {
    const Candidate candidate{filter.least(tiling.first_tile + tile), tile};
    if (candidate.may_beat(known, tiling)) add_to(shortlist, candidate);
    evaluated += tiling.clip(tiling.start_of(tile), tiling.start_of(tile + 1)).size();
  }
  evaluated = block_reduce(evaluated, Sum{});
  if (threadIdx.x == 0) sums[blockIdx.x] = {{}, evaluated};
}

// Scores ranks exactly. It keeps only the last few nodes of its path, and goes down from the root
// again when their children are used up. Each turn of its loop is one step, so a warp's lanes stay
// together whatever their depths.
template <Enumerable M>
class RankWalker {
 public:
  // Also writes each score to `scores`, by its rank, unless that is null.
  __device__ Scan walk(const M& model, const M::State& root, RankRange range, double* scores) {
    Scan scan;
    int kept = 0;
    int last = 0;
    for (Rank rank = range.begin; rank < range.end;) {
      for (; kept > 0 && rank >= ring_[last].ranks.end; --kept) last = (last + kRing - 1) % kRing;
      Frame& parent = ring_[last];
      if (kept == 0) {
        copy_words(parent.state, root);
        parent.ranks = {0, ~Rank{0}};
        parent.choice = 0;
        kept = 1;
      }
      if (parent.choice == 0) parent.fork = model.fork(parent.state);
      RankRange below{0, parent.ranks.begin};
      int choice = parent.choice - 1;
      while (below.end <= rank)
        below = {below.end, below.end + model.ranks_below(parent.state, ++choice)};
      parent.choice = choice + 1;
      parent.ranks.begin = below.end;

      Frame& child = ring_[(last + 1) % kRing];
      const bool exists = model.step(parent.state, parent.fork, choice, child.state);
      if (exists && !model.complete(child.state)) {
        child.ranks = below;
        child.choice = 0;
        last = (last + 1) % kRing;
        kept = lesser(kept + 1, kRing - 1);
        continue;
      }
      if (exists) {
        const double objective = model.objective(child.state);
        scan.receive(objective, rank);
        if (scores != nullptr) scores[rank - range.begin] = objective;
      }
      rank = below.end;
    }
    return scan;
  }

 private:
  static constexpr int kRing = 6;

  struct Frame {
    M::State state;
    M::Fork fork;
    RankRange ranks;  // below the choices from `choice` on
    int choice;
  };

  Frame ring_[kRing];
};

// A warp for each tile, and an equal part of it for each lane.
template <class M>
__global__ void __launch_bounds__(kBlockThreads, kLeastBlocksResident)
    score_tiles(M model, const typename M::State* root, Tiling tiling, Tiles which,
                Shortlist shortlist, const Scan* best, std::byte* spilled, Scan* sums,
                double* scores) {
  const Rank per_lane = (tiling.tile_ranks + kWarpLanes - 1) / kWarpLanes;
  unsigned count = which == Tiles::kAll ? tiling.tiles : shortlist.head->count;
  if (which == Tiles::kMostPromising) count = lesser(count, 1U);
  Own<RankWalker<M>> walker(spilled);
  Scan scan;
  for (unsigned i = thread_index() / kWarpLanes; i < count; i += grid_threads() / kWarpLanes) {
    unsigned tile = i;
    if (which != Tiles::kAll) tile = ~static_cast<unsigned>(shortlist.head->most_promising);
    if (which == Tiles::kShortlisted) {
      const Candidate candidate = shortlist.candidates[i];
      if (candidate.tile == tile || !candidate.may_beat(best->best, tiling)) continue;
      tile = candidate.tile;
    }
    const Rank begin = tiling.start_of(tile) + threadIdx.x % kWarpLanes * per_lane;
    const RankRange own = tiling.clip(begin, lesser(begin + per_lane, tiling.start_of(tile + 1)));
    scan.add(
        (*walker).walk(model, *root, own,
                       scores == nullptr ? nullptr : scores + (own.begin - tiling.range.begin)));
  }
  if (which != Tiles::kAll) scan.evaluated = 0;  // the filter has counted them
  // Most blocks have nothing to confirm, and adding up compares doubles.
  if (__syncthreads_or(scan.evaluated > 0 || scan.best.rank != Scored{}.rank) != 0)
    scan = block_reduce(scan, AddScans{});
  if (threadIdx.x == 0) sums[blockIdx.x] = scan;
}

// Scores every solution in double precision.
template <class M>
class GpuScanner : public GpuScannerBase {
 public:
  explicit GpuScanner(const M& model, unsigned filter_blocks = 0, Rank tile_ranks = 0)
      : GpuScannerBase(full_grid(reinterpret_cast<const void*>(score_tiles<M>),
                                 kSpilled + scratch_bytes_of<M>()),
                       filter_blocks, tile_ranks),
        model_(model, exact_blocks(), kSpilled) {
    const typename M::State root = model.root();
    root_ = upload(&root, 1);
  }

 protected:
  const M& device_model() const { return *model_; }

 private:
  static constexpr std::size_t kSpilled = kSpilledBytes<RankWalker<M>>;

  void filter(unsigned, const Tiling&, Scored, Shortlist, Scan*) override {}
  void score(unsigned blocks, const Tiling& tiling, Tiles which, Shortlist shortlist,
             const Scan* best, Scan* sums, double* scores) override {
    launch(score_tiles<M>, {blocks}, *model_, root_.get(), tiling, which, shortlist, best,
           model_.spilled(), sums, scores);
  }

  DeviceModel<M> model_;
  DeviceArray<typename M::State> root_;
};

template <class M, Filter F>
class FilteringScanner final : public GpuScanner<M> {
 public:
  FilteringScanner(const M& model, F filter)
      : GpuScanner<M>(model, full_grid(reinterpret_cast<const void*>(filter_tiles<F>), 0),
                      F::kTileRanks) {
    if constexpr (requires { filter.exact; }) filter.exact = this->device_model();
    filter_ = upload(&filter, 1);
  }

 private:
  void filter(unsigned blocks, const Tiling& tiling, Scored known, Shortlist shortlist,
              Scan* sums) override {
    launch(filter_tiles<F>, {blocks}, filter_.get(), tiling, known, shortlist, sums);
  }

  DeviceArray<F> filter_;
};

template <Filter F, class M>
std::unique_ptr<Scanner> scanner_with(const M& model) {
  return std::make_unique<FilteringScanner<M, F>>(model, F::of(model));
}

template <class M>
std::unique_ptr<Scanner> exact_scanner(const M& model) {
  return std::make_unique<GpuScanner<M>>(model);
}

}  // namespace wright::kernels::cuda
