// Bounds and dominance for single-batch. The tables come from host/models/single_batch/future.cpp,
// which says why they are valid.
#pragma once

#include "kernels/models/single_batch/single_batch.hpp"

namespace wright::kernels {

// A lower bound on what is still to come, at evenly spaced unit times from the fastest possible.
struct FutureRow {
  static constexpr int kCells = 6;
  double cells_per_time;
  double at[kCells + 1];

  WRIGHT_HD double value(double above_fastest) const {
    const double x = greater(above_fastest, 0.0) * cells_per_time;
    if (x >= kCells) return at[kCells];
    const int cell = static_cast<int>(x);
    return at[cell] + (x - cell) * (at[cell + 1] - at[cell]);
  }
};

// Rows by parts lost, in levels, and parts done.
struct Future {
  Table<FutureRow> rows;
  Table<double> floors;  // each row's first value again, packed for scanning
  int levels = 0;        // 0: there is no such table
  double parts_per_level = 1;

  WRIGHT_HD int level(double parts_lost) const {
    return static_cast<int>(lesser(parts_lost / parts_per_level, levels - 1.0));
  }
};

struct SingleBatchSearch : SingleBatch {
  struct Fork : SingleBatch::Fork {
    int first_row;  // of the cost table, at the children's level
  };

  Table<double> fastest;  // the unit time with no forgetting, by parts done
  Future cost;
  Future time;
  Future priced;  // cost + time_price × time
  double time_price;

  WRIGHT_HD int stage(const State& state) const { return state.parts_done; }
  WRIGHT_HD int stages() const { return parts; }
  WRIGHT_HD int most_children(int stage) const { return parts - stage; }

  WRIGHT_HD Fork fork(const State& state) const {
    const SingleBatch::Fork setup = SingleBatch::fork(state);
    return {setup, cost.level(setup.parts_lost) * (parts + 1)};
  }

  WRIGHT_HD double look_up(const Future& future, const State& state) const {
    return tables[future.rows][future.level(state.parts_lost) * (parts + 1) + state.parts_done]
        .value(state.unit_time - tables[fastest][state.parts_done]);
  }

  // The child's bound if it forgot nothing, which needs no exp.
  WRIGHT_HD double preview(const State& state, const Fork& fork, int choice) const {
    const int done = state.parts_done + choice + 1;
    return state.cost + batch_duration(state.unit_time, choice + 1, done) * done +
           tables[cost.floors][fork.first_row + done];
  }

  WRIGHT_HD double bound(const State& state, double /*cutoff*/) const {
    const double unhurried = state.cost + look_up(cost, state);
    if (time.levels == 0) return unhurried;
    // The slack keeps rounding in the tables from calling a punctual schedule late.
    const double time_left = latest_end * (1 + 1e-12) - state.elapsed;
    if (look_up(time, state) > time_left) return kInfinity;
    if (priced.levels == 0) return unhurried;
    // Lagrange: a punctual completion has cost >= (cost + price × time) - price × time_left.
    return greater(unhurried, state.cost + look_up(priced, state) - time_price * time_left);
  }

  WRIGHT_HD std::uint64_t merge_key(const State& state) const {
    const auto bits = [](double whole) { return same_bits<std::uint64_t>(whole); };
    return mix(mix(mix(0, bits(state.parts_lost)), bits(parts_per_setup(state.unit_time))),
               bits(parts_to_forget(state.unit_time)));
  }

  WRIGHT_HD double merge_order(const State& state) const { return state.cost; }

  // With equal parts done, parts lost, X and Y, the two differ only in their past and in the pace
  // of the next batch. That difference is linear in the batch's weight, so if `a` is no worse for
  // the smallest batch and for the largest, it is no worse for any. Across different X or Y a
  // faster pace proves nothing: it loses more parts in the setup.
  WRIGHT_HD bool dominates(const State& a, const State& b) const {
    const int left = choices(a);
    const auto no_worse = [&](double past_a, double past_b, double weight) {
      return past_a + a.unit_time * weight <= past_b + b.unit_time * weight;
    };
    return no_worse(a.cost, b.cost, a.parts_done + 1.0) &&
           no_worse(a.cost, b.cost, 1.0 * left * parts) &&
           (latest_end == kInfinity ||
            (no_worse(a.elapsed, b.elapsed, 1) && no_worse(a.elapsed, b.elapsed, left))) &&
           a.parts_lost == b.parts_lost &&
           parts_per_setup(a.unit_time) == parts_per_setup(b.unit_time) &&
           parts_to_forget(a.unit_time) == parts_to_forget(b.unit_time);
  }

  bool outdoes(const State& a, const State& b, double margin) const {
    return outdoes_in_cost(*this, a, b, margin);
  }
};

}  // namespace wright::kernels
