// Scores all compositions of the last parts for a vector of prefixes, in lockstep.
//
// Why the result never exceeds a true objective, in single precision. Cost and elapsed time rise
// with every unit time, and a unit time rises with the parts lost and falls with X and Y. So a
// floor is never decided here: each unit time is an interval, each floor is taken at both its ends,
// and the next interval follows from the ends that make it widest. Nearly always the two floors
// agree. exp and log are cut-off series of positive terms, which err low. With u = 2^-24, kSlack
// covers the rounding in one unit time or exponent, and kMargin that of the sums of positive terms
// too.
#include "kernels/models/single_batch/screen.hpp"

#include <algorithm>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/single_batch/screen.cpp"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace wright::kernels::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, 16>;
using Floats = hn::Vec<Tag>;
constexpr int kLanes = hn::MaxLanes(Tag{});

HWY_INLINE Floats all(float value) { return hn::Set(Tag{}, value); }

template <bool kHasDueDate>
class CompositionWalk {
 public:
  HWY_INLINE explicit CompositionWalk(const SingleBatch& model)
      : model_(model),
        first_time_(narrow(model.first_unit_time)),
        min_time_(narrow(model.min_unit_time)),
        max_time_(narrow(model.max_unit_time)),
        setup_time_(narrow(model.setup_time)),
        latest_end_(narrow(model.latest_end * (1 + kMargin))),
        slope_scale_(narrow(model.slope_scale * (1 - kSlack))),
        setup_{narrow(model.setup_time * (1 - kSlack)), narrow(model.setup_time * (1 + kSlack))},
        forgetting_{narrow(model.total_forgetting_time * (1 - kSlack)),
                    narrow(model.total_forgetting_time * (1 + kSlack))} {
    for (int left = 0; left <= kMostScreenedParts && left <= model.parts; ++left) {
      const int done = model.parts - left;
      const double rested = model.unit_time_after(done, 0);
      const double per_setup = model.parts_per_setup(rested);
      stages_[left] = {narrow(done),
                       narrow(model.first_unit_time * model.tables[model.learning][done]),
                       narrow(rested),
                       narrow(per_setup),
                       narrow(model.parts_to_forget(rested)),
                       narrow(model.slope(per_setup) * (1 - kSlack))};
      log_size_[left] = left == 0 ? 0 : narrow(model.tables[model.log_size][left]);
    }
    for (int x = 0; x < kLanes; ++x) slopes_[x] = narrow(model.slope(x) * (1 - kSlack));
  }

  HWY_INLINE Floats least(std::span<const SingleBatch::State> states) const {
    using State = SingleBatch::State;
    // The last state fills the spare lanes.
    const auto across = [&](const auto& read) HWY_ATTR {
      HWY_ALIGN float lanes[kLanes];
      for (std::size_t i = 0; i < kLanes; ++i)
        lanes[i] = narrow(read(states[lesser(i, states.size() - 1)]));
      return hn::Load(Tag{}, lanes);
    };
    const Prefix prefix{across([](const State& s) { return s.cost; }),
                        across([](const State& s) { return s.elapsed; })};
    const Floats time = across([](const State& s) { return s.unit_time; });
    const Floats lost = across([](const State& s) { return s.parts_lost; });
    const int left = model_.choices(states[0]);
    const Floats best = left == 1 ? finish(prefix, time, 1)
                        : left == 2
                            ? last_two(prefix, time)
                            : descend_from(left, prefix, pace_at(time, time), {lost, all(1)});
    return best * all(1 - kMargin);
  }

 private:
  static constexpr float kSlack = 0x1p-16F;  // 256 u
  static constexpr float kMargin = 2 * kSlack;
  static constexpr float kBoundless = 1e6F;

  struct Prefix {
    Floats cost;
    Floats elapsed;
  };

  struct Range {
    float low, high;
  };

  // With so many parts left. After a batch of one nothing is forgotten, and all lanes agree.
  struct Stage {
    float done, learnt_time;
    float rested_time, per_setup, to_forget, slope;
  };

  // Each of the first four is at the end of its range that gives the least cost.
  struct Pace {
    Floats time, per_setup, to_forget, slope;
    Floats most_per_setup, least_to_forget;
  };

  struct Loss {
    Floats parts;  // at least
    Floats doubt;  // and at most this many times as many
  };

  static float narrow(double value) { return static_cast<float>(value); }

