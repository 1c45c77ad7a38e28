// Scores all orders of the last five jobs in single precision. It goes machine by machine, so that
// the tree of the last few jobs is unrolled in the same registers for any number of machines.
#pragma once

#include <type_traits>

#include "kernels/cuda/order_tiles.cuh"
#include "kernels/cuda/single_precision.cuh"
#include "kernels/models/flow_shop/flow_shop.hpp"

namespace wright::kernels::cuda {

// With nothing forgotten, every time rises with the times and paces before it. So paces that err
// low, and sums rounded down, give a makespan that errs low. With no effects and whole times below
// 2^24 it is exact, so that ties are settled here too.
struct RisingTimes {
  static constexpr int kUnrolledJobs = 4;
  using Clock = float;
  using Machine = float;

  __device__ static Machine starting_at(Clock arrival) { return arrival; }
  __device__ static float earliest(Clock clock) { return clock; }

  template <bool kFirstMachine>
  __device__ void run(Machine& machine, Clock& clock, float time, float learning) const {
    clock = machine = __fmaf_rd(time, learning, kFirstMachine ? machine : fmaxf(clock, machine));
  }
};

// With forgetting, an earlier machine idles longer and so works slower, and errors can grow at
// every step. Intervals follow that. A machine is free at `busy + idle`; its idle time is the
// largest `arrival - busy` so far, and a job's duration rises with the idle time.
struct ForgettingTimes {
  static constexpr int kUnrolledJobs = 3;

  struct Clock {
    float low, high;
  };

  struct alignas(16) Machine {
    Clock busy;  // the first job's arrival and the work since
    Clock idle;
  };

  float decay;       // -σ / ln 2
  float pace_error;  // of 1 - (1 - learning) memory
  float slack;       // for the model's own rounding, of clocks in double precision

  __device__ static Machine starting_at(Clock arrival) { return {arrival, {0, 0}}; }
  __device__ static float earliest(Clock clock) { return clock.low; }

  template <bool kFirstMachine>
  __device__ void run(Machine& machine, Clock& clock, float time, float learning) const {
    Clock& busy = machine.busy;
    Clock& idle = machine.idle;
    Clock memory{1, 1};
    if constexpr (!kFirstMachine) {
      idle = {fmaxf(idle.low, __fsub_rd(clock.low, busy.high)),
              fmaxf(idle.high, __fsub_ru(clock.high, busy.low))};
      memory = {fast_exp2(decay * idle.high), fast_exp2(decay * idle.low)};
    }
    const float saving = time * (learning - 1);
    const float error = fmaf(time, pace_error, slack);
    clock = busy = {__fadd_rd(busy.low, fmaf(saving, memory.high, time - error)),
                    __fadd_ru(busy.high, fmaf(saving, memory.low, time + error))};
    if constexpr (!kFirstMachine)
      clock = {__fadd_rd(busy.low, idle.low), __fadd_ru(busy.high, idle.high)};
  }
};

template <class Times>
struct OrderFilter {
  static constexpr Rank kTileRanks = OrderTiles::kRanks;
  static constexpr int kJobs = kMostEnumeratedJobs;

  struct Cell {
    float time;
    float share;  // of the machine's work
  };

  OrderTiles tiles;
  Cell cells[kMostMachines][kJobs];
  float position_factor[kJobs];
  Times times;
  float threshold, work_exponent, power_error;
  int jobs, machines;

