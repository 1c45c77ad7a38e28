// Gathers a CPU thread's scores, and hands them on in blocks that stay in the core's cache.
#pragma once

#include "kernels/core/scores.hpp"

namespace wright::kernels {

class ScoreBuffer final : public Scores {
 public:
  // So many values may be written at end(), however few of them are kept.
  static constexpr std::size_t kMostWritten = 256;

  explicit ScoreBuffer(const ScoresVisitor& visit) : visit_(visit) {}

  double* end() { return values_ + size_; }
  void keep(std::size_t count) {
    size_ += count;
    if (size_ >= kBlock) flush();
  }
  void add(double value) {
    *end() = value;
    keep(1);
  }
  // For solutions whose infinite scores are not written.
  void count_infeasible(std::size_t count) { unwritten_ += count; }
  // Must come last.
  void flush();

  Summary summary() override;
  double squares_about(double centre) override;
  bool are_whole() override;
  void count_into(const BinGrid&, std::uint64_t* counts) override;
  std::uint64_t count_below(double limit) override;
  std::vector<double> below(double limit) override;

 private:
  static constexpr std::size_t kBlock = 1536;

  const ScoresVisitor& visit_;
  std::size_t size_ = 0;
  std::size_t unwritten_ = 0;
  alignas(64) double values_[kBlock + 2 * kMostWritten];
};

}  // namespace wright::kernels
