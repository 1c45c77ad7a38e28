// Enumeration on one CPU thread, with or without a vector kernel.
#pragma once

#include <array>
#include <unordered_map>

#include "kernels/core/scanner.hpp"
#include "kernels/simd/screen.hpp"

namespace wright {

// Walks the top of the tree and collects the small subtrees below it by shape, for the screen.
// With an empty screen it walks the whole tree by itself.
template <kernels::Enumerable M>
class CpuScanner final : public kernels::Scanner {
  using RankRange = kernels::RankRange;

 public:
  CpuScanner(const M& model, const kernels::Screen<M>& screen) : model_(model), screen_(screen) {}

  kernels::Scan scan(RankRange range, kernels::Scored known) override {
    kernels::Scan total{known, 0};
    const auto sift = [&](const Batch& batch) {
      for (std::size_t i = 0; const double least : least_of(batch)) {
        const RankRange ranks = batch.ranks[i];
        if (total.best.may_lose_to(least, ranks.begin))
          total.add(walk(batch, i, kernels::Scan{}));
        else
          total.evaluated += ranks.size();
        ++i;
      }
    };
    const kernels::Scan outside_batches = walk(range, kernels::Scan{}, sift);
    total.add(outside_batches);
    return total;
  }

  std::uint64_t list(RankRange range, double cutoff, const kernels::RankVisitor& visit) override {
    const Lister lister{cutoff, &visit};
    std::uint64_t in_batches = 0;
    const auto sift = [&](const Batch& batch) {
      for (std::size_t i = 0; const double least : least_of(batch)) {
        if (least < cutoff) walk(batch, i, lister);
        in_batches += batch.ranks[i++].size();
      }
    };
    const std::uint64_t outside_batches = walk(range, lister, sift).evaluated;
    return outside_batches + in_batches;
  }

  void score_all(RankRange range, const kernels::ScoresVisitor& visit) override {
    kernels::ScoreBuffer buffer(visit);
    walk(range, Gatherer{&buffer}, [&](const Batch& batch) {
      screen_.walk(model_, {batch.tops.data(), batch.count}, {.scores = &buffer});
    });
    buffer.flush();
  }

 private:
  struct Batch {
    std::array<typename M::State, kernels::kScreenWidth> tops;
    std::array<RankRange, kernels::kScreenWidth> ranks;
    std::size_t count = 0;
  };

  struct Lister {
    double cutoff;
    const kernels::RankVisitor* visit;
    std::uint64_t evaluated = 0;

    void receive(double objective, kernels::Rank rank) {
      ++evaluated;
      if (objective < cutoff) (*visit)(objective, rank);
    }
  };

  struct Gatherer {
    kernels::ScoreBuffer* buffer;

    void receive(double objective, kernels::Rank /*rank*/) const { buffer->add(objective); }
  };

  // `receiver` gets only the solutions that lie in no batch.
  template <class Receiver>
  Receiver walk(RankRange range, Receiver receiver,
                const std::function<void(const Batch&)>& take_batch) {
    batches_.clear();
    const auto collect = [&](const M::State& top, RankRange ranks) {
      if (ranks.size() > screen_.max_ranks) return false;
      Batch& batch = batches_[screen_.shape(top)];
      batch.tops[batch.count] = top;
      batch.ranks[batch.count] = ranks;
      if (++batch.count < kernels::kScreenWidth) return true;
      take_batch(batch);
      batch.count = 0;
      return true;
    };
    if (screen_.walk == nullptr)
      return kernels::walk_ranks(model_, model_.root(), 0, range, receiver);
    receiver = kernels::walk_ranks(model_, model_.root(), 0, range, receiver, collect);
    for (const auto& [shape, batch] : batches_)
      if (batch.count > 0) take_batch(batch);
    return receiver;
  }

  template <class Receiver>
  Receiver walk(const Batch& batch, std::size_t i, Receiver receiver) const {
    return kernels::walk_ranks(model_, batch.tops[i], batch.ranks[i].begin, batch.ranks[i],
                               receiver);
  }

  std::span<const double> least_of(const Batch& batch) {
    screen_.walk(model_, {batch.tops.data(), batch.count}, {.least = least_.data()});
    return {least_.data(), batch.count};
  }

  M model_;
  kernels::Screen<M> screen_;
  std::unordered_map<std::uint64_t, Batch> batches_;
  std::array<double, kernels::kScreenWidth> least_{};
};

}  // namespace wright
