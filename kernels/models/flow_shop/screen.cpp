// Scores all orders of the last jobs for a vector of prefixes that placed the same jobs. The
// operations are the models' own, in their order, so the results are exact and need no margin.
#include "kernels/models/flow_shop/screen.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/flow_shop/screen.cpp"
#include <hwy/foreach_target.h>

#include "kernels/simd/math-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace wright::kernels::HWY_NAMESPACE {
namespace {

// Subsets of the screened jobs are numbered by their own bits, to index small tables.
template <int kMachines>
class FlowShopWalk {
  using Shop = FlowShop<kMachines>;

 public:
  HWY_INLINE FlowShopWalk(const Shop& shop, JobSet left)
      : shop_(shop), all_((1 << count_bits(left)) - 1) {
    JobSet jobs_of[1 << kMostScreenedJobs] = {};
    for (int subset = 1; subset <= all_; ++subset) {
      const int job = nth_bit(left, lowest_bit(subset));
      jobs_of[subset] = jobs_of[subset & (subset - 1)] | bit(job);
      for (int k = 0; k < shop.machines(); ++k) {
        learning_[subset][k] = shop.learning(k, jobs_of[subset]);
        time_[lowest_bit(subset)][k] = shop.time(k, job);
      }
    }
  }

  template <class Note>
  HWY_INLINE Vec least(std::span<const typename Shop::State> states, Note note) const {
    Machines top;
    for (int k = 0; k < shop_.machines(); ++k) {
      top.lag[k] = across(states, [k](const auto& s) { return s.machine[k].lag; });
      top.idle[k] = across(states, [k](const auto& s) { return s.machine[k].idle; });
    }
    return walk(all_, top, note);
  }

 private:
  struct Machines {
    Vec lag[kMachines];
    Vec idle[kMachines];
  };

  // Returns the makespan so far.
  HWY_INLINE Vec append(int left, int job, const Machines& before, Machines& after) const {
    Vec advance = all(time_[job][0] * learning_[left][0]);
    Vec clock = after.lag[0] = before.lag[0] + advance;
    for (int k = 1; k < shop_.machines(); ++k) {
      const Vec ahead = advance - before.lag[k];
      const Vec pause = highest(ahead, all(0));
      const double learning = learning_[left][k];
      Vec pace = all(learning);
      if (shop_.forgetting_rate > 0) {
        after.idle[k] = before.idle[k] + pause;
        pace = pace +
               all(1 - learning) * vector_one_less_exp(all(-shop_.forgetting_rate) * after.idle[k]);
      }
      const Vec actual = all(time_[job][k]) * pace;
      after.lag[k] = (pause - ahead) + actual;
      advance = pause + actual;
      clock = clock + after.lag[k];
    }
    return clock;
  }

  template <class Note>
  Vec walk(int left, const Machines& before, Note note) const {
    Vec best = all(kInfinity);
    Machines after;
    for (int untried = left; untried != 0; untried &= untried - 1) {
      const int job = lowest_bit(untried);
      const int rest = left ^ (1 << job);
      Vec makespan = append(left, job, before, after);
      if ((rest & (rest - 1)) != 0)
        makespan = walk(rest, after, note);
      else
        makespan = note(rest == 0 ? makespan : append(rest, lowest_bit(rest), after, after));
      best = lowest(best, makespan);
    }
    return best;
  }

  const Shop& shop_;
  int all_;
  double learning_[1 << kMostScreenedJobs][kMachines];
  double time_[kMostScreenedJobs][kMachines];
};

template <int kMachines>
void screen_flow_shop(const FlowShop<kMachines>& shop,
                      std::span<const typename FlowShop<kMachines>::State> states,
                      ScreenOutput out) {
  const FlowShopWalk<kMachines> walk(shop, states[0].left);
  walk_each_vector(walk, states, out);
}

// Highway dispatches to functions, not to templates.
void screen_two(const FlowShop<2>& shop, std::span<const FlowShop<2>::State> states,
                ScreenOutput out) {
  screen_flow_shop(shop, states, out);
}

void screen_few(const FlowShop<kFewMachines>& shop,
                std::span<const FlowShop<kFewMachines>::State> states, ScreenOutput out) {
  screen_flow_shop(shop, states, out);
}

void screen_many(const FlowShop<kMostMachines>& shop,
                 std::span<const FlowShop<kMostMachines>::State> states, ScreenOutput out) {
  screen_flow_shop(shop, states, out);
}

}  // namespace
}  // namespace wright::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wright::kernels {

HWY_EXPORT(screen_two);
HWY_EXPORT(screen_few);
HWY_EXPORT(screen_many);

template <int kMachines>
Screen<FlowShop<kMachines>> flow_shop_screen() {
  using Shop = FlowShop<kMachines>;
  return {.max_ranks = factorial(kMostScreenedJobs),
          .shape = [](const Shop::State& state) { return state.left; },
          .walk =
              [](const Shop& shop, std::span<const typename Shop::State> states, ScreenOutput out) {
                if constexpr (kMachines == 2)
                  HWY_DYNAMIC_DISPATCH(screen_two)(shop, states, out);
                else if constexpr (kMachines == kFewMachines)
                  HWY_DYNAMIC_DISPATCH(screen_few)(shop, states, out);
                else
                  HWY_DYNAMIC_DISPATCH(screen_many)(shop, states, out);
              }};
}

template Screen<FlowShop<2>> flow_shop_screen();
template Screen<FlowShop<kFewMachines>> flow_shop_screen();
template Screen<FlowShop<kMostMachines>> flow_shop_screen();

}  // namespace wright::kernels
#endif
