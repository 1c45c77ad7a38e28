// Scores all orders of the last jobs for a vector of prefixes that placed the same jobs, and so
// share every time. The operations are the model's own, so the results need no margin.
#include "kernels/models/sequencing/screen.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/sequencing/screen.cpp"
#include <hwy/foreach_target.h>

#include "kernels/simd/math-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace wright::kernels::HWY_NAMESPACE {
namespace {

// Subsets of the screened jobs are numbered by their own bits, to index small tables.
class SequencingWalk {
  using State = PlainSequencer::State;

 public:
  SequencingWalk(const PlainSequencer& model, JobSet left)
      : model_(model), all_((1 << count_bits(left)) - 1) {
    JobSet jobs_of[1 << kMostScreenedJobs] = {};
    for (int subset = 1; subset <= all_; ++subset) {
      const int first = nth_bit(left, lowest_bit(subset));
      jobs_of[subset] = jobs_of[subset & (subset - 1)] | bit(first);
      charges_[lowest_bit(subset)] = &model.tables[model.charges][first];
      for (int k = 0; k < model.machines; ++k) {
        double past[kPasts] = {};
        model.recall(k, jobs_of[subset], past);
        for (int rest = subset; rest != 0; rest &= rest - 1)
          is_valid_ &= is_valid_time(times_[subset][lowest_bit(rest)][k] = model.timing.time(
                                         model.tables, k, nth_bit(left, lowest_bit(rest)),
                                         model.jobs - count_bits(subset), past));
      }
    }
  }

  HWY_INLINE Vec least(std::span<const State> states) const {
    if (!is_valid_) return all(kFaultyCost * 2);
    Prefixes top;
    top.cost = across(states, [](const State& s) { return s.cost; });
    top.lateness = across(states, [](const State& s) { return s.lateness; });
    for (int k = 0; k < model_.machines; ++k)
      top.free_at[k] = across(states, [k](const State& s) { return s.machine[k].free_at; });
    return walk(all_, top);
  }

 private:
  struct Prefixes {
    Vec cost, lateness;
    Vec free_at[kSomeMachines];
  };

  HWY_INLINE Vec append(int left, int job, const Prefixes& before, Prefixes& after) const {
    const JobCharges& charge = *charges_[job];
    Vec end = all(charge.release);
    for (int k = 0; k < model_.machines; ++k)
      after.free_at[k] = end = highest(end, before.free_at[k]) + all(times_[left][job][k]);
    const Vec lateness = end - all(charge.due_date);
    Vec cost = all(charge.per_end) * end;
    if (charge.per_tardiness > 0)
      cost = cost + all(charge.per_tardiness) * highest(lateness, all(0));
    if (charge.if_tardy > 0)
      cost = cost + if_less(all(charge.latest), end, all(charge.if_tardy), all(0));
    after.cost = before.cost + cost;
    after.lateness = highest(before.lateness, lateness);
    return end;
  }

  Vec walk(int left, const Prefixes& before) const {
    const ShopCharges& shop = model_.shop;
    Vec best = all(kInfinity);
    Prefixes after;
    for (int untried = left; untried != 0; untried &= untried - 1) {
      const int rest = left ^ (1 << lowest_bit(untried));
      Vec end = append(left, lowest_bit(untried), before, after);
      if ((rest & (rest - 1)) != 0) {
        best = lowest(best, walk(rest, after));
        continue;
      }
      if (rest != 0) end = append(rest, lowest_bit(rest), after, after);
      if (shop.has_maximum())
        after.cost = after.cost + (all(shop.per_lateness) * after.lateness +
                                   all(shop.per_tardiness) * highest(after.lateness, all(0)));
      best = lowest(best, after.cost + all(shop.per_makespan) * end);
    }
    return best;
  }

  const PlainSequencer& model_;
  int all_;
  bool is_valid_ = true;
  const JobCharges* charges_[kMostScreenedJobs];
  double times_[1 << kMostScreenedJobs][kMostScreenedJobs][kSomeMachines];
};

void screen_sequences(const PlainSequencer& model, std::span<const PlainSequencer::State> states,
                      double* out) {
  const SequencingWalk walk(model, states[0].left);
  for (std::size_t i = 0; i < states.size(); i += kLanes)
    store(walk.least(states.subspan(i)), out + i);
}

}  // namespace
}  // namespace wright::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wright::kernels {

HWY_EXPORT(screen_sequences);

Screen<PlainSequencer> sequencing_screen() {
  return {.max_ranks = factorial(kMostScreenedJobs),
          .shape = [](const PlainSequencer::State& state) { return state.left; },
          .least = [](const PlainSequencer& model, std::span<const PlainSequencer::State> states,
                      double* out) { HWY_DYNAMIC_DISPATCH(screen_sequences)(model, states, out); }};
}

}  // namespace wright::kernels
#endif