  HWY_INLINE Pace pace_at(Floats low, Floats high) const {
    const Tag d;
    const Floats fastest = all(1) / low;
    const Floats slowest = all(1) / high;
    const Floats fewest = hn::Floor(all(setup_.low) * slowest);
    const Floats most = hn::Floor(all(setup_.high) * fastest);
    const Floats slope =
        hn::AllTrue(d, most < all(kLanes))
            ? hn::TableLookupLanes(
                  hn::Load(d, slopes_),
                  hn::IndicesFromVec(d, hn::ConvertTo(hn::RebindToSigned<Tag>{}, most)))
            : all(slope_scale_) / hn::Log(d, all(1) + most);
    return {low,
            fewest,
            hn::Floor(all(forgetting_.high) * fastest),
            hn::IfThenElseZero(fewest > all(0), slope),
            most,
            hn::Max(hn::Floor(all(forgetting_.low) * slowest), all(1))};
  }

  HWY_INLINE Pace rested_pace(int left) const {
    const Stage& at = stages_[left];
    return {all(at.rested_time), all(at.per_setup), all(at.to_forget),
            all(at.slope),       all(at.per_setup), all(at.to_forget)};
  }

  HWY_INLINE Floats time_with(int left, Floats forgetting) const {
    const Floats unclamped =
        hn::MulAdd(all(first_time_), forgetting, all(stages_[left].learnt_time));
    return hn::Min(hn::Max(unclamped, all(min_time_)), all(max_time_));
  }

  // Where no floor follows.
  HWY_INLINE Floats low_time(int left, Floats per_log_size, int size) const {
    const Floats x = per_log_size * all(log_size_[size]);
    return time_with(left, x * hn::MulAdd(x, hn::MulAdd(x, all(1.0F / 6), all(0.5F)), all(1)));
  }

  // e^x - 1, from an eighth of x. It is low by under x^6 e^x / 1e7, as x is at most 6.3.
  HWY_INLINE static Floats forgetting_at(Floats eighth) {
    Floats sum = hn::MulAdd(eighth, all(1.0F / 120), all(1.0F / 24));
    for (const float factor : {1.0F / 6, 0.5F, 1.0F}) sum = hn::MulAdd(eighth, sum, all(factor));
    Floats excess = sum * eighth;
    for (int square = 0; square < 3; ++square) excess = excess * (excess + all(2));
    return excess;
  }

  HWY_INLINE Prefix extend(const Prefix& prefix, Floats duration, int left_after) const {
    return {hn::MulAdd(duration, all(stages_[left_after].done), prefix.cost),
            kHasDueDate ? prefix.elapsed + duration : prefix.elapsed};
  }

  HWY_INLINE Prefix add_batch(const Prefix& prefix, Floats time, int size, int left_after) const {
    return extend(prefix, hn::MulAdd(time, all(narrow(size)), all(setup_time_)), left_after);
  }

  HWY_INLINE Floats finish(const Prefix& prefix, Floats time, int size) const {
    const Prefix whole = extend(prefix, time * all(narrow(size)), 0);
    if constexpr (!kHasDueDate) return whole.cost;
    return hn::IfThenElse(all(latest_end_) < whole.elapsed, all(INFINITY), whole.cost);
  }

  HWY_INLINE Floats last_two(const Prefix& prefix, Floats time) const {
    return hn::Min(finish(prefix, time, 2),
                   finish(add_batch(prefix, time, 1, 1), all(stages_[1].rested_time), 1));
  }

  // The next batch leaves two parts or fewer.
  HWY_INLINE Floats long_batches(int left, const Prefix& prefix, Floats time,
                                 Floats per_log_size) const {
    const Floats before_two =
        left == 3 ? all(stages_[2].rested_time) : low_time(2, per_log_size, left - 2);
    return hn::Min(
        hn::Min(finish(prefix, time, left), finish(add_batch(prefix, time, left - 1, 1),
                                                   low_time(1, per_log_size, left - 1), 1)),
        last_two(add_batch(prefix, time, left - 2, 2), before_two));
  }

  template <int kLeft>
  HWY_INLINE Floats tail(const Prefix& prefix, const Pace& pace, Floats lost) const {
    lost = lost + pace.per_setup;
    const Floats u = lost / hn::MulAdd(pace.to_forget, all(2), lost);
    const Floats log_ratio = u * hn::MulAdd(u * u, all(2.0F / 3), all(2));
    const Floats best = long_batches(kLeft, prefix, pace.time, pace.slope * log_ratio);
    if constexpr (kLeft == 3)
      return best;
    else
      return hn::Min(best, tail<3>(add_batch(prefix, pace.time, 1, 3), rested_pace(3), lost));
  }

  // For three or more parts left. Each number of parts has code of its own, so that no branch
  // depends on it, and the last levels are inlined, so that their long chains of operations
  // overlap.
  template <int kLeft>
  HWY_INLINE Floats descend(const Prefix& prefix, const Pace& pace, const Loss& loss) const {
    if constexpr (kLeft <= 4)
      return tail<kLeft>(prefix, pace, loss.parts);
    else if constexpr (kLeft < kFewestCalled)
      return walk<kLeft>(prefix, pace, loss, std::make_integer_sequence<int, kLeft - 4>{});
    else
      return call<kLeft>(prefix, pace, loss);
  }

