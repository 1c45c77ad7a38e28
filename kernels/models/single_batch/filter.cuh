// Scores all compositions of the last eight parts in single precision, unrolled in registers.
//
// Why the result never exceeds a true objective. A unit time depends only on whole numbers: the
// parts done, the last batch's size, and X, Y and the parts lost at the setup before it. Those are
// exact here, because a floor that single precision cannot decide is taken from the model. So
// errors do not add up along a schedule: each unit time is within `time_error` of its value, cost
// and elapsed time are positive sums of them, and `margin` covers that and their rounding.
#pragma once

#include "kernels/cuda/single_precision.cuh"
#include "kernels/models/single_batch/single_batch.hpp"

namespace wright::kernels::cuda {

template <bool kHasDueDate>
struct CompositionFilter {
  static constexpr int kTailParts = 8;
  static constexpr Rank kTileRanks = Rank{1} << (kTailParts - 1);
  static constexpr int kMostParts = SingleBatch::kEnumerationDepth;

  struct Floors {
    float per_setup;  // X
    float to_forget;  // Y
  };

  // With so many parts left.
  struct alignas(16) Stage {
    float rested_time;  // if nothing is forgotten
    Floors rested;
    float parts_done;
    float time_offset;  // the unit time is this plus the first one times 2^exponent
  };

  struct Prefix {
    float cost;
    float elapsed;
  };

  struct Setup {
    Floors floors;
    float parts_lost;
    float exponent_per_log_size;
  };

  SingleBatch exact;
  Stage stages[kMostParts + 1];
  float log_size[kMostParts + 1];  // to base 2
  Floors fastest, slowest;
  float first_time, min_time, max_time, setup_time, forgetting_time, slope_scale, latest_end;
  float error_at_zero, error_per_exponent;
  float margin;

  // Single precision must hold the whole numbers exactly.
  static bool suits(const SingleBatch& model) {
    const double fastest_time = model.unit_time_after(model.parts, 0);
    return model.parts >= kTailParts && model.parts_to_forget(fastest_time) < 0x1p22 &&
           model.parts * model.parts_per_setup(fastest_time) < 0x1p22;
  }

  static CompositionFilter of(const SingleBatch& model) {
    const auto floors_at = [&](double time) {
      return Floors{static_cast<float>(model.parts_per_setup(time)),
                    static_cast<float>(model.parts_to_forget(time))};
    };
    CompositionFilter filter{};
    for (int left = 0; left <= model.parts; ++left) {
      const int done = model.parts - left;
      const double rested = done == 0 ? model.first_unit_time : model.unit_time_after(done, 0);
      filter.stages[left] = {
          static_cast<float>(rested), floors_at(rested), static_cast<float>(done),
          static_cast<float>(model.first_unit_time * (model.tables[model.learning][done] - 1))};
      filter.log_size[left] = left == 0 ? 0 : static_cast<float>(std::log2(left));
    }
    filter.fastest = floors_at(model.min_unit_time);
    filter.slowest = floors_at(model.max_unit_time);
    filter.first_time = static_cast<float>(model.first_unit_time);
    filter.min_time = static_cast<float>(model.min_unit_time);
    filter.max_time = static_cast<float>(model.max_unit_time);
    filter.setup_time = static_cast<float>(model.setup_time);
    filter.forgetting_time = static_cast<float>(model.total_forgetting_time);
    filter.slope_scale = static_cast<float>(model.slope_scale);
    // log(1 + lost / Y) is off by 12u max(1, itself), and the other factors of the exponent x by
    // 12u together. So x is off by 12u (scale log(parts) + 2x), and 2^x by ln 2 of that and 4u.
    // The offset, the product and the clamp add 4u of the first time times 2^x.
    const double at_zero = (8.4 * model.slope_scale * std::log2(model.parts) + 8) * kRoundoff;
    const double per_exponent = 17 * kRoundoff;
    filter.error_at_zero = static_cast<float>(at_zero * model.first_unit_time);
    filter.error_per_exponent = static_cast<float>(per_exponent * model.first_unit_time);
    // The unit time is at least the first one times 2^x times the least learning factor, and a
    // larger x than this is clamped.
    const double largest_exponent = std::log2(model.max_unit_time / model.first_unit_time + 2);
    const double margin =
        (at_zero + per_exponent * largest_exponent) / model.tables[model.learning][model.parts] +
        4 * kMostParts * kRoundoff;
    filter.margin = rounded_up(margin);
    filter.latest_end = rounded_up(model.latest_end * (1 + 2 * margin));
    return filter;
  }

