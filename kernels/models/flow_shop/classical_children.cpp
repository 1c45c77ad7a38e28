// Bounds all the children of a classical flow-shop node at once, and builds only the survivors.
#include "kernels/models/flow_shop/classical_children.hpp"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/flow_shop/classical_children.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace wright::kernels::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

// The children at one end. Lanes of jobs already placed hold nonsense and are masked out.
template <class Lane, int kJobs, int kMachines>
struct End {
  using Shop = ClassicalFlowShop<kJobs, kMachines>;

  HWY_ALIGN Lane bounds[kJobs];
  std::uint64_t alive[kJobs / 64] = {};
  int count = 0;

  template <bool kBack>
  HWY_INLINE void bound_all(const Shop& shop, const Lane* rows, const Shop::State& state,
                            Lane limit) {
    const hn::ScalableTag<Lane> d;
    constexpr int kLanes = hn::MaxLanes(d);
    // Two vectors at a time share the broadcasts.
    for (int first = 0; first < shop.jobs; first += 2 * kLanes) {
      auto clock_a = hn::Zero(d), clock_b = clock_a, longest_a = clock_a, longest_b = clock_a;
      for (int i = 0; i < shop.machines; ++i) {
        const int k = kBack ? shop.machines - 1 - i : i;
        const auto& machine = state.machine[k];
        const auto near = hn::Set(d, static_cast<Lane>(kBack ? machine.back : machine.front));
        const auto rest =
            hn::Set(d, static_cast<Lane>(machine.work + (kBack ? machine.front : machine.back)));
        clock_a = hn::Max(clock_a, near);
        clock_b = hn::Max(clock_b, near);
        longest_a = hn::Max(longest_a, clock_a + rest);
        longest_b = hn::Max(longest_b, clock_b + rest);
        clock_a = clock_a + hn::LoadU(d, rows + k * kJobs + first);
        clock_b = clock_b + hn::LoadU(d, rows + k * kJobs + first + kLanes);
      }
      hn::Store(longest_a, d, bounds + first);
      hn::Store(longest_b, d, bounds + first + kLanes);
      std::uint32_t below[2][2] = {};
      hn::StoreMaskBits(d, longest_a < hn::Set(d, limit),
                        reinterpret_cast<std::uint8_t*>(below[0]));
      hn::StoreMaskBits(d, longest_b < hn::Set(d, limit),
                        reinterpret_cast<std::uint8_t*>(below[1]));
      alive[first / 64] |= (below[0][0] | std::uint64_t{below[1][0]} << kLanes) << (first % 64);
    }
    for (int word = 0; word < kJobs / 64; ++word) {
      for (std::uint64_t rest = alive[word] &= state.left[word]; rest != 0; rest &= rest - 1)
        if (waits_for_twin(shop, state, word * 64 + lowest_bit(rest)))
          alive[word] &= ~bit(lowest_bit(rest));
      count += count_bits(alive[word]);
    }
  }

  HWY_INLINE Survivors survivors() const {
    Survivors sum;
    for (int word = 0; word < kJobs / 64; ++word)
      for (std::uint64_t rest = alive[word]; rest != 0; rest &= rest - 1)
        sum.add(bounds[word * 64 + lowest_bit(rest)]);
    return sum;
  }
};

template <class Lane, int kJobs, int kMachines>
HWY_INLINE ChildCount expand_in(const ClassicalFlowShop<kJobs, kMachines>& shop, const Lane* rows,
                                const Node<ClassicalFlowShop<kJobs, kMachines>>& parent,
                                double cutoff, Node<ClassicalFlowShop<kJobs, kMachines>>* out) {
  const auto limit =
      static_cast<Lane>(lesser<double>(std::ceil(cutoff / shop.pace), hwy::LimitsMax<Lane>()));
  const int left = shop.jobs - parent.state.placed;
  End<Lane, kJobs, kMachines> front;
  End<Lane, kJobs, kMachines> back;
  front.template bound_all<false>(shop, rows, parent.state, limit);
  back.template bound_all<true>(shop, rows, parent.state, limit);
  ChildCount counts{0, 2 * left};
  if (front.count == 0 || back.count == 0) return counts;
  const bool at_back = front.count == back.count ? back.survivors().beats(front.survivors())
                                                 : back.count < front.count;
  const auto& end = at_back ? back : front;
  for (int word = 0; word < kJobs / 64; ++word) {
    for (std::uint64_t rest = end.alive[word]; rest != 0; rest &= rest - 1) {
      const int job = word * 64 + lowest_bit(rest);
      const int choice = at_back ? shop.jobs + job : job;
      auto& child = out[counts.kept++];
      shop.step(parent.state, {}, choice, child.state);
      child.header = {end.bounds[job] * shop.pace, child.state.placed, {.choice = choice}};
    }
  }
  return counts;
}

template <class Shop>
HWY_INLINE ChildCount expand_any(const Shop& shop, const Node<Shop>& parent, double cutoff,
                                 Node<Shop>* out) {
  return shop.fits_short ? expand_in(shop, shop.tables[shop.short_rows], parent, cutoff, out)
                         : expand_in(shop, shop.tables[shop.wide_rows], parent, cutoff, out);
}

ChildCount expand_small(const SmallClassicalShop& shop, const Node<SmallClassicalShop>& parent,
                        double cutoff, Node<SmallClassicalShop>* out) {
  return expand_any(shop, parent, cutoff, out);
}

ChildCount expand_large(const LargeClassicalShop& shop, const Node<LargeClassicalShop>& parent,
                        double cutoff, Node<LargeClassicalShop>* out) {
  return expand_any(shop, parent, cutoff, out);
}

}  // namespace
}  // namespace wright::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wright::kernels {

HWY_EXPORT(expand_small);
HWY_EXPORT(expand_large);

ChildCount expand_with_vectors(const SmallClassicalShop& shop,
                               const Node<SmallClassicalShop>& parent, double cutoff,
                               Node<SmallClassicalShop>* out) {
  return HWY_DYNAMIC_DISPATCH(expand_small)(shop, parent, cutoff, out);
}

ChildCount expand_with_vectors(const LargeClassicalShop& shop,
                               const Node<LargeClassicalShop>& parent, double cutoff,
                               Node<LargeClassicalShop>* out) {
  return HWY_DYNAMIC_DISPATCH(expand_large)(shop, parent, cutoff, out);
}

}  // namespace wright::kernels
#endif
