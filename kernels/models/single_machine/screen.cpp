// Scores all orders of the last jobs for a vector of prefixes that placed the same jobs. The
// operations are the models' own, in their order, so the results are exact and need no margin.
#include "kernels/models/single_machine/screen.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/single_machine/screen.cpp"
#include <hwy/foreach_target.h>

#include "kernels/simd/math-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace wright::kernels::HWY_NAMESPACE {
namespace {

struct Sequences {
  Vec clock, cost, work, pace;
};

HWY_INLINE Vec cost_after(const SingleMachine& model, Vec cost, const SingleMachine::Job& job,
                          Vec end) {
  if (model.charge == Charge::kWeightedCompletion) return cost + all(job.weight) * end;
  if (model.charge == Charge::kMaxLateness) return highest(cost, end - all(job.due_date));
  return cost + highest(end - all(job.due_date), all(0));
}

HWY_INLINE Vec pace_at(const SingleMachine& model, int position, Vec work) {
  const double by_position = model.tables[model.positions][position].factor;
  if (by_position <= model.threshold || model.work_exponent == 0 || is_uniform(work))
    return all(model.pace_at(position, first_lane(work)));
  const Vec base = all(model.work_scale) * (work - all(model.work_origin));
  const Vec power = vector_exp(all(model.work_exponent) * vector_log(highest(base, all(1e-300))));
  return highest(all(by_position) * if_less(base, all(1e-300), all(0), power),
                 all(model.threshold));
}

Vec walk_sequences(const SingleMachine& model, JobSet left, const Sequences& before) {
  const SingleMachine::Job* jobs = model.tables[model.job_table];
  const int position = model.jobs - count_bits(left);
  const Vec weight = all(model.tables[model.positions][position].weight);
  Vec best = all(kInfinity);
  for (JobSet untried = left; untried != 0; untried &= untried - 1) {
    const SingleMachine::Job& job = jobs[lowest_bit(untried)];
    const JobSet rest = left ^ bit(lowest_bit(untried));
    const Vec actual = all(job.time) * before.pace;
    Sequences after;
    after.clock = before.clock + actual;
    after.cost = cost_after(model, before.cost, job, after.clock);
    if (rest == 0) return after.cost;
    after.work = before.work + weight * (model.counts_actual_work ? actual : all(job.time));
    after.pace = pace_at(model, position + 1, after.work);
    const SingleMachine::Job& next = jobs[lowest_bit(rest)];
    best = lowest(
        best, (rest & (rest - 1)) != 0
                  ? walk_sequences(model, rest, after)
                  : cost_after(model, after.cost, next, after.clock + all(next.time) * after.pace));
  }
  return best;
}

void screen_single_machine(const SingleMachine& model, std::span<const SingleMachine::State> states,
                           double* out) {
  using State = SingleMachine::State;
  for (std::size_t i = 0; i < states.size(); i += kLanes) {
    const auto lanes = states.subspan(i);
    const Sequences top{across(lanes, [](const State& s) { return s.clock; }),
                        across(lanes, [](const State& s) { return s.cost; }),
                        across(lanes, [](const State& s) { return s.work; }),
                        across(lanes, [](const State& s) { return s.pace; })};
    store(walk_sequences(model, states[0].left, top), out + i);
  }
}

}  // namespace
}  // namespace wright::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wright::kernels {

HWY_EXPORT(screen_single_machine);

Screen<SingleMachine> single_machine_screen() {
  return {.max_ranks = factorial(kMostScreenedJobs),
          .shape = [](const SingleMachine::State& state) { return state.left; },
          .least =
              [](const SingleMachine& model, std::span<const SingleMachine::State> states,
                 double* out) { HWY_DYNAMIC_DISPATCH(screen_single_machine)(model, states, out); }};
}

}  // namespace wright::kernels
#endif
