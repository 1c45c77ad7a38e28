// Bounds every place of the next job at once, by Taillard's acceleration (1990): the paths before a
// place and after it are the same for all children. Each vector lane follows one corridor.
#include "kernels/models/flow_shop/insertion_children.hpp"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/flow_shop/insertion_children.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace wright::kernels::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr int kCorridors = InsertionShop::kCorridors;

// Raises the bounds of the places from `first` on, in ticks, by one vector of corridors.
template <class Real>
HWY_INLINE void bound_places(const InsertionShop& shop, const InsertionShop::Lanes<Real>& lanes,
                             const InsertionShop::State& state, int corridor, int first,
                             Real* bounds) {
  const hn::CappedTag<Real, kCorridors> d;
  using Vector = hn::Vec<decltype(d)>;
  const int machines = shop.machines;
  const int placed = shop.stage(state);
  const Real* paces = shop.tables[lanes.paces] + (shop.jobs - placed - 1);
  const Real* all_times = shop.tables[lanes.times];
  const auto timed = [&](const Real* times, int k, int place) HWY_ATTR {
    // Floats are used only at one pace, which is in the tick.
    return hn::Set(d, std::is_same_v<Real, float> ? times[k] : times[k] * paces[place]);
  };
  const Vector nowhere = hn::Set(d, -std::numeric_limits<Real>::infinity());
  Vector gates[kMostMachines];
  Vector heads[kMostMachines];
  Vector tails[InsertionShop::kMostJobs * kMostMachines];
  for (int k = 0; k < machines; ++k) {
    gates[k] = hn::LoadU(d, shop.tables[lanes.gates] + k * kCorridors + corridor);
    heads[k] = hn::Min(hn::Set(d, shop.tables[lanes.heads][k]), gates[k]);
    tails[placed * machines + k] = hn::Min(hn::Set(d, shop.tables[lanes.tails][k]), gates[k]);
  }
  for (int place = placed - 1; place >= first; --place) {
    const Real* times = all_times + state.order[place] * machines;
    Vector* row = tails + place * machines;
    Vector clock = nowhere;
    for (int k = machines - 1; k >= 0; --k) {
      clock = hn::Max(clock, row[machines + k]) + timed(times, k, place + 1);
      row[k] = hn::Min(clock, gates[k]);
    }
  }
  const Vector later =
      hn::LoadU(d, shop.tables[lanes.later_work] + (placed + 1) * kCorridors + corridor);
  const Real* own = all_times + placed * machines;
  for (int place = 0; place <= placed; ++place) {
    const Real* standing = all_times + state.order[place] * machines;
    const Vector* row = tails + greater(place, first) * machines;
    Vector end = nowhere, clock = nowhere, longest = nowhere;
    for (int k = 0; k < machines; ++k) {
      end = hn::Max(end, heads[k]) + timed(own, k, place);
      longest = hn::Max(longest, end + row[k]);
      clock = hn::Max(clock, heads[k]) + timed(standing, k, place);
      heads[k] = hn::Min(clock, gates[k]);
    }
    bounds[place] = greater(bounds[place], hn::GetLane(hn::MaxOfLanes(d, longest + later)));
  }
}

template <class Real>
HWY_INLINE ChildCount expand_in(const InsertionShop& shop, const InsertionShop::Lanes<Real>& lanes,
                                const Node<InsertionShop>& parent, double cutoff,
                                Node<InsertionShop>* out) {
  const int first = shop.first_place(parent.state);
  const int end = shop.choices(parent.state);
  Real bounds[InsertionShop::kMostJobs];
  for (int place = 0; place < end; ++place) bounds[place] = 0;
  std::uint64_t alive = 1;
  constexpr int kLanes = hn::MaxLanes(hn::CappedTag<Real, kCorridors>{});
  for (int corridor = 0; corridor < kCorridors && alive != 0; corridor += kLanes) {
    bound_places(shop, lanes, parent.state, corridor, first, bounds);
    alive = 0;
    for (int place = first; place < end; ++place)
      alive |= std::uint64_t{bounds[place] * shop.tick < cutoff} << place;
  }
  ChildCount counts{0, end - first};
  for (; alive != 0; alive &= alive - 1) {
    const int place = lowest_bit(alive);
    Node<InsertionShop>& child = out[counts.kept++];
    shop.step(parent.state, {}, place, child.state);
    child.header = {end == shop.jobs ? shop.objective(child.state)
                                     : greater(bounds[place] * shop.tick, parent.header.bound),
                    end,
                    {.choice = place}};
  }
  return counts;
}

ChildCount expand_places(const InsertionShop& shop, const Node<InsertionShop>& parent,
                         double cutoff, Node<InsertionShop>* out) {
  return shop.fits_float ? expand_in(shop, shop.narrow_lanes, parent, cutoff, out)
                         : expand_in(shop, shop.wide, parent, cutoff, out);
}

}  // namespace
}  // namespace wright::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wright::kernels {

HWY_EXPORT(expand_places);

ChildCount expand_insertions(const InsertionShop& shop, const Node<InsertionShop>& parent,
                             double cutoff, Node<InsertionShop>* out) {
  return HWY_DYNAMIC_DISPATCH(expand_places)(shop, parent, cutoff, out);
}

}  // namespace wright::kernels
#endif
