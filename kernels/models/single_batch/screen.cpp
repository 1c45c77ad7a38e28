// Scores all compositions of the last parts for a vector of prefixes, in lockstep.
//
// Why the result never exceeds a true objective. A unit time goes into a floor only while three or
// more parts are left, and there it is computed with the model's own operations, bit for bit, so
// no floor can flip. With one or two parts left, exp and log are cut-off series of positive terms,
// which err low; cost and elapsed time rise with the unit time, so they err low too. What remains
// is rounding in under 200 operations on positive numbers, which kMargin covers.
#include "kernels/models/single_batch/screen.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/single_batch/screen.cpp"
#include <hwy/foreach_target.h>

#include "kernels/simd/math-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace wright::kernels::HWY_NAMESPACE {
namespace {

template <bool kHasDueDate>
class CompositionWalk {
 public:
  HWY_INLINE explicit CompositionWalk(const SingleBatch& model) : model_(model) {
    for (int left = 1; left < kMostScreenedParts && left < model.parts; ++left) {
      const double unit_time = model.unit_time_after(model.parts - left, 0);
      rested_[left] = {unit_time, model.parts_per_setup(unit_time),
                       model.parts_to_forget(unit_time),
                       model.slope(model.parts_per_setup(unit_time))};
    }
  }

  HWY_INLINE Vec least(std::span<const SingleBatch::State> states) const {
    using State = SingleBatch::State;
    const Prefix prefix{across(states, [](const State& s) { return s.cost; }),
                        across(states, [](const State& s) { return s.elapsed; })};
    const Vec unit_time = across(states, [](const State& s) { return s.unit_time; });
    const Vec lost = across(states, [](const State& s) { return s.parts_lost; });
    const int left = model_.choices(states[0]);
    const Vec best = left == 1   ? finish(prefix, unit_time, 1)
                     : left == 2 ? last_two(prefix, unit_time)
                                 : descend(left, prefix, pace_at(unit_time), lost);
    return best * all(1 - kMargin);
  }

 private:
  static constexpr double kMargin = 1e-13;

  struct Prefix {
    Vec cost;
    Vec elapsed;
  };

  // After a batch of one nothing is forgotten, so the pace is the same in every lane.
  struct RestedPace {
    double unit_time, per_setup, to_forget, slope;
  };

  struct Pace {
    Vec unit_time, per_setup, to_forget, slope;
  };

  HWY_INLINE Pace pace_at(Vec unit_time) const {
    const Vec slack = all(SingleBatch::kFloorSlack);
    const Vec per_setup = vector_floor(all(model_.setup_time) / unit_time + slack);
    const Vec to_forget = vector_floor(all(model_.total_forgetting_time) / unit_time + slack);
    // Neighbouring prefixes mostly agree, and one load is cheaper than a gather.
    if (is_uniform(per_setup))
      return {unit_time, per_setup, to_forget, all(model_.slope(first_lane(per_setup)))};
    double lanes[kLanes];
    store(per_setup, lanes);
    for (double& lane : lanes) lane = model_.slope(lane);
    return {unit_time, per_setup, to_forget, load(lanes)};
  }

  HWY_INLINE Pace rested_pace(int left) const {
    const RestedPace& pace = rested_[left];
    return {all(pace.unit_time), all(pace.per_setup), all(pace.to_forget), all(pace.slope)};
  }

  HWY_INLINE Vec unit_time_with(int left, Vec forgetting) const {
    const Vec learning = all(model_.tables[model_.learning][model_.parts - left]);
    const Vec unclamped = all(model_.first_unit_time) * (learning + forgetting);
    return lowest(highest(unclamped, all(model_.min_unit_time)), all(model_.max_unit_time));
  }

  HWY_INLINE Vec exact_unit_time(int left, Vec per_log_size, int size) const {
    const Vec exponent = per_log_size * all(model_.tables[model_.log_size][size]);
    return unit_time_with(left, vector_exp(exponent) - all(1));
  }

  HWY_INLINE Vec low_unit_time(int left, Vec per_log_size, int size) const {
    const Vec x = per_log_size * all(model_.tables[model_.log_size][size]);
    return unit_time_with(left, x * mul_add(x, mul_add(x, all(1.0 / 6), all(0.5)), all(1)));
  }

  HWY_INLINE Prefix extend(const Prefix& prefix, Vec duration, int left_after) const {
    return {mul_add(duration, all(model_.parts - left_after), prefix.cost),
            kHasDueDate ? prefix.elapsed + duration : prefix.elapsed};
  }

  HWY_INLINE Prefix add_batch(const Prefix& prefix, Vec unit_time, int size, int left_after) const {
    return extend(prefix, mul_add(unit_time, all(size), all(model_.setup_time)), left_after);
  }

