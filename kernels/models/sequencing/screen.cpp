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

HWY_INLINE Vec copy_of(const Vec& x) { return {x.a, x.b, x.c}; }

HWY_INLINE Vec lane_by_lane(Op op, Vec a, Vec b) {
  double left[kLanes];
  double right[kLanes];
  store(a, left);
  store(b, right);
  for (std::size_t i = 0; i < kLanes; ++i) left[i] = Timing::apply(op, left[i], right[i]);
  return load(left);
}

// The vector twin of Timing::apply. Rare operations and special values go lane by lane.
HWY_INLINE Vec apply_in_lanes(Op op, Vec a, Vec b) {
  constexpr double kTiny = 1e-300;
  constexpr double kHuge = 1e300;
  constexpr double kReach = kExpSaturation - 1;
  if (op == Op::kMultiply) return a * b;
  if (op == Op::kAdd) return a + b;
  if (op == Op::kSubtract) return a - b;
  if (op == Op::kDivide) return a / b;
  if (op == Op::kNegate) return a * all(-1);
  if (op == Op::kMin && is_within(a + b, -kHuge, kHuge)) return if_less(a, b, a, b);
  if (op == Op::kMax && is_within(a + b, -kHuge, kHuge)) return if_less(b, a, a, b);
  if (op == Op::kOneLessExp && is_within(a, -kHuge, kHuge)) return vector_one_less_exp(a);
  if (op == Op::kExp && is_within(a, -kReach, kReach)) return vector_exp(a);
  if (op == Op::kPower && is_uniform(b)) {
    const double exponent = first_lane(b);
    if (exponent == 1 || exponent == 2) return exponent == 1 ? a : a * a;
    if (is_within(a, exponent > 0 ? 0 : kTiny, kHuge)) {
      const Vec log = b * vector_log(if_less(a, all(kTiny), all(1), a));
      if (is_within(log, -kReach, kReach)) return if_less(a, all(kTiny), all(0), vector_exp(log));
    }
  }
  return lane_by_lane(op, a, b);
}

// A subset of the last jobs is numbered by its own bits, so that it can index small tables.
template <class Model>
class SequencingWalk {
  using State = Model::State;
  // Without a history, all lanes share every operation's time.
  static constexpr bool kHasHistory = std::is_same_v<Model, HistorySequencer>;

 public:
  SequencingWalk(const Model& model, JobSet left)
      : model_(model), all_((1 << count_bits(left)) - 1) {
    JobSet jobs_of[1 << kMostScreenedJobs] = {};
    for (int subset = 1; subset <= all_; ++subset) {
      const int first = jobs_[lowest_bit(subset)] = nth_bit(left, lowest_bit(subset));
      jobs_of[subset] = jobs_of[subset & (subset - 1)] | bit(first);
      charges_[lowest_bit(subset)] = &model.tables[model.charges][first];
      for (int k = 0; k < model.machines; ++k) {
        double* past = pasts_[subset][k];
        model.recall(k, jobs_of[subset], past);
        for (int rest = kHasHistory ? 0 : subset; rest != 0; rest &= rest - 1)
          is_valid_ &= is_valid_time(times_[subset][lowest_bit(rest)][k] =
                                         model.timing.time(model.tables, k, jobs_[lowest_bit(rest)],
                                                           model.jobs - count_bits(subset), past));
      }
    }
    if (kHasHistory) shared_ = count_shared_instructions();
  }

  // An invalid time gives a value below all others, so that the scalar model meets it too.
  HWY_INLINE Vec least(std::span<const State> states) {
    Prefixes top;
    top.cost = across(states, [](const State& s) { return s.cost; });
    top.lateness = across(states, [](const State& s) { return s.lateness; });
    for (int k = 0; k < model_.machines; ++k) {
      top.free_at[k] = across(states, [k](const State& s) { return s.machine[k].free_at; });
      if constexpr (kHasHistory)
        top.history[k] = {across(states, [k](const State& s) { return s.machine[k].lag; }),
                          across(states, [k](const State& s) { return s.machine[k].idle; }),
                          across(states, [k](const State& s) { return s.machine[k].actual_work; })};
    }
    const Vec best = walk(all_, top);
    return is_valid_ ? best : all(kFaultyCost * 2);
  }

 private:
  struct History {
    Vec lag, idle, actual_work;
  };

  struct Prefixes {
    Vec cost, lateness;
    Vec shared;  // the value of the shared instructions
    Vec free_at[kSomeMachines];
    History history[kHasHistory ? kSomeMachines : 1];
  };

  // The vector twin of Timing::time, for the instructions from `first` to before `end`. `top` is
  // what the instructions before them have left.
  HWY_INLINE Vec run(int first, int end, Vec top, int k, int job, int left, const Vec& start,
                     const History& history) const {
    const Timing::Instruction* program = model_.tables[model_.timing.program];
    const int position = model_.jobs - count_bits(left);
    Vec stack[Timing::kStackDepth];
    Vec* unused = stack;
    for (const Timing::Instruction& next : std::span(program + first, program + end)) {
      if (next.op > Op::kPast) {
        Vec other = next.op >= Op::kAdd ? copy_of(*--unused) : top;
        if (next.is_swapped) std::swap(top, other);
        top = apply_in_lanes(next.op, other, top);
        continue;
      }
      *unused++ = top;
      if (next.op != Op::kPast || next.start < kStart)
        top = all(model_.timing.operand(model_.tables, next, k, job, position, pasts_[left][k]));
      else
        top = copy_of(next.start == kStart  ? start
                      : next.start == kIdle ? history.idle
                                            : history.actual_work);
    }
    return top;
  }

