#include "kernels/models/flow_shop/beam_children.hpp"

#include "kernels/models/flow_shop/two_ended.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/flow_shop/beam_children.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace wright::kernels::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr int kJobsPerWord = BeamShop::kJobsPerWord;
using Tag = hn::CappedTag<float, kJobsPerWord>;
using Floats = hn::Vec<Tag>;
constexpr int kLanes = hn::MaxLanes(Tag{});

HWY_INLINE const float* times_from(const BeamShop& shop, int job) {
  return shop.times + job / kJobsPerWord * shop.machines * kJobsPerWord + job % kJobsPerWord;
}

HWY_INLINE unsigned bits_of(hn::Mask<Tag> mask) {
  std::uint32_t bits[2] = {};
  hn::StoreMaskBits(Tag{}, mask, reinterpret_cast<std::uint8_t*>(bits));
  return bits[0];
}

// Leaves the limit in the place of every child that is absent or pruned.
HWY_INLINE int bound_both_ends(const BeamShop& shop, const BeamMachine* machines,
                               const std::uint16_t* left, float limit,
                               float (&bounds)[2][BeamShop::kMostJobs]) {
  const Tag d;
  Floats rests[2][kMostBeamMachines];
  for (int k = 0; k < shop.machines; ++k)
    for (const int end : {0, 1})
      rests[end][k] = hn::Set(d, machines[k].work + machines[k].free[1 - end]);
  Floats slacks[2] = {hn::Zero(d), hn::Zero(d)};
  int counts[2] = {};
  for (int first = 0; first < shop.words * kJobsPerWord; first += kLanes) {
    const std::uint64_t present =
        left[first / kJobsPerWord] >> first % kJobsPerWord & first_bits(kLanes);
    const float* times = times_from(shop, first);
    Floats clocks[2] = {hn::Zero(d), hn::Zero(d)};
    Floats longest[2] = {hn::Zero(d), hn::Zero(d)};
    for (int i = 0; i < shop.machines && present != 0; ++i) {
      for (const int end : {0, 1}) {
        const int k = end == 0 ? i : shop.machines - 1 - i;
        clocks[end] = hn::Max(clocks[end], hn::Set(d, machines[k].free[end]));
        longest[end] = hn::Max(longest[end], clocks[end] + rests[end][k]);
        clocks[end] = clocks[end] + hn::LoadU(d, times + k * kJobsPerWord);
      }
    }
    const auto exists = hn::LoadMaskBits(d, reinterpret_cast<const std::uint8_t*>(&present));
    for (const int end : {0, 1}) {
      const Floats top = hn::Set(d, limit);
      const Floats bound = hn::IfThenElse(exists, hn::Min(longest[end], top), top);
      hn::Store(bound, d, bounds[end] + first);
      counts[end] += static_cast<int>(hn::CountTrue(d, bound < top));
      slacks[end] = slacks[end] + (top - bound);
    }
  }
  const auto survivors = [&](int end) HWY_ATTR {
    return Survivors{counts[end], -hn::GetLane(hn::SumOfLanes(d, slacks[end]))};
  };
  return survivors(1).beats(survivors(0)) ? 1 : 0;
}

struct Output {
  BeamChild* next;
  int parent;

  HWY_INLINE void add(Floats guides, unsigned lanes, int first_job, int end) {
    HWY_ALIGN float each[kLanes];
    hn::Store(guides, Tag{}, each);
    for (; lanes != 0; lanes &= lanes - 1)
      *next++ = {each[lowest_bit(lanes)], parent,
                 static_cast<std::int16_t>(first_job + lowest_bit(lanes)),
                 static_cast<std::int16_t>(end)};
  }
};

// The greater, and more where the two are within `width` of each other.
HWY_INLINE Floats soft_max(Floats a, Floats b, float width) {
  const Floats overlap = hn::ZeroIfNegative(hn::Set(Tag{}, width) - hn::Abs(a - b));
  return hn::Max(a, b) + overlap * overlap * hn::Set(Tag{}, 0.25F / width);
}