  HWY_INLINE Vec finish(const Prefix& prefix, Vec unit_time, int size) const {
    const Prefix whole = extend(prefix, unit_time * all(size), 0);
    if constexpr (!kHasDueDate) return whole.cost;
    return if_less(all(model_.latest_end * (1 + kMargin)), whole.elapsed, all(kInfinity),
                   whole.cost);
  }

  HWY_INLINE Vec last_two(const Prefix& prefix, Vec unit_time) const {
    return lowest(finish(prefix, unit_time, 2),
                  finish(add_batch(prefix, unit_time, 1, 1), all(rested_[1].unit_time), 1));
  }

  template <int kLeft, int kSize>
  HWY_INLINE Vec tail_children(const Prefix& prefix, Vec unit_time, Vec lost,
                               Vec per_log_size) const {
    constexpr int kAfter = kLeft - kSize;
    if constexpr (kAfter == 0) {
      return finish(prefix, unit_time, kSize);
    } else {
      const Prefix child = add_batch(prefix, unit_time, kSize, kAfter);
      const Vec others = tail_children<kLeft, kSize + 1>(prefix, unit_time, lost, per_log_size);
      if constexpr (kAfter == 1) {
        return lowest(others, finish(child, low_unit_time(1, per_log_size, kSize), 1));
      } else if constexpr (kAfter == 2) {
        return lowest(others, last_two(child, kSize == 1 ? all(rested_[2].unit_time)
                                                         : low_unit_time(2, per_log_size, kSize)));
      } else {
        static_assert(kSize == 1, "a larger batch would need the exact logarithm");
        return lowest(others, tail<kAfter>(child, rested_pace(kAfter), lost));
      }
    }
  }

  template <int kLeft>
  HWY_INLINE Vec tail(const Prefix& prefix, const Pace& pace, Vec lost) const {
    lost = lost + pace.per_setup;
    const Vec u = lost / mul_add(pace.to_forget, all(2), lost);
    const Vec log_ratio = u * mul_add(u * u, all(2.0 / 3), all(2));
    return tail_children<kLeft, 1>(prefix, pace.unit_time, lost, pace.slope * log_ratio);
  }

  // For three or more parts left.
  HWY_INLINE Vec descend(int left, const Prefix& prefix, const Pace& pace, const Vec& lost) const {
    if (left == 3) return tail<3>(prefix, pace, lost);
    if (left == 4) return tail<4>(prefix, pace, lost);
    return walk(left, prefix, pace, lost);
  }

  HWY_NOINLINE Vec walk(int left, const Prefix& prefix, const Pace& pace,
                        const Vec& lost_before) const {
    const Vec& unit_time = pace.unit_time;
    const Vec lost = lost_before + pace.per_setup;
    const Vec per_log_size = pace.slope * vector_log(all(1) + lost / pace.to_forget);
    Vec best = lowest(finish(prefix, unit_time, left),
                      finish(add_batch(prefix, unit_time, left - 1, 1),
                             low_unit_time(1, per_log_size, left - 1), 1));
    best = lowest(best, last_two(add_batch(prefix, unit_time, left - 2, 2),
                                 low_unit_time(2, per_log_size, left - 2)));
    const Prefix after_one = add_batch(prefix, unit_time, 1, left - 1);
    best = lowest(best, descend(left - 1, after_one, rested_pace(left - 1), lost));
    for (int size = 2; size < left - 2; ++size) {
      const int after = left - size;
      const Prefix child = add_batch(prefix, unit_time, size, after);
      const Pace next = pace_at(exact_unit_time(after, per_log_size, size));
      best = lowest(best, descend(after, child, next, lost));
    }
    return best;
  }

  const SingleBatch& model_;
  RestedPace rested_[kMostScreenedParts] = {};
};

template <bool kHasDueDate>
void screen_with(const SingleBatch& model, std::span<const SingleBatch::State> states,
                 double* out) {
  const CompositionWalk<kHasDueDate> walk(model);
  for (std::size_t i = 0; i < states.size(); i += kLanes)
    store(walk.least(states.subspan(i)), out + i);
}

void screen_compositions(const SingleBatch& model, std::span<const SingleBatch::State> states,
                         double* out) {
  (model.latest_end < kInfinity ? screen_with<true> : screen_with<false>)(model, states, out);
}

}  // namespace
}  // namespace wright::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wright::kernels {

HWY_EXPORT(screen_compositions);

Screen<SingleBatch> single_batch_screen() {
  return {
      .max_ranks = bit(kMostScreenedParts - 1),
      .shape = [](const SingleBatch::State& s) -> std::uint64_t { return s.parts_done; },
      .least = [](const SingleBatch& model, std::span<const SingleBatch::State> states,
                  double* out) { HWY_DYNAMIC_DISPATCH(screen_compositions)(model, states, out); }};
}

}  // namespace wright::kernels
#endif
