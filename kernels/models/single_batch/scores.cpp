// Scores all compositions of the last parts for a vector of prefixes, in double precision. The
// operations are the model's own, in their order, so the scores have the model's bits.
#include "kernels/models/single_batch/screen.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/single_batch/scores.cpp"
#include <hwy/foreach_target.h>

#include "kernels/simd/math-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace wright::kernels::HWY_NAMESPACE {
namespace {

// exp and log are long chains of dependent operations. Each step is therefore a loop over all the
// prefixes, whose turns overlap.
template <bool kHasDueDate>
class ExactCompositionWalk {
  using State = SingleBatch::State;
  static constexpr std::size_t kMostVectors = kScreenWidth / kLanes;

 public:
  HWY_INLINE ExactCompositionWalk(const SingleBatch& model, std::span<const State> states,
                                  ScoreBuffer& buffer)
      : model_(model),
        states_(states),
        vectors_((states.size() + kLanes - 1) / kLanes),
        buffer_(buffer) {
    for (int left = 1; left <= kMostScreenedParts && left <= model.parts; ++left) {
      const int done = model.parts - left;
      const double time = model.unit_time_after(done, 0);
      const double per_setup = model.parts_per_setup(time);
      stages_[left] = {1.0 * done, model.tables[model.learning][done], time,
                       per_setup,  model.parts_to_forget(time),        model.slope(per_setup)};
      log_size_[left] = model.tables[model.log_size][left];
    }
    stages_[0].done = model.parts;
  }

  HWY_INLINE void score() const {
    Prefixes top;
    Vec lost[kMostVectors];
    for (std::size_t i = 0; i < vectors_; ++i) {
      const auto lanes = states_.subspan(i * kLanes);
      top[i] = {across(lanes, [](const State& s) { return s.cost; }),
                across(lanes, [](const State& s) { return s.elapsed; }),
                across(lanes, [](const State& s) { return s.unit_time; })};
      lost[i] = across(lanes, [](const State& s) { return s.parts_lost; });
    }
    descend(model_.choices(states_[0]), top, lost, false);
  }

 private:
  struct Prefix {
    Vec cost, elapsed;
    Vec time;  // of a part of the next batch
  };
  using Prefixes = Prefix[kMostVectors];

  // With so many parts left. After a batch of one the worker is rested, and all lanes agree.
  struct Stage {
    double done, learning;
    double rested_time, per_setup, to_forget, slope;
  };

  HWY_INLINE Prefix extend(const Prefix& prefix, Vec duration, int left_after,
                           Vec next_time) const {
    return {prefix.cost + duration * all(stages_[left_after].done),
            kHasDueDate ? prefix.elapsed + duration : all(0), next_time};
  }

  HWY_INLINE Prefix add_batch(const Prefix& prefix, int size, int left_after, Vec next_time) const {
    return extend(prefix, prefix.time * all(size) + all(model_.setup_time), left_after, next_time);
  }

  HWY_INLINE Vec finish(const Prefix& prefix, int size) const {
    const Prefix whole = extend(prefix, prefix.time * all(size), 0, all(0));
    return kHasDueDate ? if_less(all(model_.latest_end), whole.elapsed, all(kInfinity), whole.cost)
                       : whole.cost;
  }

  // `score(i)` gives the i-th vector of them.
  template <class Score>
  HWY_INLINE void keep(Score score) const {
    double* out = buffer_.end();
    for (std::size_t i = 0; i < vectors_; ++i) store(score(i), out + i * kLanes);
    buffer_.keep(states_.size());
  }

  // Time only passes, so such prefixes have no feasible completion.
  HWY_INLINE bool are_all_late(const Prefixes& prefixes) const {
    for (std::size_t i = 0; i < vectors_; ++i) {
      const Vec& elapsed = prefixes[i].elapsed;
      const Native earliest = hn::Min(elapsed.a, hn::Min(elapsed.b, elapsed.c));
      if (!hn::AllTrue(Doubles(), splat(model_.latest_end) < earliest)) return false;
    }
    return true;
  }

  HWY_INLINE Native slope_at(Native per_setup) const {
    if (!hn::AllTrue(Doubles(), per_setup < splat(model_.tabled_slopes))) {
      const Native beyond = splat(model_.slope_scale) / native_log(splat(1) + per_setup);
      const auto is_tabled = per_setup < splat(model_.tabled_slopes);
      return hn::IfThenElse(is_tabled, tabled_slope(hn::IfThenElseZero(is_tabled, per_setup)),
                            beyond);
    }
    return tabled_slope(per_setup);
  }