  // A rank's bits, from the highest, say for each part whether its batch goes on after it.
  __device__ float least(Rank tile) const {
    const int parts = exact.parts;
    Prefix prefix{0, 0};
    float time = first_time;
    Setup setup = setup_after(stages[parts].rested, 0);
    int left = parts;
    std::uint64_t ends = __brevll(~tile << (63 - (parts - kTailParts)) << 1);
#pragma unroll 1
    for (; ends != 0; ends &= ends - 1) {
      const int left_after = parts - 1 - lowest_bit(ends);
      const int size = left - left_after;
      left = left_after;
      prefix = with_batch(prefix, time, static_cast<float>(size), left);
      const Pace pace = pace_after(setup, size, left);
      time = pace.time;
      setup = setup_after(floors_of(pace, setup, size, left), setup.parts_lost);
    }
    return below<kTailParts>(prefix, time, setup, left - kTailParts) * (1 - margin);
  }

 private:
  struct Pace {
    float time;
    float unclamped;
    float time_error;
  };

  __device__ Setup setup_after(Floors floors, float lost_before) const {
    const float lost = lost_before + floors.per_setup;
    const float ratio = __fdividef(fast_log2(1 + __fdividef(lost, floors.to_forget)),
                                   fast_log2(1 + floors.per_setup));
    return {floors, lost, floors.per_setup == 0 ? 0 : slope_scale * ratio};
  }

  __device__ Pace pace_after(const Setup& setup, int size, int left) const {
    const float exponent = setup.exponent_per_log_size * log_size[size];
    const float power = fast_exp2(exponent);
    const float unclamped = fmaf(first_time, power, stages[left].time_offset);
    return {fminf(fmaxf(unclamped, min_time), max_time), unclamped,
            power * fmaf(exponent, error_per_exponent, error_at_zero)};
  }

  __device__ Floors floors_of(const Pace& pace, const Setup& setup, int size, int left) const {
    const float rate = __fdividef(1, pace.time);
    const float doubt = fmaf(pace.time_error, rate, 8 * kRoundoff) * 1.01F * rate;
    const Floors low{floorf(setup_time * (rate - doubt)), floorf(forgetting_time * (rate - doubt))};
    if (setup_time * (rate + doubt) < low.per_setup + 1 &&
        forgetting_time * (rate + doubt) < low.to_forget + 1)
      return low;
    return exact_floors(pace.unclamped, pace.time_error, setup, size, left);
  }

  // Tables have the unit times that round numbers put exactly on a floor.
  __device__ __noinline__ Floors exact_floors(float unclamped, float error, Setup setup, int size,
                                              int left) const {
    if (size == 1 || setup.floors.per_setup == 0 || slope_scale == 0) return stages[left].rested;
    if (unclamped + 2 * error < min_time) return fastest;
    if (unclamped - 2 * error > max_time) return slowest;
    const double time = exact.unit_time_after_batch(
        exact.fork_at(setup.floors.per_setup, setup.floors.to_forget, setup.parts_lost), size,
        exact.parts - left);
    return {static_cast<float>(exact.parts_per_setup(time)),
            static_cast<float>(exact.parts_to_forget(time))};
  }

  __device__ Prefix with_batch(const Prefix& prefix, float time, float size, int left) const {
    const float duration = left == 0 ? time * size : fmaf(time, size, setup_time);
    return {fmaf(duration, stages[left].parts_done, prefix.cost), prefix.elapsed + duration};
  }

  // The next batch also has `extra` parts from before the tail. It leaves kAfter parts, or fewer.
  template <int kLeft, int kAfter = kLeft - 1>
  __device__ __forceinline__ float below(const Prefix& prefix, float time, const Setup& setup,
                                         int extra = 0) const {
    const int size = extra + kLeft - kAfter;
    const Prefix child = with_batch(prefix, time, static_cast<float>(size), kAfter);
    if constexpr (kAfter == 0) {
      return !kHasDueDate || child.elapsed <= latest_end ? child.cost : INFINITY;
    } else {
      float next_time = stages[kAfter].rested_time;
      Floors floors = stages[kAfter].rested;
      if constexpr (kLeft == kTailParts || kLeft - kAfter > 1) {
        const Pace pace = pace_after(setup, size, kAfter);
        next_time = pace.time;
        // With two parts left, only a batch of one can be followed by another.
        if constexpr (kAfter > 2) floors = floors_of(pace, setup, size, kAfter);
      }
      const float best = below<kAfter>(child, next_time, setup_after(floors, setup.parts_lost));
      return fminf(best, below<kLeft, kAfter - 1>(prefix, time, setup, extra));
    }
  }
};

}  // namespace wright::kernels::cuda
