#include <cub/device/device_histogram.cuh>

#include "kernels/cuda/collectives.cuh"
#include "kernels/cuda/device_scores.cuh"

namespace wright::kernels::cuda {
namespace {

using Fold = DeviceScores::Fold;

struct AddFolds {
  __host__ __device__ Fold operator()(const Fold& a, const Fold& b) const {
    return {{a.summary.solutions + b.summary.solutions, a.summary.feasible + b.summary.feasible,
             lesser(a.summary.least, b.summary.least), greater(a.summary.most, b.summary.most),
             a.summary.sum + b.summary.sum},
            a.squares + b.squares,
            greater(a.farthest_from_whole, b.farthest_from_whole),
            a.below + b.below};
  }
};

// Writes a fold for each block of threads.
__global__ void __launch_bounds__(kBlockThreads, kLeastBlocksResident)
    fold_scores(const double* scores, unsigned size, double centre, double limit, Fold* folds) {
  Fold fold;
  for (unsigned i = thread_index(); i < size; i += grid_threads()) {
    const double score = scores[i];
    if (score == kInfinity) ++fold.summary.solutions;
    if (score < kInfinity)
      fold = AddFolds{}(fold, {{1, 1, score, score, score},
                               (score - centre) * (score - centre),
                               fabs(score - rint(score)),
                               score < limit ? 1U : 0U});
  }
  fold = block_reduce(fold, AddFolds{});
  if (threadIdx.x == 0) folds[blockIdx.x] = fold;
}

__global__ void __launch_bounds__(kBlockThreads, kLeastBlocksResident)
    find_bins(const double* scores, unsigned size, BinGrid grid, int* places) {
  for (unsigned i = thread_index(); i < size; i += grid_threads())
    places[i] = scores[i] < kInfinity ? static_cast<int>(grid.place_of(scores[i])) : -1;
}

__global__ void __launch_bounds__(kBlockThreads, kLeastBlocksResident)
    select_scores(const double* scores, unsigned size, double limit, unsigned* count,
                  DeviceScores::Placed* selected) {
  for (unsigned i = thread_index(); i < size; i += grid_threads())
    if (scores[i] < limit) selected[atomicAdd(count, 1)] = {scores[i], i};
}

unsigned blocks_to_pass_over(int scores) { return blocks_for(scores / kLeastRanksPerThread + 1); }

void require_possible(bool holds) {
  if (!holds) throw std::runtime_error("it reported impossible counts of scores");
}

}  // namespace

double* DeviceScores::reset(std::size_t ranks) {
  size_ = static_cast<int>(ranks);
  check(cudaMemset(scores_.at_least(ranks), 0xFF, ranks * sizeof(double)), "clear memory");
  return scores_.get();
}

Fold DeviceScores::fold(double centre, double limit) {
  const unsigned blocks = blocks_to_pass_over(size_);
  launch(fold_scores, {blocks}, scores_.get(), size_, centre, limit, folds_.at_least(blocks));
  Fold sum;
  for (const Fold& part : download(folds_.get(), blocks)) sum = AddFolds{}(sum, part);
  require_possible(sum.below <= sum.summary.feasible &&
                   sum.summary.feasible <= sum.summary.solutions &&
                   sum.summary.solutions <= static_cast<unsigned>(size_));
  return sum;
}

void DeviceScores::count_into(const BinGrid& grid, std::uint64_t* counts) {
  launch(find_bins, {blocks_to_pass_over(size_)}, scores_.get(), size_, grid,
         places_.at_least(size_));
  std::size_t bytes = 0;
  const auto histogram = [&](void* temporary) {
    check(cub::DeviceHistogram::HistogramEven(temporary, bytes, places_.get(),
                                              counts_.at_least(grid.count), grid.count + 1, 0,
                                              grid.count, size_),
          "count scores");
  };
  histogram(nullptr);
  histogram(temporary_.at_least(bytes));
  for (const unsigned count : download(counts_.get(), grid.count)) *counts++ += count;
}

std::vector<DeviceScores::Placed> DeviceScores::select(double limit) {
  const std::uint64_t count = count_below(limit);
  if (count == 0) return {};
  zero_bytes(counts_.at_least(1), sizeof(unsigned));
  launch(select_scores, {blocks_to_pass_over(size_)}, scores_.get(), size_, limit, counts_.get(),
         selected_.at_least(size_));
  std::vector<Placed> selected = download(selected_.get(), count);
  for (const Placed& each : selected)
    require_possible(each.score < limit && each.place < static_cast<unsigned>(size_));
  return selected;
}

std::vector<double> DeviceScores::below(double limit) {
  std::vector<double> scores;
  for (const Placed& each : select(limit)) scores.push_back(each.score);
  return scores;
}

}  // namespace wright::kernels::cuda