  HWY_INLINE Native tabled_slope(Native per_setup) const {
    const hn::Rebind<std::int32_t, Doubles> places_tag;
    HWY_ALIGN std::int32_t places[kNativeLanes];
    HWY_ALIGN double slopes[kNativeLanes];
    hn::Store(hn::DemoteTo(places_tag, per_setup), places_tag, places);
    for (std::size_t i = 0; i < kNativeLanes; ++i)
      slopes[i] = model_.tables[model_.forgetting_slope][places[i]];
    return hn::Load(Doubles(), slopes);
  }

  HWY_INLINE static Vec parts_in(double span, Vec time) {
    return vector_floor(all(span) / time + all(SingleBatch::kFloorSlack));
  }

  HWY_INLINE void descend(int left, const Prefixes& prefixes, const Vec* lost,
                          bool is_rested) const {
    if (kHasDueDate && left > 2 && are_all_late(prefixes))
      return buffer_.count_infeasible(states_.size() << (left - 1));
    keep([&](std::size_t i) HWY_ATTR { return finish(prefixes[i], left); });
    if (left == 2)
      keep([&](std::size_t i) HWY_ATTR {
        return finish(add_batch(prefixes[i], 1, 1, all(stages_[1].rested_time)), 1);
      });
    if (left > 2) split(left, prefixes, lost, is_rested);
  }

  // Every next batch that leaves some parts.
  HWY_NOINLINE void split(int left, const Prefixes& prefixes, const Vec* lost_before,
                          bool is_rested) const {
    const Stage& stage = stages_[left];
    Vec lost[kMostVectors], growth[kMostVectors], per_log_size[kMostVectors];
    Prefixes children;
    for (std::size_t i = 0; i < vectors_; ++i) {
      const Vec per_setup =
          is_rested ? all(stage.per_setup) : parts_in(model_.setup_time, prefixes[i].time);
      const Vec to_forget = is_rested ? all(stage.to_forget)
                                      : parts_in(model_.total_forgetting_time, prefixes[i].time);
      lost[i] = lost_before[i] + per_setup;
      growth[i] = all(1) + lost[i] / to_forget;
      per_log_size[i] =
          is_rested ? all(stage.slope)
                    : Vec{slope_at(per_setup.a), slope_at(per_setup.b), slope_at(per_setup.c)};
      children[i] = add_batch(prefixes[i], 1, left - 1, all(stages_[left - 1].rested_time));
    }
    for (std::size_t i = 0; i < vectors_; ++i)
      per_log_size[i] = per_log_size[i] * vector_log_above_one(growth[i]);
    descend(left - 1, children, lost, true);
    for (int size = 2; size < left; ++size) {
      for (std::size_t i = 0; i < vectors_; ++i) {
        const Vec forgetting = vector_exp_of_small(per_log_size[i] * all(log_size_[size])) - all(1);
        const Vec time =
            all(model_.first_unit_time) * (all(stages_[left - size].learning) + forgetting);
        children[i] =
            add_batch(prefixes[i], size, left - size,
                      lowest(highest(time, all(model_.min_unit_time)), all(model_.max_unit_time)));
      }
      descend(left - size, children, lost, false);
    }
  }

  const SingleBatch& model_;
  std::span<const State> states_;
  std::size_t vectors_;
  ScoreBuffer& buffer_;
  Stage stages_[kMostScreenedParts + 1] = {};
  double log_size_[kMostScreenedParts + 1] = {};
};

void score_each_vector(const SingleBatch& model, std::span<const SingleBatch::State> states,
                       ScoreBuffer& buffer) {
  if (model.latest_end < kInfinity)
    ExactCompositionWalk<true>(model, states, buffer).score();
  else
    ExactCompositionWalk<false>(model, states, buffer).score();
}

}  // namespace
}  // namespace wright::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wright::kernels {

HWY_EXPORT(score_each_vector);

void score_compositions(const SingleBatch& model, std::span<const SingleBatch::State> states,
                        ScoreBuffer& buffer) {
  HWY_DYNAMIC_DISPATCH(score_each_vector)(model, states, buffer);
}

}  // namespace wright::kernels
#endif
