#include "host/search/tree/improvement.hpp"

#include "host/problem/threads.hpp"

namespace wright {
namespace {

constexpr std::uint64_t kEffortPerTurn = 50'000;
constexpr std::uint64_t kLeastEffortPerTurn = 100;
constexpr double kShortTurnSeconds = 0.001;
constexpr std::size_t kWidestBeam = 1 << 16;

}  // namespace

Improvement::Improvement(const SearchTree* tree, Run& run, std::uint64_t seed)
    : tree_(tree), run_(run) {
  for (int thread = 0; thread < run.threads(); ++thread)
    if (auto improver = run.problem().improver(seed * kMostThreads + thread))
      improvers_.push_back(std::move(improver));
}

void Improvement::begin(std::uint64_t effort) {
  if (!improvers_.empty()) effort_left_ = effort;
  if (tree_ == nullptr || tree_->order() != Order::kStageByStage) return;
  const auto nodes =
      static_cast<std::uint64_t>(static_cast<double>(effort) / tree_->costs().effort_per_node);
  const std::size_t width =
      beam_width_ == 0
          ? 1
          : std::min<std::size_t>(beam_width_ * nodes / (last_beam_nodes_ + 1), kWidestBeam);
  if (width < 2 * beam_width_) return;
  beam_width_ = width;
  beam_ = make_frontier(*tree_, run_, width);
  beam_->add({{{}, -kernels::kInfinity}});
}

void Improvement::keep_turns_short() { short_turn_ = short_turn_.value_or(kLeastEffortPerTurn); }

void Improvement::resume(double until) {
  if (effort_left_ > 0)
    resume_local_search(until);
  else
    resume_beam(until);
}

void Improvement::resume_local_search(double until) {
  do {
    const Stopwatch watch;
    const std::uint64_t whole_turn = short_turn_.value_or(kEffortPerTurn);
    const std::uint64_t turn = std::min(effort_left_, whole_turn);
    const std::uint64_t turns =
        std::clamp<std::uint64_t>(effort_left_ / whole_turn, 1, improvers_.size());
    run_workers(static_cast<int>(turns), [&](int i) { improvers_[i]->improve(run_, turn); });
    effort_left_ -= turn * turns;
    if (short_turn_)
      short_turn_ =
          std::clamp(watch.seconds() < kShortTurnSeconds ? 2 * whole_turn : whole_turn / 2,
                     kLeastEffortPerTurn, kEffortPerTurn);
  } while (effort_left_ > 0 && run_.seconds() < until && !run_.stopped());
}

void Improvement::resume_beam(double until) {
  const std::uint64_t before = beam_->nodes();
  beam_->advance({until, UINT64_MAX});
  nodes_ += beam_->nodes() - before;
  if (beam_->open_count() > 0) return;
  last_beam_nodes_ = beam_->nodes();
  beam_.reset();
}

}  // namespace wright
