// A block of scores in a GPU's memory, one for each rank. A rank that is no solution holds NaN.
#pragma once

#include "kernels/core/scores.hpp"
#include "kernels/cuda/arena.cuh"

namespace wright::kernels::cuda {

class DeviceScores final : public Scores {
 public:
  struct Placed {
    double score;
    std::uint64_t place;
  };

  explicit DeviceScores(Arena& arena) : arena_(arena) {}

  // Starts a block of so many ranks, with no solution yet.
  double* reset(std::size_t ranks);
  std::vector<Placed> select(double limit);

  Summary summary() override { return fold(0, -kInfinity).summary; }
  double squares_about(double centre) override { return fold(centre, -kInfinity).squares; }
  bool are_whole() override { return fold(0, -kInfinity).farthest_from_whole <= kWholeNoise; }
  void count_into(const BinGrid&, std::uint64_t* counts) override;
  std::uint64_t count_below(double limit) override { return fold(0, limit).below; }
  std::vector<double> below(double limit) override;

  // A pass is bound by memory, so one kernel finds all of these.
  struct Fold {
    Summary summary;
    double squares = 0;
    double farthest_from_whole = 0;
    std::uint64_t below = 0;
  };

 private:
  Fold fold(double centre, double limit);

  Arena& arena_;
  int size_ = 0;
  Buffer<double> scores_{arena_};
  Buffer<std::byte> temporary_{arena_};
  Buffer<Fold> folds_{arena_};
  Buffer<int> places_{arena_};
  Buffer<unsigned> counts_{arena_};
  Buffer<Placed> selected_{arena_};
};

}  // namespace wright::kernels::cuda
