// Scores all orders of the last few jobs, for one prefix in each vector lane. All the prefixes have
// placed the same jobs. The arithmetic is the model's own, so the results need no margin.
#include "kernels/models/sequencing/screen.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/sequencing/screen.cpp"
#include <hwy/foreach_target.h>

#include "kernels/simd/math-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace wright::kernels::HWY_NAMESPACE {
namespace {

// For the general kernel, where all lanes share every operation's time. A subset of the last jobs
// is numbered by its own bits, so that it can index small tables.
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

  template <class Note>
  HWY_INLINE Vec least(std::span<const State> states, Note note) const {
    if (!is_valid_) return note(all(kFaultyCost * 2));
    Prefixes top;
    top.cost = across(states, [](const State& s) { return s.cost; });
    top.lateness = across(states, [](const State& s) { return s.lateness; });
    for (int k = 0; k < model_.machines; ++k)
      top.free_at[k] = across(states, [k](const State& s) { return s.machine[k].free_at; });
    return walk(all_, top, note);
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

  template <class Note>
  Vec walk(int left, const Prefixes& before, Note note) const {
    const ShopCharges& shop = model_.shop;
    Vec best = all(kInfinity);
    Prefixes after;
    for (int untried = left; untried != 0; untried &= untried - 1) {
      const int rest = left ^ (1 << lowest_bit(untried));
      Vec end = append(left, lowest_bit(untried), before, after);
      if ((rest & (rest - 1)) != 0) {
        best = lowest(best, walk(rest, after, note));
        continue;
      }
      if (rest != 0) end = append(rest, lowest_bit(rest), after, after);
      if (shop.has_maximum())
        after.cost = after.cost + (all(shop.per_lateness) * after.lateness +
                                   all(shop.per_tardiness) * highest(after.lateness, all(0)));
      best = lowest(best, note(after.cost + all(shop.per_makespan) * end));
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
                      ScreenOutput out) {
  walk_each_vector(SequencingWalk(model, states[0].left), states, out);
}

// For OneMachine, where each lane has its own pace.
struct Sequences {
  Vec clock, cost, work, pace;
};

HWY_INLINE Vec cost_after(const OneMachine& model, Vec cost, const OneMachine::Job& job, Vec end) {
  if (model.charge == OneMachine::Charge::kSumOfEnds) return cost + all(job.weight) * end;
  if (model.charge == OneMachine::Charge::kLatest) return highest(cost, end - all(job.due_date));
  return cost + highest(end - all(job.due_date), all(0));
}

HWY_INLINE Vec pace_at(const OneMachine& model, int position, Vec work) {
  const double by_position = model.tables[model.positions][position].factor;
  if (by_position <= model.threshold || model.work_exponent == 0 || is_uniform(work))
    return all(model.pace_at(position, first_lane(work)));
  const Vec base = all(model.work_scale) * (work - all(model.work_origin));
  const Vec power = vector_exp(all(model.work_exponent) * vector_log(highest(base, all(1e-300))));
  return highest(all(by_position) * if_less(base, all(1e-300), all(0), power),
                 all(model.threshold));
}

template <class Note>
Vec walk_sequences(const OneMachine& model, JobSet left, const Sequences& before, Note note) {
  const OneMachine::Job* jobs = model.tables[model.job_table];
  const int position = model.jobs - count_bits(left);
  const Vec weight = all(model.tables[model.positions][position].weight);
  Vec best = all(kInfinity);
  for (JobSet untried = left; untried != 0; untried &= untried - 1) {
    const OneMachine::Job& job = jobs[lowest_bit(untried)];
    const JobSet rest = left ^ bit(lowest_bit(untried));
    const Vec actual = all(job.time) * before.pace;
    Sequences after;
    after.clock = before.clock + actual;
    after.cost = cost_after(model, before.cost, job, after.clock);
    if (rest == 0) return note(after.cost);
    after.work = before.work + weight * (model.counts_actual_work ? actual : all(job.time));
    after.pace = pace_at(model, position + 1, after.work);
    const OneMachine::Job& next = jobs[lowest_bit(rest)];
    best = lowest(best, (rest & (rest - 1)) != 0
                            ? walk_sequences(model, rest, after, note)
                            : note(cost_after(model, after.cost, next,
                                              after.clock + all(next.time) * after.pace)));
  }
  return best;
}

struct OneMachineWalk {
  using State = OneMachine::State;

  const OneMachine& model;

  template <class Note>
  HWY_INLINE Vec least(std::span<const State> states, Note note) const {
    const Sequences top{across(states, [](const State& s) { return s.clock; }),
                        across(states, [](const State& s) { return s.cost; }),
                        across(states, [](const State& s) { return s.work; }),
                        across(states, [](const State& s) { return s.pace; })};
    return walk_sequences(model, states[0].left, top, note);
  }
};

void screen_one_machine(const OneMachine& model, std::span<const OneMachine::State> states,
                        ScreenOutput out) {
  walk_each_vector(OneMachineWalk{model}, states, out);
}

}  // namespace
}  // namespace wright::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wright::kernels {

HWY_EXPORT(screen_sequences);
HWY_EXPORT(screen_one_machine);

Screen<PlainSequencer> sequencing_screen() {
  return {factorial(kMostScreenedJobs), [](const auto& state) { return state.left; },
          [](const auto& model, auto states, ScreenOutput out) {
            HWY_DYNAMIC_DISPATCH(screen_sequences)(model, states, out);
          }};
}

Screen<OneMachine> one_machine_screen() {
  return {factorial(kMostScreenedJobs), [](const auto& state) { return state.left; },
          [](const auto& model, auto states, ScreenOutput out) {
            HWY_DYNAMIC_DISPATCH(screen_one_machine)(model, states, out);
          }};
}

}  // namespace wright::kernels
#endif
