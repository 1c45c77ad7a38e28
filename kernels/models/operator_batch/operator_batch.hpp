// Batches through a flow shop, with an operator assigned to each machine (Kurniawan et al. 2020).
// The first choices assign the operators. Then batches are added backward from the due date;
// choice c is a batch of c + 1 steps of the grid.
#pragma once

#include "kernels/core/model.hpp"
#include "kernels/models/operator_batch/partial_forgetting.hpp"

namespace wright::kernels {

inline constexpr int kMostStaffedMachines = 12;
inline constexpr int kMostOperators = 20;
inline constexpr int kMostStepsWithMemory = 256;

// kRemembers: forgetting is partial. A batch's time then depends on those made before it, which
// are not chosen yet, so the leads and cost of a state are optimistic and a leaf is timed afresh.
template <bool kRemembers>
struct OperatorBatch {
  static constexpr int kEnumerationDepth = kMostStaffedMachines + 64;

  struct State {
    double cost;
    double leads[kMostStaffedMachines];  // of the earliest batch so far
    std::uint8_t operators[kMostStaffedMachines];
    int assigned;
    int steps_left;
    int batches;
    std::uint32_t busy_operators;
    // For branch and bound: the assignment's place among those with a bound, and its tables.
    int assignment;
    int outlook;
    // Where each batch ends, counted in steps from the due date.
    std::uint64_t ends[kRemembers ? kMostStepsWithMemory / 64 : 1];
  };
  using Fork = NoFork;

  // For timing the batches afresh, the one made last first.
  struct Batches {
    double sizes[kMostStepsWithMemory + 1];
    double leads[kMostStepsWithMemory];
    double durations[kMostStepsWithMemory];
  };
  static constexpr std::size_t kScratchBytes = kRemembers ? sizeof(Batches) : 0;

  Tables tables;
  Table<Post> posts;        // [machine][operator]
  Table<double> from_none;  // [operator][steps]: parts^(1 - l)
  Table<double> from_one;   // [operator][steps]: (1 + parts)^(1 - l) - 1
  Table<double> fastest;    // if kRemembers: [machine][operator][steps left][size], a triangle
  int machines;
  int operators;
  int steps;
  int steps_in_one_part;  // rounded up
  double step_size;
  double latest_lead;  // the due date with its tolerance
  double total_forgetting_time;

  WRIGHT_HD State root() const {
    State state{};
    state.steps_left = steps;
    return state;
  }

  WRIGHT_HD int choices(const State& state) const {
    return state.assigned < machines ? operators - state.assigned : state.steps_left;
  }

  WRIGHT_HD bool complete(const State& state) const { return state.steps_left == 0; }
  WRIGHT_HD Fork fork(const State& /*state*/) const { return {}; }

  WRIGHT_HD Rank ranks_below(const State& state, int choice) const {
    if (state.assigned == machines) return bit(greater(state.steps_left - choice - 2, 0));
    Rank ranks = bit(steps - 1);
    for (int machine = state.assigned + 1; machine < machines; ++machine)
      ranks *= operators - machine;
    return ranks;
  }

  WRIGHT_HD const Post& post(int machine, int worker) const {
    return tables[posts][machine * operators + worker];
  }

  // Setup and work of a batch of `size` steps that is the last made of `left`.
  WRIGHT_HD double duration(int machine, int worker, int left, int size) const {
    if constexpr (kRemembers) {
      const int triangle = steps * (steps + 1) / 2;
      return tables[fastest]
                   [(machine * operators + worker) * triangle + left * (left - 1) / 2 + size - 1];
    } else {
      const int row = worker * (steps + 1);
      const double work =
          left - size >= steps_in_one_part
              ? tables[from_one][row + size]
              : tables[from_none][row + left] - tables[from_none][row + left - size];
      return post(machine, worker).setup_time + post(machine, worker).scale * work;
    }
  }

  WRIGHT_HD int chosen_operator(const State& state, int choice) const {
    return nth_bit(~std::uint64_t{state.busy_operators}, choice);
  }

  WRIGHT_HD bool step(const State& state, const Fork& /*fork*/, int choice, State& child) const {
    copy_words(child, state);
    if (state.assigned < machines) {
      const int worker = chosen_operator(state, choice);
      child.operators[child.assigned++] = static_cast<std::uint8_t>(worker);
      child.busy_operators |= 1U << worker;
      return true;
    }
    const int size = choice + 1;
    double lead = 0;
    for (int k = machines - 1; k >= 0; --k)
      child.leads[k] = lead =
          greater(lead, state.leads[k]) + duration(k, state.operators[k], state.steps_left, size);
    child.cost += size * step_size * lead;
    child.steps_left -= size;
    ++child.batches;
    if constexpr (kRemembers) {
      const int end = steps - child.steps_left - 1;
      child.ends[end / 64] |= bit(end % 64);
    }
    return true;
  }

  // In parts, the batch made last first.
  WRIGHT_HD void list_sizes(const State& state, double* sizes) const {
    int previous = -1;
    for (int word = 0; word * 64 < steps; ++word) {
      for (std::uint64_t ends = state.ends[word]; ends != 0; ends &= ends - 1) {
        const int end = word * 64 + lowest_bit(ends);
        *sizes++ = (end - previous) * step_size;
        previous = end;
      }
    }
  }

  WRIGHT_HD double objective(const State& state) const {
    if constexpr (kRemembers) {
      Scratch<Batches> batches(tables);
      double* sizes = batches.value.sizes;
      double* leads = batches.value.leads;
      list_sizes(state, sizes);
      for (int i = 0; i < state.batches; ++i) leads[i] = 0;
      for (int k = machines - 1; k >= 0; --k)
        PartialForgetting(post(k, state.operators[k]), total_forgetting_time, sizes)
            .settle(state.batches, leads, batches.value.durations);
      double cost = 0;
      for (int i = 0; i < state.batches; ++i) cost += sizes[i] * leads[i];
      return leads[state.batches - 1] <= latest_lead ? cost : kInfinity;
    } else {
      return state.leads[0] <= latest_lead ? state.cost : kInfinity;
    }
  }
};

}  // namespace wright::kernels
