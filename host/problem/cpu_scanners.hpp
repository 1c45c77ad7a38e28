// Enumeration on one CPU thread, without and with a vector kernel.
#pragma once

#include <array>
#include <unordered_map>

#include "kernels/core/scanner.hpp"
#include "kernels/simd/screen.hpp"

namespace wright {

template <kernels::Enumerable M>
class ScalarScanner final : public kernels::Scanner {
 public:
  explicit ScalarScanner(const M& model) : model_(model) {}

  kernels::Scan scan(kernels::RankRange range, kernels::Scored /*known*/) override {
    return kernels::walk_ranks(model_, model_.root(), 0, range);
  }

 private:
  M model_;
};

// Walks the top of the tree and collects the small subtrees below it by shape, for the screen.
template <kernels::Enumerable M>
class VectorScanner final : public kernels::Scanner {
 public:
  VectorScanner(const M& model, const kernels::Screen<M>& screen)
      : model_(model), screen_(screen) {}

  kernels::Scan scan(kernels::RankRange range, kernels::Scored known) override {
    total_ = {known, 0};
    const auto collect = [this](const M::State& top, kernels::RankRange ranks) {
      if (ranks.size() > screen_.max_ranks) return false;
      Batch& batch = batches_[screen_.shape(top)];
      batch.tops[batch.count] = top;
      batch.ranks[batch.count] = ranks;
      if (++batch.count == kernels::kScreenWidth) flush(batch);
      return true;
    };
    const kernels::Scan outside_batches =
        kernels::walk_ranks(model_, model_.root(), 0, range, collect);
    total_.add(outside_batches);
    for (auto& [shape, batch] : batches_) flush(batch);
    batches_.clear();
    return total_;
  }

 private:
  struct Batch {
    std::array<typename M::State, kernels::kScreenWidth> tops;
    std::array<kernels::RankRange, kernels::kScreenWidth> ranks;
    std::size_t count = 0;
  };

  void flush(Batch& batch) {
    if (batch.count == 0) return;
    std::array<double, kernels::kScreenWidth> least;
    screen_.least(model_, {batch.tops.data(), batch.count}, least.data());
    for (std::size_t i = 0; i < batch.count; ++i) {
      const kernels::RankRange ranks = batch.ranks[i];
      if (total_.best.may_lose_to(least[i], ranks.begin))
        total_.add(kernels::walk_ranks(model_, batch.tops[i], ranks.begin, ranks));
      else
        total_.evaluated += ranks.size();
    }
    batch.count = 0;
  }

  M model_;
  kernels::Screen<M> screen_;
  std::unordered_map<std::uint64_t, Batch> batches_;
  kernels::Scan total_;
};

}  // namespace wright
