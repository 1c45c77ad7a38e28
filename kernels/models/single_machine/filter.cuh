// Scores all orders of the last five jobs in single precision, the last four unrolled in registers.
//
// Why the result never exceeds a true objective. The cost rises with the jobs' ends and those with
// the paces, so low paces and sums rounded down give a low cost. A pace falls with the work done,
// which may itself count actual times; both are therefore kept as intervals.
#pragma once

#include "kernels/cuda/order_tiles.cuh"
#include "kernels/cuda/single_precision.cuh"
#include "kernels/models/single_machine/single_machine.hpp"

namespace wright::kernels::cuda {

template <bool kCountsActualWork>
struct SequenceFilter {
  static constexpr Rank kTileRanks = OrderTiles::kRanks;

  struct Interval {
    float low, high;
  };

  // Its charge is `weight * end - due_date`; one of the two is always neutral.
  struct alignas(16) Job {
    Interval time;
    float weight;
    float due_date;
  };

  struct alignas(16) Position {
    Interval factor;
    Interval weight;
  };

  OrderTiles tiles;
  Job job_table[kMostEnumeratedJobs];
  Position positions[kMostEnumeratedJobs];
  Interval threshold;
  float work_scale, work_exponent, power_error;
  float charge_floor;  // 0 for a sum, and minus infinity for a maximum
  int jobs;

  // 1 / P must stay well inside single precision.
  static bool suits(const SingleMachine& model) {
    return model.jobs >= OrderTiles::kTailJobs && model.work_scale > -1e20;
  }

  static SequenceFilter of(const SingleMachine& model) {
    const auto around = [](double x) { return Interval{rounded_down(x), rounded_up(x)}; };
    SequenceFilter filter{};
    filter.tiles = OrderTiles(model.jobs);
    filter.jobs = model.jobs;
    for (int i = 0; i < model.jobs; ++i) {
      const SingleMachine::Job& job = model.tables[model.job_table][i];
      const SingleMachine::Position& position = model.tables[model.positions][i];
      filter.job_table[i] = {around(job.time), rounded_down(job.weight), rounded_up(job.due_date)};
      filter.positions[i] = {around(position.factor), around(position.weight)};
    }
    filter.threshold = around(model.threshold);
    filter.work_scale = static_cast<float>(model.work_scale);
    // An exponent that single precision loses changes no power by as much as its error.
    filter.work_exponent = static_cast<float>(model.work_exponent);
    // The base is off by 2u max(1, itself), which the power multiplies by its exponent.
    filter.power_error =
        model.work_exponent == 0 ? 0 : rounded_up((5 * fabs(model.work_exponent) + 9) * kRoundoff);
    filter.charge_floor = model.charge == Charge::kMaxLateness ? -INFINITY : 0;
    return filter;
  }

  __device__ float least(Rank tile) const {
    State state{0, charge_floor, {0, 0}, pace_at(0, {0, 0})};
    const unsigned tail = tiles.follow(tile, [&](int position, int job, unsigned /*left*/) {
      state = after(state, job_table[job], position);
    });
    float best = INFINITY;
#pragma unroll 1
    for (unsigned untried = tail; untried != 0; untried &= untried - 1) {
      const int leader = OrderTiles::first_job(untried);
      Job last[kUnrolled];
      unsigned rest = tail ^ 1U << leader;
#pragma unroll
      for (int i = 0; i < kUnrolled; ++i, rest &= rest - 1)
        last[i] = job_table[OrderTiles::first_job(rest)];
      best = fminf(best, below<(1U << kUnrolled) - 1, kUnrolled>(
                             after(state, job_table[leader], jobs - kUnrolled - 1), last));
    }
    return best;
  }

 private:
  static constexpr int kUnrolled = OrderTiles::kTailJobs - 1;

  struct State {
    float clock;
    float cost;
    Interval work;
    Interval pace;
  };

  // The tiny base keeps the logarithm finite, for an exponent of 0.
  __device__ float power(float work) const {
    return fast_power(fmaxf(fmaf(work_scale, work, 1), 1e-30F), work_exponent);
  }

  __device__ Interval pace_at(int position, Interval work) const {
    const Interval factor = positions[position].factor;
    return {fmaxf(__fmul_rd(factor.low, power(work.high) - power_error), threshold.low),
            fmaxf(__fmul_ru(factor.high, power(work.low) + power_error), threshold.high)};
  }

  __device__ float cost_after(float cost, const Job& job, float end) const {
    const float charge = __fmaf_rd(job.weight, end, -job.due_date);
    return charge_floor < 0 ? fmaxf(cost, charge) : __fadd_rd(cost, fmaxf(charge, 0));
  }

  __device__ State after(const State& state, const Job& job, int position) const {
    const float end = __fmaf_rd(job.time.low, state.pace.low, state.clock);
    const Interval counted = kCountsActualWork ? Interval{__fmul_rd(job.time.low, state.pace.low),
                                                          __fmul_ru(job.time.high, state.pace.high)}
                                               : job.time;
    const Interval weight = positions[position].weight;
    const Interval work{__fmaf_rd(weight.low, counted.low, state.work.low),
                        __fmaf_ru(weight.high, counted.high, state.work.high)};
    return {end, cost_after(state.cost, job, end), work, pace_at(position + 1, work)};
  }

  // The least cost below the children from job kJob on.
  template <unsigned kLeft, int kCount, int kJob = 0>
  __device__ __forceinline__ float below(const State& state, const Job* last) const {
    constexpr unsigned kRest = kLeft ^ (1U << kJob);
    if constexpr ((kLeft >> kJob & 1) == 0) {
      return below<kLeft, kCount, kJob + 1>(state, last);
    } else if constexpr (kRest == 0) {
      return cost_after(state.cost, last[kJob],
                        __fmaf_rd(last[kJob].time.low, state.pace.low, state.clock));
    } else {
      const float best = below<kRest, kCount - 1>(after(state, last[kJob], jobs - kCount), last);
      if constexpr (kLeft >> (kJob + 1) == 0)
        return best;
      else
        return fminf(best, below<kLeft, kCount, kJob + 1>(state, last));
    }
  }
};

}  // namespace wright::kernels::cuda