  template <int kLeft>
  HWY_NOINLINE Floats call(const Prefix& prefix, const Pace& pace, const Loss& loss) const {
    return walk<kLeft>(prefix, pace, loss, std::make_integer_sequence<int, kLeft - 4>{});
  }

  template <int kMost = kMostScreenedParts>
  HWY_INLINE Floats descend_from(int left, const Prefix& prefix, const Pace& pace,
                                 const Loss& loss) const {
    if constexpr (kMost > 3)
      if (left < kMost) return descend_from<kMost - 1>(left, prefix, pace, loss);
    return descend<kMost>(prefix, pace, loss);
  }

  // How far above `low` the exponent for each log of the size may be, and twice that, which covers
  // e^x - 1 for x up to 1. A logarithm of 1 + x grows by no larger a factor than x.
  HWY_INLINE Floats spread_above(Floats low, const Pace& pace, Floats doubt) const {
    const Floats widest = low * all(kLogOfMostParts);
    const Floats square = widest * widest;
    const Floats ratio =
        doubt * doubt * (pace.to_forget / pace.least_to_forget) * all(1 + 4 * kSlack);
    const Floats spread =
        low * hn::MulAdd(square * square, widest * all(1e-7F), (ratio - all(1)) * all(2));
    return hn::IfThenElse(hn::And(doubt < all(kBoundless), spread < all(2 / kLogOfMostParts)),
                          spread, all(1e25F));
  }

  HWY_INLINE Pace pace_after(int size, int left, Floats per_log_size, Floats spread) const {
    const Floats low = forgetting_at(per_log_size * all(log_size_[size] / 8));
    const Floats high = hn::MulAdd(low + all(1), spread * all(log_size_[size]), low);
    return pace_at(time_with(left, low), time_with(left, high));
  }

  // The batches of 2 + kExtra parts leave three or more.
  template <int kLeft, int... kExtra>
  HWY_INLINE Floats walk(const Prefix& prefix, const Pace& pace, const Loss& before,
                         std::integer_sequence<int, kExtra...> /*sizes*/) const {
    const Floats own_doubt = pace.most_per_setup / hn::Max(pace.per_setup, all(1 / kBoundless / 2));
    const Loss loss{before.parts + pace.per_setup, hn::Max(before.doubt, own_doubt)};
    const Floats per_log_size = pace.slope * hn::Log1p(Tag{}, loss.parts / pace.to_forget);
    const Floats spread = spread_above(per_log_size, pace, loss.doubt);
    Pace paces[kLeft - 4];
    for (int size = 2; size < kLeft - 2; ++size)
      paces[size - 2] = pace_after(size, kLeft - size, per_log_size, spread);
    Floats best = hn::Min(long_batches(kLeft, prefix, pace.time, per_log_size),
                          descend<kLeft - 1>(add_batch(prefix, pace.time, 1, kLeft - 1),
                                             rested_pace(kLeft - 1), loss));
    ((best = hn::Min(best, descend<kLeft - 2 - kExtra>(
                               add_batch(prefix, pace.time, 2 + kExtra, kLeft - 2 - kExtra),
                               paces[kExtra], loss))),
     ...);
    return best;
  }

  static constexpr int kFewestCalled = 5;
  static constexpr float kLogOfMostParts = 2.8F;
  static_assert(kMostScreenedParts <= 16);

  const SingleBatch& model_;
  float first_time_, min_time_, max_time_, setup_time_, latest_end_, slope_scale_;
  Range setup_, forgetting_;  // times, which cover the rounding of a division by a unit time
  Stage stages_[kMostScreenedParts + 1] = {};
  float log_size_[kMostScreenedParts + 1] = {};
  alignas(64) float slopes_[kLanes] = {};  // by X
};

template <bool kHasDueDate>
void screen_with(const SingleBatch& model, std::span<const SingleBatch::State> states,
                 double* out) {
  const CompositionWalk<kHasDueDate> walk(model);
  for (std::size_t i = 0; i < states.size(); i += kLanes) {
    HWY_ALIGN float least[kLanes];
    hn::Store(walk.least(states.subspan(i)), Tag{}, least);
    std::copy_n(least, kLanes, out + i);
  }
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
  return {.max_ranks = bit(kMostScreenedParts - 1),
          .shape = [](const SingleBatch::State& s) -> std::uint64_t { return s.parts_done; },
          .walk =
              [](const SingleBatch& model, std::span<const SingleBatch::State> states,
                 ScreenOutput out) {
                if (out.scores != nullptr) return score_compositions(model, states, *out.scores);
                HWY_DYNAMIC_DISPATCH(screen_compositions)(model, states, out.least);
              }};
}

}  // namespace wright::kernels
#endif
