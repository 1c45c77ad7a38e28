// Bounds and dominance for operator-batch.
//
// A batch's lead is a longest path through the grid of machines and batches. Take the path that
// follows machine k to the batch and then climbs to machine 1: on it a batch's time on k delays
// every part still to be placed, and its climb only its own. The tables hold the least sum of that
// over all ways to batch the parts left, and likewise the least lead of the earliest batch.
#pragma once

#include "kernels/models/operator_batch/operator_batch.hpp"

namespace wright::kernels {

// Some operators for the first machines. One that has no entry inherits its parent's tables.
struct Assignment {
  double bound;
  int first_child;  // children follow by choice; 0 if they have no entries
  int outlook;      // 0: the tables for any operators
};

// What the parts left add along one machine's path.
struct PathOutlook {
  double cost;
  double lead;
};

template <bool kRemembers>
struct OperatorBatchSearch : OperatorBatch<kRemembers> {
  using Base = OperatorBatch<kRemembers>;
  using Base::machines;
  using Base::steps;
  using Base::tables;
  using typename Base::Fork;
  using typename Base::State;

  Table<Assignment> assignments;
  Table<PathOutlook> outlooks;  // [outlook][batches left, if they are fixed][steps left][machine]
  Table<std::uint32_t> twins;   // for each operator, the identical ones with lower numbers
  int fixed_batches;            // 0: any number

  WRIGHT_HD int stages() const { return machines + steps; }
  WRIGHT_HD int stage(const State& state) const {
    return state.assigned + steps - state.steps_left;
  }

  WRIGHT_HD int most_children(int stage) const {
    return stage < machines ? this->operators - stage : stages() - stage;
  }

  WRIGHT_HD bool step(const State& state, const Fork& fork, int choice, State& child) const {
    if (state.assigned == machines) {
      const bool is_last = choice + 1 == state.steps_left;
      if (fixed_batches != 0 && is_last != (state.batches + 1 == fixed_batches)) return false;
      return Base::step(state, fork, choice, child);
    }
    // Identical operators can swap machines, so they are taken in order. That is not safe for
    // lists and counts, whose tree has no twins.
    if ((tables[twins][Base::chosen_operator(state, choice)] & ~state.busy_operators) != 0)
      return false;
    Base::step(state, fork, choice, child);
    const int first_child = tables[assignments][state.assignment].first_child;
    if (first_child != 0) child.assignment = first_child + choice;
    child.outlook = tables[assignments][child.assignment].outlook;
    return true;
  }

  WRIGHT_HD double along_paths(const State& state, double cost, const double* leads) const {
    const int layer = state.outlook * (fixed_batches + 1) +
                      (fixed_batches == 0 ? 0 : fixed_batches - state.batches);
    const PathOutlook* outlook =
        tables[outlooks] +
        (static_cast<std::size_t>(layer) * (steps + 1) + state.steps_left) * machines;
    const double parts_left = state.steps_left * this->step_size;
    double rest = 0;
    for (int k = 0; k < machines; ++k) {
      if (leads[k] + outlook[k].lead > this->latest_lead * (1 + 1e-12)) return kInfinity;
      rest = greater(rest, parts_left * leads[k] + outlook[k].cost);
    }
    return cost + rest;
  }

  // The batches chosen so far, timed in the order they are made with no pause but the setups, by
  // operators who come from having made all the other parts in one batch. No real experience is
  // higher: it rises with the experience before a pause and falls with the pause.
  WRIGHT_HD double retimed(const State& state) const {
    Scratch<typename Base::Batches> batches(tables);
    auto& [sizes, batch_leads, durations] = batches.value;
    double leads[kMostStaffedMachines];
    Base::list_sizes(state, sizes);
    sizes[state.batches] = state.steps_left * this->step_size;
    for (int i = 0; i < state.batches; ++i) batch_leads[i] = 0;
    for (int k = machines - 1; k >= 0; --k) {
      const PartialForgetting worker(Base::post(k, state.operators[k]), this->total_forgetting_time,
                                     sizes);
      PartialForgetting::Made made = worker.make(state.batches, 0);
      for (int i = state.batches - 1; i >= 0; --i) {
        made = worker.make(i, worker.retained(made, 0));
        durations[i] = made.duration;
      }
      leads[k] = 0;
      for (int i = 0; i < state.batches; ++i)
        batch_leads[i] = leads[k] = greater(leads[k], batch_leads[i]) + durations[i];
    }
    double cost = 0;
    for (int i = 0; i < state.batches; ++i) cost += sizes[i] * batch_leads[i];
    return state.steps_left == 0 ? cost : along_paths(state, cost, leads);
  }

  WRIGHT_HD double bound(const State& state, double cutoff) const {
    if (state.batches == 0) return tables[assignments][state.assignment].bound;
    const double quick = along_paths(state, state.cost, state.leads);
    if constexpr (kRemembers)
      if (quick < cutoff && state.batches > 1) return greater(quick, retimed(state));
    return quick;
  }

  // Timing a leaf exactly takes a hundred times longer than this.
  WRIGHT_HD double preview(const State& state, const Fork& fork, int choice) const
    requires kRemembers
  {
    if (state.assigned < machines || choice + 1 < state.steps_left) return 0;
    State leaf;
    Base::step(state, fork, choice, leaf);
    return retimed(leaf) * (1 - 1e-12);
  }

  WRIGHT_HD std::uint64_t merge_key(const State& state) const
    requires(!kRemembers)
  {
    std::uint64_t key = fixed_batches == 0 ? 0 : state.batches;
    for (int k = 0; k < state.assigned; ++k) key = key * 31 + state.operators[k];
    return mix(0, key);
  }

  WRIGHT_HD double merge_order(const State& state) const {
    return state.cost + state.steps_left * this->step_size * state.leads[0];
  }

  // No later lead after `a` exceeds that after `b` by more than the largest excess now. Under a due
  // date there must be no excess, so that `a` meets it whenever `b` does. With partial forgetting
  // the batches still to come change the times of those chosen, so there is no such rule.
  WRIGHT_HD bool dominates(const State& a, const State& b) const {
    if (fixed_batches != 0 && a.batches != b.batches) return false;
    double excess = -kInfinity;
    for (int k = 0; k < machines; ++k) {
      if (a.operators[k] != b.operators[k]) return false;
      if (this->latest_lead < kInfinity && !at_most(a.leads[k], b.leads[k])) return false;
      excess = greater(excess, a.leads[k] - b.leads[k]);
    }
    return at_most(a.cost + a.steps_left * this->step_size * excess, b.cost);
  }

  bool outdoes(const State& a, const State& b, double margin) const {
    return outdoes_in_cost(*this, a, b, margin);
  }
};

}  // namespace wright::kernels