  template <class Shop>
  static OrderFilter of(const Shop& shop) {
    OrderFilter filter{};
    filter.tiles = OrderTiles(shop.jobs);
    filter.jobs = shop.jobs;
    filter.machines = shop.machines();
    filter.threshold = rounded_down(shop.threshold);
    filter.work_exponent = static_cast<float>(shop.work_exponent);
    // A sum of up to 20 shares is off by 21u of itself, which the power multiplies by its exponent.
    filter.power_error = rounded_up((24 * shop.work_exponent + 9) * kRoundoff);
    double horizon = 0;
    for (int k = 0; k < shop.machines(); ++k) {
      const double total = shop.tables[shop.total_time][k];
      horizon += total;
      for (int job = 0; job < shop.jobs; ++job)
        filter.cells[k][job] = {rounded_down(shop.time(k, job)),
                                total > 0 ? static_cast<float>(shop.time(k, job) / total) : 0};
    }
    for (int r = 0; r < shop.jobs; ++r)
      filter.position_factor[r] = rounded_down(shop.tables[shop.position_factor][r]);
    // The learning factor errs low by up to twice the power's error and 4u; the memory is off by
    // 5u, the time by 2u, and the four operations on them by 5u.
    if constexpr (std::is_same_v<Times, ForgettingTimes>)
      filter.times = {static_cast<float>(-shop.forgetting_rate * kLog2E),
                      2 * filter.power_error + 16 * kRoundoff,
                      rounded_up(0x1p-45 * horizon + 1e-30)};
    return filter;
  }

  __device__ float least(Rank tile) const {
    Machine before[kMostMachines];
    const unsigned tail = tiles.follow(tile, [&](int position, int job, unsigned left) {
      Clock clock{};
#pragma unroll 1
      for (int k = 0; k < machines; ++k) {
        Machine machine = position == 0 ? Times::starting_at(clock) : before[k];
        float share = 0;
        if (work_matters(position)) {
#pragma unroll 1
          for (unsigned rest = left; rest != 0; rest &= rest - 1)
            share += cells[k][OrderTiles::first_job(rest)].share;
        }
        times.template run<false>(machine, clock, cells[k][job].time, learning(position, share));
        before[k] = machine;
      }
    });
    int order[kTailJobs];
    unsigned rest = tail;
#pragma unroll
    for (int i = 0; i < kTailJobs; ++i, rest &= rest - 1) order[i] = OrderTiles::first_job(rest);
    return each_leader<0>(before, order);
  }

 private:
  using Clock = Times::Clock;
  using Machine = Times::Machine;
  static constexpr int kTailJobs = OrderTiles::kTailJobs;
  static constexpr int kUnrolled = Times::kUnrolledJobs;
  static constexpr int kLeaders = kTailJobs - kUnrolled;
  static constexpr unsigned kAll = (1U << kUnrolled) - 1;

  WRIGHT_HD static constexpr int size_of(unsigned set) {
    return set == 0 ? 0 : 1 + size_of(set & (set - 1));
  }
  WRIGHT_HD static constexpr int nodes_below(int left) {
    return left == 0 ? 0 : left * (1 + nodes_below(left - 1));
  }

  __device__ bool work_matters(int position) const {
    return work_exponent != 0 && position_factor[position] > threshold;
  }

  // Errs low.
  __device__ float learning(int position, float share_left) const {
    if (!work_matters(position)) return fmaxf(position_factor[position], threshold);
    return learning_by_work(position, share_left);
  }

  __device__ float learning_by_work(int position, float share_left) const {
    const float power = fast_power(share_left, work_exponent) - power_error;
    return fmaxf(__fmul_rd(position_factor[position], power), threshold);
  }

  // Rotates each of the jobs from place kPlace on into that place.
  template <int kPlace>
  __device__ __forceinline__ float each_leader(const Machine* before,
                                               int (&order)[kTailJobs]) const {
    if constexpr (kPlace == kLeaders) {
      return after_leaders(before, order);
    } else {
      float best = INFINITY;
#pragma unroll 1
      for (int turn = kPlace; turn < kTailJobs; ++turn) {
        best = fminf(best, each_leader<kPlace + 1>(before, order));
        const int leader = order[kPlace];
#pragma unroll
        for (int i = kPlace; i + 1 < kTailJobs; ++i) order[i] = order[i + 1];
        order[kTailJobs - 1] = leader;
      }
      return best;
    }
  }

