// The tree of a front: the general search of one shop, twice over, with an objective each.
//
// A node is dropped if a known schedule beats its two lower bounds. That schedule then beats all
// its completions too. Any other node's bound is that of the second objective, which orders the
// search.
#pragma once

#include "kernels/core/staircase.hpp"
#include "kernels/models/sequencing/sequencer_search.hpp"

namespace wright::kernels {

template <class Search>
struct TwoObjectives {
  struct State {
    Search::State by[2];
    double least[2];  // of any completion
  };
  using Fork = NoFork;
  static constexpr std::size_t kScratchBytes = Search::kScratchBytes;

  Tables tables;
  Search searches[2];
  Table<ValuePair> known;  // as a Staircase
  int known_count;
  ValuePair floors;  // that no order gets below
  bool uses_bounds;  // otherwise it scores every order

  void share_tables() { searches[0].tables = searches[1].tables = tables; }

  WRIGHT_HD State root() const {
    return {{searches[0].root(), searches[1].root()}, {floors.first, floors.second}};
  }
  WRIGHT_HD int choices(const State& state) const { return searches[0].choices(state.by[0]); }
  WRIGHT_HD bool complete(const State& state) const { return state.by[0].left == 0; }
  WRIGHT_HD Fork fork(const State& /*state*/) const { return {}; }
  WRIGHT_HD int stages() const { return searches[0].jobs; }
  WRIGHT_HD int stage(const State& state) const { return stages() - choices(state); }
  WRIGHT_HD int most_children(int stage) const { return stages() - stage; }
  WRIGHT_HD Staircase staircase() const { return {tables[known], known_count}; }

  WRIGHT_HD bool step(const State& state, const Fork& fork, int choice, State& child) const {
#ifdef __CUDA_ARCH__
#pragma unroll 1
#endif
    for (int i = 0; i < 2; ++i) {
      if (!searches[i].step(state.by[i], fork, choice, child.by[i])) return false;
      child.least[i] = least_after(i, state.least[i], child.by[i]);
    }
    return true;
  }

  WRIGHT_HD double least_after(int i, double before, const Search::State& state) const {
    if (state.left == 0) return searches[i].objective(state);
    return uses_bounds ? greater(before, searches[i].bound(state, kInfinity)) : before;
  }

  WRIGHT_HD double objective(const State& state) const {
    return staircase().beats({level_of(state.least[0]), level_of(state.least[1])}) ? kInfinity
                                                                                   : state.least[1];
  }
  WRIGHT_HD double bound(const State& state, double /*cutoff*/) const { return objective(state); }

  std::uint64_t merge_key(const State& state) const
    requires Merges<Search>
  {
    return searches[0].merge_key(state.by[0]);
  }
  double merge_order(const State& state) const { return state.least[1]; }

  // The general search's rule compares each completion of `b` with the same one of `a`. So if it
  // holds for both objectives, one completion of `a` is no worse in both.
  bool dominates(const State& a, const State& b) const {
    return searches[0].dominates(a.by[0], b.by[0]) && searches[1].dominates(a.by[1], b.by[1]);
  }

  // The same, and better by the margin in one of them.
  bool outdoes(const State& a, const State& b, double margin) const {
    return dominates(a, b) && (searches[0].outdoes(a.by[0], b.by[0], margin) ||
                               searches[1].outdoes(a.by[1], b.by[1], margin));
  }
};

}  // namespace wright::kernels
