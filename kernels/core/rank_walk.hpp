// Enumeration of a range of ranks with shared prefixes, the same code for a CPU and a GPU thread.
#pragma once

#include "kernels/core/model.hpp"

namespace wright::kernels {

struct RankRange {
  Rank begin = 0;
  Rank end = 0;

  WRIGHT_HD Rank size() const { return end - begin; }
};

// Rounds to 37 significant bits, so that objectives which differ by rounding noise count as tied.
WRIGHT_HD double tie_class(double objective) {
  return same_bits<double>((same_bits<std::uint64_t>(objective) + 0x8000) & ~std::uint64_t{0xFFFF});
}

// The tie rule: the least objective wins, and among equals the lowest rank.
struct Scored {
  double objective = kInfinity;  // as its tie class
  Rank rank = ~Rank{0};

  WRIGHT_HD bool beats(const Scored& other) const {
    return objective < other.objective ||
           (objective == other.objective && rank < other.rank && objective < kInfinity);
  }
};

struct Scan {
  Scored best;
  std::uint64_t evaluated = 0;

  WRIGHT_HD void add(const Scan& other) {
    if (other.best.beats(best)) best = other.best;
    evaluated += other.evaluated;
  }
};

struct KeepEverySubtree {
  template <class State>
  WRIGHT_HD bool operator()(const State& /*top*/, RankRange /*ranks*/) const {
    return false;
  }
};

// Scores the solutions in `range` below `top`, whose first solution has rank `rank`.
// `hand_over(state, ranks)` may take a subtree off the walk's hands by returning true.
template <Enumerable M, class HandOver = KeepEverySubtree>
WRIGHT_HD Scan walk_ranks(const M& model, const typename M::State& top, Rank rank, RankRange range,
                          HandOver hand_over = {}) {
  struct Frame {
    M::State state;
    M::Fork fork;
    int next_choice;
  };
  Frame frames[M::kEnumerationDepth + 1];
  Frame* frame = frames;
  frame->state = top;
  frame->fork = model.fork(top);
  frame->next_choice = 0;
  Scan scan;
  while (rank < range.end) {
    if (frame->next_choice == model.choices(frame->state)) {
      if (frame == frames) break;
      --frame;
      continue;
    }
    const int choice = frame->next_choice++;
    const RankRange below{rank, rank + model.ranks_below(frame->state, choice)};
    typename M::State& child = frame[1].state;
    if (below.end > greater(rank, range.begin) &&
        model.step(frame->state, frame->fork, choice, child)) {
      if (model.complete(child)) {
        scan.add({{tie_class(model.objective(child)), rank}, 1});
      } else if (rank < range.begin || below.end > range.end || !hand_over(child, below)) {
        ++frame;
        frame->fork = model.fork(child);
        frame->next_choice = 0;
        continue;
      }
    }
    rank = below.end;
  }
  return scan;
}

}  // namespace wright::kernels
