// Enumeration of a range of ranks with shared prefixes, the same code for a CPU and a GPU thread.
#pragma once

#include "kernels/core/model.hpp"

namespace wright::kernels {

struct RankRange {
  Rank begin = 0;
  Rank end = 0;

  WRIGHT_HD Rank size() const { return end - begin; }
};

struct KeepEverySubtree {
  template <class State>
  WRIGHT_HD bool operator()(const State& /*top*/, RankRange /*ranks*/) const {
    return false;
  }
};

// Hands `receiver` the solutions in `range` below `top`, whose first solution has rank `rank`.
// `hand_over(state, ranks)` may take a subtree off the walk's hands by returning true.
template <Enumerable M, class Receiver, class HandOver = KeepEverySubtree>
WRIGHT_HD Receiver walk_ranks(const M& model, const typename M::State& top, Rank rank,
                              RankRange range, Receiver receiver, HandOver hand_over = {}) {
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
        receiver.receive(model.objective(child), rank);
      } else if (rank < range.begin || below.end > range.end || !hand_over(child, below)) {
        ++frame;
        frame->fork = model.fork(child);
        frame->next_choice = 0;
        continue;
      }
    }
    rank = below.end;
  }
  return receiver;
}

}  // namespace wright::kernels