// A machine that is free too soon after the one before will idle when the next job comes, so each
// is counted as busy until that job is likely to arrive. The constants come from trials on
// Taillard's larger shops.
HWY_INLINE void score_softly(const BeamShop& shop, const BeamMachine* machines,
                             const std::uint16_t* left, const BeamGuide& guide, Output& out) {
  const Tag d;
  const int end = guide.end;
  const Floats next_time = hn::Set(d, 0.7F * guide.mean_time * guide.foresight);
  const float blur = 2 * guide.mean_time;
  const Floats scale = hn::Set(d, 1 / (16 * 1.2F * guide.mean_time));
  const Floats never = hn::Set(d, -100 * guide.mean_time);
  Floats rests[kMostBeamMachines];
  Floats likely_rests[kMostBeamMachines];
  Floats far = never;
  for (int i = shop.machines - 1; i >= 0; --i) {
    const BeamMachine& machine = machines[end == 0 ? i : shop.machines - 1 - i];
    far = soft_max(far + next_time, hn::Set(d, machine.free[1 - end]), blur);
    rests[i] = hn::Set(d, machine.work + machine.free[1 - end]);
    likely_rests[i] = far + hn::Set(d, machine.work - guide.level);
  }
  for (int first = 0; first < shop.words * kJobsPerWord; first += kLanes) {
    const unsigned present =
        left[first / kJobsPerWord] >> first % kJobsPerWord & first_bits(kLanes);
    if (present == 0) continue;
    const float* times = times_from(shop, first);
    Floats clock = hn::Zero(d), bound = clock, sum = clock, likely = never;
    for (int i = 0; i < shop.machines; ++i) {
      const int k = end == 0 ? i : shop.machines - 1 - i;
      const Floats time = hn::LoadU(d, times + k * kJobsPerWord);
      clock = hn::Max(clock, hn::Set(d, machines[k].free[end]));
      bound = hn::Max(bound, clock + rests[i]);
      clock = clock + time;
      likely = soft_max(likely + next_time, clock, blur);
      // The 16th power of 1 + x / 16 stands in for exp(x).
      Floats term =
          hn::Max(hn::Set(d, 0.01F), hn::Set(d, 1) + (likely - time + likely_rests[i]) * scale);
      for (int square = 0; square < 4; ++square) term = term * term;
      sum = sum + term;
    }
    out.add(
        sum,
        present & bits_of(hn::And(bound < hn::Set(d, guide.limit), sum < hn::Set(d, guide.worst))),
        first, end);
  }
}

HWY_INLINE void score_by_idle_time(const BeamShop& shop, const BeamMachine* machines,
                                   const std::uint16_t* left, const BeamGuide& guide, Output& out) {
  constexpr float kTiny = 1e-9F;
  const Tag d;
  HWY_ALIGN float bounds[2][BeamShop::kMostJobs];
  const int end = bound_both_ends(shop, machines, left, guide.limit, bounds);
  auto idle_shares = static_cast<float>(2 * shop.machines);
  for (int k = 0; k < shop.machines; ++k)
    idle_shares -= machines[k].busy[1 - end] / (machines[k].free[1 - end] + kTiny);
  for (int first = 0; first < shop.words * kJobsPerWord; first += kLanes) {
    const Floats bound = hn::Load(d, bounds[end] + first);
    const unsigned alive = bits_of(bound < hn::Set(d, guide.limit));
    if (alive == 0) continue;
    const float* times = times_from(shop, first);
    Floats clock = hn::Set(d, kTiny);
    Floats idle = hn::Set(d, idle_shares);
    for (int i = 0; i < shop.machines; ++i) {
      const int k = end == 0 ? i : shop.machines - 1 - i;
      const Floats time = hn::LoadU(d, times + k * kJobsPerWord);
      clock = hn::Max(clock, hn::Set(d, machines[k].free[end])) + time;
      idle = idle - (hn::Set(d, machines[k].busy[end]) + time) / clock;
    }
    const Floats score = bound + bound * idle * hn::Set(d, guide.per_idle);
    out.add(score, alive & bits_of(score < hn::Set(d, guide.worst)), first, end);
  }
}

BeamChild* score_children(const BeamShop& shop, const BeamMachine* machines,
                          const std::uint16_t* left, const BeamGuide& guide, int parent,
                          BeamChild* first) {
  Output out{first, parent};
  if (guide.is_soft)
    score_softly(shop, machines, left, guide, out);
  else
    score_by_idle_time(shop, machines, left, guide, out);
  return out.next;
}

}  // namespace
}  // namespace wright::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wright::kernels {

HWY_EXPORT(score_children);

BeamChild* score_beam_children(const BeamShop& shop, const BeamMachine* machines,
                               const std::uint16_t* left, const BeamGuide& guide, int parent,
                               BeamChild* out) {
  return HWY_DYNAMIC_DISPATCH(score_children)(shop, machines, left, guide, parent, out);
}

}  // namespace wright::kernels
#endif