  // How many instructions at the start of the program compute one value that is the same for every
  // job on the first machine. In `p * (1 + A)^-0.1`, all but the last two do.
  int count_shared_instructions() const {
    for (int job = 0; has_bit(all_, job); ++job)
      if (charges_[job]->release > 0) return 0;
    const Timing::Instruction* program = model_.tables[model_.timing.program];
    int shared = 0;
    for (int i = 0, depth = 0; i < model_.timing.length && program[i].per_job == 0; ++i) {
      depth += program[i].op <= Op::kPast ? 1 : program[i].op >= Op::kAdd ? -1 : 0;
      if (depth == 1) shared = i + 1;
    }
    return shared;
  }

  HWY_INLINE void compute_shared(int left, Prefixes& prefixes) const {
    if constexpr (kHasHistory)
      prefixes.shared = run(0, shared_, all(0), 0, 0, left, prefixes.free_at[0], prefixes.history[0]);
  }

  // The vector twin of Sequencing::operate, on every machine. Returns the job's end.
  HWY_INLINE Vec operate(int left, int job, Vec ready, const Prefixes& before, Prefixes& after) {
    const int position = model_.jobs - count_bits(left);
    const Vec weight = all(model_.tables[model_.work_weights][position]);
    Vec advance = all(0);
    for (int k = 0; k < model_.machines; ++k) {
      History history{copy_of(before.history[k].lag), copy_of(before.history[k].idle), copy_of(before.history[k].actual_work)};
      const Vec start = highest(ready, before.free_at[k]);
      const Vec pause = k == 0 ? ready - before.free_at[k] : advance - history.lag;
      if (position > 0) history.idle = history.idle + highest(pause, all(0));
      const Vec time = run(k == 0 ? shared_ : 0, model_.timing.length, before.shared, k, jobs_[job], left, start, history);
      is_valid_ &= is_within(time, 0, kLongestTime);
      const double normal = model_.tables[model_.normal_times][k * model_.jobs + jobs_[job]];
      after.free_at[k] = ready = start + time;
      advance = highest(pause, all(0)) + time;
      after.history[k] = {
          highest(all(0) - pause, all(0)) + time, history.idle,
          history.actual_work + weight * (model_.counts_normal_work ? all(normal) : time)};
    }
    return ready;
  }

  HWY_INLINE Vec append(int left, int job, const Prefixes& before, Prefixes& after) {
    const JobCharges& charge = *charges_[job];
    Vec end = all(charge.release);
    if constexpr (kHasHistory)
      end = operate(left, job, end, before, after);
    else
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

  Vec walk(int left, Prefixes& before) {
    compute_shared(left, before);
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
      if (rest != 0) {
        compute_shared(rest, after);
        end = append(rest, lowest_bit(rest), after, after);
      }
      if (shop.has_maximum())
        after.cost = after.cost + (all(shop.per_lateness) * after.lateness +
                                   all(shop.per_tardiness) * highest(after.lateness, all(0)));
      best = lowest(best, after.cost + all(shop.per_makespan) * end);
    }
    return best;
  }

  const Model& model_;
  int all_;
  int shared_ = 0;
  bool is_valid_ = true;
  int jobs_[kMostScreenedJobs];
  const JobCharges* charges_[kMostScreenedJobs];
  double pasts_[1 << kMostScreenedJobs][kSomeMachines][kPasts];
  double times_[1 << kMostScreenedJobs][kMostScreenedJobs][kSomeMachines];
};

template <class Model>
HWY_INLINE void screen(const Model& model, std::span<const typename Model::State> states,
                       double* out) {
  SequencingWalk walk(model, states[0].left);
  for (std::size_t i = 0; i < states.size(); i += kLanes)
    store(walk.least(states.subspan(i)), out + i);
}

void screen_plain(const PlainSequencer& model, std::span<const PlainSequencer::State> states,
                  double* out) {
  screen(model, states, out);
}

void screen_history(const HistorySequencer& model, std::span<const HistorySequencer::State> states,
                    double* out) {
  screen(model, states, out);
}

}  // namespace
}  // namespace wright::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wright::kernels {

HWY_EXPORT(screen_plain);
HWY_EXPORT(screen_history);

Screen<PlainSequencer> plain_screen() {
  return {factorial(kMostScreenedJobs), [](const auto& state) { return state.left; },
          [](const auto& model, auto states, double* out) {
            HWY_DYNAMIC_DISPATCH(screen_plain)(model, states, out);
          }};
}

Screen<HistorySequencer> history_screen() {
  return {factorial(kMostScreenedJobs), [](const auto& state) { return state.left; },
          [](const auto& model, auto states, double* out) {
            HWY_DYNAMIC_DISPATCH(screen_history)(model, states, out);
          }};
}

}  // namespace wright::kernels
#endif
