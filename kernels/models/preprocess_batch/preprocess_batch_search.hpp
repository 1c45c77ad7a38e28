// Bounds and dominance for preprocess-batch. The future depends only on the steps left and the
// type of the earliest batch, so tables over those give it exactly, apart from the due date.
#pragma once

#include "kernels/models/preprocess_batch/preprocess_batch.hpp"

namespace wright::kernels {

struct PreprocessBatchSearch : PreprocessBatch {
  // [steps left][ordinary type, or the due date after them]
  Table<double> least_cost;
  Table<double> least_lead;
  Table<double> least_priced;  // cost + time_price × lead
  int columns;
  bool due_date_binds;  // the last two tables exist
  double time_price;

  // For the paper's algorithm: exactly so many batches and extra flags, unless the first is 0.
  int fixed_batches;
  int fixed_extra_flags;
  int steps_in_one_part;
  Table<int> most_steps;  // that [batches left][extra flags left] can hold

  WRIGHT_HD int stages() const { return steps; }
  WRIGHT_HD int stage(const State& state) const { return steps - state.steps_left; }

  WRIGHT_HD int most_children(int stage) const {
    return greater(choices({0, 0, steps - stage, 0, 0, 0}), 1);
  }

  WRIGHT_HD bool fits_fixed_counts(const State& state, const Type& next) const {
    const int batches = fixed_batches - state.batches - 1;
    const int flags = fixed_extra_flags - state.extra_flags - next.extra_flags;
    const int left = state.steps_left - next.size;
    return flags >= 0 && left >= batches * steps_in_one_part &&
           left <= tables[most_steps][batches * (fixed_extra_flags + 1) + flags];
  }

  WRIGHT_HD bool step(const State& state, const Fork& fork, int choice, State& child) const {
    if (fixed_batches != 0 &&
        !fits_fixed_counts(state, tables[types][chosen_type(state.steps_left, choice)]))
      return false;
    return PreprocessBatch::step(state, fork, choice, child);
  }

  WRIGHT_HD double bound(const State& state, double /*cutoff*/) const {
    const std::size_t at =
        static_cast<std::size_t>(state.steps_left) * columns + lesser(state.type, columns - 1);
    const double unhurried = state.cost + tables[least_cost][at];
    // The slack keeps rounding in the tables from calling a punctual schedule late.
    const double time_left = latest_lead * (1 + 1e-12) - state.lead;
    if ((due_date_binds ? tables[least_lead][at] : 0) > time_left) return kInfinity;
    if (!due_date_binds) return unhurried;
    // Lagrange: a punctual completion has cost >= (cost + price × lead) - price × time_left.
    return greater(unhurried, state.cost + tables[least_priced][at] - time_price * time_left);
  }

  WRIGHT_HD std::uint64_t merge_key(const State& state) const {
    return mix(mix(0, state.type),
               fixed_batches == 0 ? 0 : state.batches * 1024 + state.extra_flags);
  }

  WRIGHT_HD double merge_order(const State& state) const { return state.cost; }

  WRIGHT_HD bool dominates(const State& a, const State& b) const {
    return a.type == b.type && a.cost <= b.cost && a.lead <= b.lead &&
           (fixed_batches == 0 || (a.batches == b.batches && a.extra_flags == b.extra_flags));
  }

  bool outdoes(const State& a, const State& b, double margin) const {
    return outdoes_in_cost(*this, a, b, margin);
  }
};

}  // namespace wright::kernels