  // When each node's job leaves the machine that was run last.
  struct Clocks {
    Clock leaders[kLeaders];
    Clock tree[nodes_below(kUnrolled)];
  };

  __device__ __forceinline__ float after_leaders(const Machine* before,
                                                 const int (&order)[kTailJobs]) const {
    Clocks clocks;
    run_machine<true>(0, before[0], order, clocks);
#pragma unroll 1
    for (int k = 1; k < machines; ++k) run_machine<false>(k, before[k], order, clocks);
    return best_leaf<kUnrolled>(clocks.tree);
  }

  template <bool kFirstMachine>
  __device__ __forceinline__ void run_machine(int k, Machine machine, const int (&order)[kTailJobs],
                                              Clocks& clocks) const {
    Cell tail[kTailJobs];
#pragma unroll
    for (int i = 0; i < kTailJobs; ++i) tail[i] = cells[k][order[i]];
    const int first = jobs - kTailJobs;
    float of_leader[kLeaders];
    float of_set[kAll + 1];  // by the unrolled jobs that are left
    if (work_matters(first)) {
      float share[kAll + 1] = {0};
#pragma unroll
      for (int job = 0; job < kUnrolled; ++job) {
#pragma unroll
        for (unsigned others = 0; others < 1U << job; ++others)
          share[others | 1U << job] = share[others] + tail[kLeaders + job].share;
      }
#pragma unroll
      for (unsigned set = 1; set <= kAll; ++set)
        of_set[set] = learning_by_work(jobs - __popc(set), share[set]);
#pragma unroll
      for (int i = kLeaders - 1; i >= 0; --i)
        of_leader[i] = learning_by_work(first + i, share[kAll] += tail[i].share);
    } else {
#pragma unroll
      for (unsigned set = 1; set <= kAll; ++set)
        of_set[set] = fmaxf(position_factor[jobs - __popc(set)], threshold);
#pragma unroll
      for (int i = 0; i < kLeaders; ++i)
        of_leader[i] = fmaxf(position_factor[first + i], threshold);
    }
#pragma unroll
    for (int i = 0; i < kLeaders; ++i)
      times.template run<kFirstMachine>(machine, clocks.leaders[i], tail[i].time, of_leader[i]);
    run_tree<kFirstMachine, kAll, 0>(machine, tail + kLeaders, of_set, clocks.tree);
  }

  // The children from job kJob on of the node that has kLeft left. Nodes are in depth-first order.
  template <bool kFirstMachine, unsigned kLeft, int kJob>
  __device__ __forceinline__ void run_tree(const Machine& machine, const Cell* tail,
                                           const float* learning_of, Clock* clocks) const {
    if constexpr ((kLeft >> kJob & 1) != 0) {
      Machine after = machine;
      times.template run<kFirstMachine>(after, clocks[0], tail[kJob].time, learning_of[kLeft]);
      run_tree<kFirstMachine, kLeft ^ (1U << kJob), 0>(after, tail, learning_of, clocks + 1);
      constexpr int kSubtree = 1 + nodes_below(size_of(kLeft) - 1);
      clocks += kSubtree;
    }
    if constexpr (kLeft >> (kJob + 1) != 0)
      run_tree<kFirstMachine, kLeft, kJob + 1>(machine, tail, learning_of, clocks);
  }

  template <int kLeft>
  __device__ __forceinline__ static float best_leaf(const Clock* clocks) {
    if constexpr (kLeft == 1) {
      return Times::earliest(clocks[0]);
    } else {
      constexpr int kSubtree = 1 + nodes_below(kLeft - 1);
      float best = best_leaf<kLeft - 1>(clocks + 1);
#pragma unroll
      for (int child = 1; child < kLeft; ++child)
        best = fminf(best, best_leaf<kLeft - 1>(clocks + child * kSubtree + 1));
      return best;
    }
  }
};

}  // namespace wright::kernels::cuda
