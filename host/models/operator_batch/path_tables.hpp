// Builds the tables of kernels/models/operator_batch/operator_batch_search.hpp for one partial
// assignment. A machine with no operator yet takes, batch by batch, the least time of those still
// free: every lead rises with every time.
#pragma once

#include "host/models/operator_batch/operator_batch.hpp"
#include "host/problem/run.hpp"
#include "kernels/simd/min_plus.hpp"

namespace wright::operator_batch {

template <bool kRemembers>
class PathTables {
  using Model = kernels::OperatorBatchSearch<kRemembers>;
  using State = Model::State;

 public:
  PathTables(const Model& model, const State& staffing, const Run& run)
      : model_(model),
        staffing_(staffing),
        run_(run),
        row_(model.steps + 1),
        unsettled_(kRemembers ? row_ : model.steps_in_one_part),
        times_(model.machines * row_),
        climbs_(times_.size()),
        weighted_climbs_(times_.size()) {}

  // Infinite if no schedule with these operators is punctual. The due date is looked at only if
  // the cost is below the cutoff.
  double bound(double cutoff) {
    recurse(costs_, true);
    const double cost = least_over_first_batch(false);
    if (cost >= cutoff && cutoff < kernels::kInfinity) return cost;
    if (model_.latest_lead == kernels::kInfinity) {
      leads_.assign(costs_.size(), 0);
      return cost;
    }
    recurse(leads_, false);
    return least_over_first_batch(true);
  }

  // After a bound below the cutoff.
  void append_to(std::vector<kernels::PathOutlook>& outlooks) const {
    for (int layer = 0; layer <= model_.fixed_batches; ++layer)
      for (int left = 0; left < row_; ++left)
        for (int k = 0; k < model_.machines; ++k)
          outlooks.push_back({costs_[at(layer, k, left)], leads_[at(layer, k, left)]});
  }

  // The choices of a good schedule: each batch is the best by the bound.
  Path dive() const {
    Path path;
    for (State state = staffing_; !model_.complete(state) && !run_.stopped();) {
      const State parent = state;
      double best = kernels::kInfinity;
      int best_choice = -1;
      for (int choice = 0; choice < parent.steps_left; ++choice) {
        State child;
        if (!model_.step(parent, {}, choice, child)) continue;
        const double value = value_of(child, true);
        if (value < best) std::tie(best, best_choice, state) = std::tie(value, choice, child);
      }
      if (best_choice < 0) return {};
      path.push_back(best_choice);
    }
    return run_.stopped() ? Path{} : path;
  }

 private:
  // The steps left run backward, so that a rising batch size reads memory forward.
  std::size_t at(int layer, int k, int left) const {
    return (static_cast<std::size_t>(layer) * model_.machines + k) * row_ + (model_.steps - left);
  }

  double least_time(int k, int left, int size) const {
    if (k < staffing_.assigned) return model_.duration(k, staffing_.operators[k], left, size);
    double least = kernels::kInfinity;
    for (std::uint64_t free =
             kernels::first_bits(model_.operators) & ~std::uint64_t{staffing_.busy_operators};
         free != 0; free &= free - 1)
      least = std::min(least, model_.duration(k, kernels::lowest_bit(free), left, size));
    return least;
  }

  // Only a batch with less than one part before it takes a time that depends on `left`.
  void time_batches(int left) {
    for (int size = std::max(left - unsettled_, 1); size <= left; ++size) {
      double climb = 0;
      for (int k = 0; k < model_.machines; ++k) {
        climbs_[k * row_ + size] = climb;
        weighted_climbs_[k * row_ + size] = size * model_.step_size * climb;
        climb += times_[k * row_ + size] = least_time(k, left, size);
      }
    }
  }

  // A stopped run leaves zeros, which are valid bounds.
  void recurse(std::vector<double>& table, bool for_cost) {
    const int fixed = model_.fixed_batches;
    table.assign(at(fixed + 1, 0, model_.steps), 0);
    for (int left = 1; left < row_ && (left % 64 != 0 || !run_.stopped()); ++left) {
      time_batches(left);
      const double weight = for_cost ? left * model_.step_size : 1;
      for (int k = 0; k < model_.machines; ++k) {
        const double* times = &times_[k * row_];
        const double as_one_batch = weight * (times[left] + climbs_[k * row_ + left]);
        const auto split = [&](int layer_after) {
          return kernels::least_sum(left - 1, weight, times + 1,
                                    &table[at(layer_after, k, left - 1)],
                                    for_cost ? &weighted_climbs_[k * row_ + 1] : nullptr);
        };
        if (fixed == 0) table[at(0, k, left)] = std::min(as_one_batch, split(0));
        for (int layer = 1; layer <= fixed; ++layer)
          table[at(layer, k, left)] = layer == 1 ? as_one_batch : split(layer - 1);
      }
    }
  }

  double value_of(const State& state, bool check_due_date) const {
    const double latest = model_.latest_lead * (1 + 1e-12);
    if (state.steps_left == 0)
      return check_due_date && state.leads[0] > latest ? kernels::kInfinity : state.cost;
    const int layer = model_.fixed_batches == 0 ? 0 : model_.fixed_batches - state.batches;
    double rest = 0;
    for (int k = 0; k < model_.machines; ++k) {
      if (check_due_date && state.leads[k] + leads_[at(layer, k, state.steps_left)] > latest)
        return kernels::kInfinity;
      rest = std::max(rest, state.steps_left * model_.step_size * state.leads[k] +
                                costs_[at(layer, k, state.steps_left)]);
    }
    return state.cost + rest;
  }

  // All paths share the batch made last, so trying each size for it beats the best single path.
  double least_over_first_batch(bool check_due_date) const {
    double least = kernels::kInfinity;
    State state = staffing_;
    state.batches = 1;
    for (int size = 1; size <= model_.steps; ++size) {
      if (model_.fixed_batches != 0 && (size == model_.steps) != (model_.fixed_batches == 1))
        continue;
      double lead = 0;
      for (int k = model_.machines - 1; k >= 0; --k)
        state.leads[k] = lead += least_time(k, model_.steps, size);
      state.cost = size * model_.step_size * lead;
      state.steps_left = model_.steps - size;
      least = std::min(least, value_of(state, check_due_date));
    }
    return least;
  }

  const Model& model_;
  State staffing_;
  const Run& run_;
  int row_;
  int unsettled_;
  std::vector<double> times_, climbs_, weighted_climbs_;  // by machine and size
  std::vector<double> costs_, leads_;                     // by batches left, machine and steps left
};

}  // namespace wright::operator_batch
