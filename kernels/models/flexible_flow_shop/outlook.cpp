#include "kernels/models/flexible_flow_shop/outlook.hpp"

#include <numeric>
#include <span>

namespace wright::kernels::flexible {
namespace {

constexpr int kNoHorizon = 2 * Model::kJobs * kLastTick;

// Rounding must not cost a schedule.
double padded(double deadline) { return deadline * (1 + 1e-14); }

HWY_INLINE JobTicks only(JobSet jobs, const JobTicks& times) {
  return select(jobs, times, JobTicks(kLastTick));
}

}  // namespace

Outlook::Outlook(const TickShop& shop, const State& state, double cutoff)
    : shop_(shop),
      state_(state),
      cutoff_(padded(cutoff)),
      tardiness_(state.tardiness),
      makespan_(state.makespan),
      own_deadlines_(0) {
  const Model& model = shop.model();
  read_state();
  for (int job = 0; job < model.jobs; ++job)
    own_deadlines_.set(job, shop.ticks(padded(cutoff + model.tardiness_weight *
                                                           model.tables[model.due_dates][job])));
  JobTicks work_after(0);
  for (int stage = model.stage_count - 1; stage >= 0; --stage) {
    const JobTicks least = stages_[stage].waiting == 0 ? JobTicks(0) : least_work(stage);
    set_work(stage, least);
    stages_[stage].work_after = work_after;
    work_after = work_after + least;
  }
}

Outlook::Outlook(const Outlook& parent, const State& child, const Model::Move& move)
    : shop_(parent.shop_),
      state_(child),
      cutoff_(parent.cutoff_),
      tardiness_(std::max(parent.tardiness_, child.tardiness)),
      makespan_(std::max(parent.makespan_, child.makespan)),
      own_deadlines_(parent.own_deadlines_) {
  read_state();
  for (int stage = 0; stage < shop_.model().stage_count; ++stage) {
    stages_[stage].work = parent.stages_[stage].work;
    stages_[stage].work_after = parent.stages_[stage].work_after;
    stages_[stage].grain = parent.stages_[stage].grain;
    stages_[stage].all_work = parent.stages_[stage].all_work;
    for (int m = shop_.stage(stage).first_machine; m < shop_.stage(stage).end_machine; ++m)
      machines_[m].capacity = parent.machines_[m].capacity;
  }
  stages_[move.stage].all_work -= stages_[move.stage].work[move.job];
  machines_[move.machine].capacity -= stages_[move.stage].work[move.job];
}

void Outlook::read_state() {
  const Model& model = shop_.model();
  JobSet by_stage[Model::kStages + 1] = {};
  JobSet before = 0;
  JobSet level = 0;
  job_free_ = JobTicks(0);
  for (int job = 0; job < model.jobs; ++job) {
    job_free_.set(job, shop_.ticks(state_.job_free[job]));
    by_stage[state_.next_stage[job]] |= 1U << job;
    before |= JobSet{state_.job_free[job] < state_.last_start} << job;
    level |= JobSet{state_.job_free[job] == state_.last_start} << job;
  }
  JobSet waiting = 0;
  for (int stage = 0; stage < model.stage_count; ++stage) {
    stages_[stage].arrived = by_stage[stage];
    stages_[stage].waiting = waiting |= by_stage[stage];
  }
  for (int worker = 0; worker < model.workers; ++worker) {
    worker_free_[worker] = shop_.ticks(state_.worker_free[worker]);
    after_detour_[worker] = shop_.ticks(state_.last_start);
    passed_jobs_[worker] = worker < state_.last_worker ? before | level : before;
  }
}

// A job is next on its machine, or else follows some waiting job with no more than all the practice
// that is left to be had.
JobTicks Outlook::least_work(int index) const {
  const JobSet waiting = stages_[index].waiting;
  const TickShop::Stage& fixed = shop_.stage(index);
  JobTicks least(kLastTick);
  for (int machine = fixed.first_machine; machine < fixed.end_machine; ++machine) {
    for (int worker = 0; worker < shop_.model().workers; ++worker) {
      const TickShop::Visit best = best_visit(index, machine, worker);
      JobTicks setup = shop_.next_setup(state_, index, machine, worker, 0);
      for (const int from : Members{waiting}) setup = min(setup, shop_.changeover(best, from));
      least = min(least, setup + shop_.processing(machine));
    }
  }
  return least;
}

TickShop::Visit Outlook::best_visit(int stage, int machine, int worker) const {
  const int others = std::popcount(stages_[stage].waiting) - 1;
  return shop_.visit(stage, worker, state_.visits[machine][worker] + others, 0);
}

// Work in whole grains makes capacities whole too, which is worth giving up a little of it.
void Outlook::set_work(int index, const JobTicks& least) {
  Stage& stage = stages_[index];
  const TickShop::Stage& fixed = shop_.stage(index);
  const JobTicks whole = least & JobTicks(-fixed.grain);
  const bool is_near = least.sum(stage.waiting) - whole.sum(stage.waiting) < fixed.grain;
  stage.work = is_near ? whole : least;
  stage.grain = is_near ? fixed.grain : 1;
  stage.all_work = stage.work.sum(stage.waiting);
  for (int machine = fixed.first_machine; machine < fixed.end_machine; ++machine)
    machines_[machine].capacity = stage.all_work;
}

int Outlook::spare_capacity(int stage) const {
  int spare = -stages_[stage].all_work;
  for (int m = shop_.stage(stage).first_machine; m < shop_.stage(stage).end_machine; ++m)
    spare += machines_[m].capacity;
  return spare;
}

double Outlook::sum_of_stage_ends() const {
  double sum = 0;
  for (int index = 0; index < shop_.model().stage_count; ++index) {
    const TickShop::Stage& fixed = shop_.stage(index);
    const std::span free(state_.machine_free + fixed.first_machine,
                         state_.machine_free + fixed.end_machine);
    sum += stages_[index].waiting != 0 ? stages_[index].even_end
                                       : std::reduce(free.begin(), free.end()) / std::ssize(free);
  }
  return sum;
}

// An operation whose start the list has passed can come only after another setup by its worker. The
// first round finds when that could end, and the second makes it wait so long.
bool Outlook::survey() {
  if (!survey_stages()) return false;
  bool waits_longer = false;
  for (int worker = 0; worker < shop_.model().workers; ++worker) {
    if (!Model::is_passed(state_, state_.worker_free[worker], worker)) continue;
    const int setup_end = first_setup_ends_[worker].least();
    waits_longer |= setup_end > after_detour_[worker];
    after_detour_[worker] = std::max(after_detour_[worker], setup_end);
  }
  return !waits_longer || survey_stages();
}

bool Outlook::survey_stages() {
  std::fill_n(first_setup_ends_, shop_.model().workers, JobTicks(kLastTick));
  JobTicks earliest_end(0);
  for (int index = 0; index < shop_.model().stage_count; ++index) {
    Stage& stage = stages_[index];
    if (stage.waiting == 0) continue;
    stage.released = select(stage.arrived, job_free_, earliest_end);
    if (!survey_stage(index, earliest_end)) return false;
  }
  return true;
}

bool Outlook::survey_stage(int index, JobTicks& earliest_end) {
  const Stage& stage = stages_[index];
  const TickShop::Stage& fixed = shop_.stage(index);
  set_deadlines(index);
  stages_[index].least_work = stage.work.least(stage.waiting);
  // Most states fail on some machine's next job, so the later ones wait.
  for (int machine = fixed.first_machine; machine < fixed.end_machine; ++machine) {
    survey_openings(index, machine);
    if (spare_capacity(index) < 0) return false;
  }
  earliest_end = JobTicks(kLastTick);
  JobSet reach = 0;
  for (int machine = fixed.first_machine; machine < fixed.end_machine; ++machine) {
    earliest_end = min(earliest_end, survey_machine(index, machine));
    reach |= machines_[machine].reach;
  }
  if (reach != stage.waiting) return false;
  const JobTicks finished = earliest_end + stage.work_after;
  tardiness_ = std::max(tardiness_, shop_.time((finished - shop_.due_dates()).most(reach)));
  makespan_ = std::max(makespan_, shop_.time(finished.most(reach)));
  add_load(index);
  return bound() < cutoff_;
}

// As Model::deadline.
void Outlook::set_deadlines(int index) {
  const double weight = shop_.model().tardiness_weight;
  JobTicks deadlines = own_deadlines_;
  if (weight < 1)
    deadlines =
        min(deadlines, JobTicks(shop_.ticks((cutoff_ - weight * tardiness_) / (1 - weight))));
  if (weight > 0)
    deadlines =
        min(deadlines, shop_.due_dates() +
                           JobTicks(shop_.ticks((cutoff_ - (1 - weight) * makespan_) / weight)));
  Stage& stage = stages_[index];
  const JobSet open_ended = deadlines.above(JobTicks(kLastTick - 1)) & stage.waiting;
  stage.latest_end = select(open_ended, deadlines, deadlines - stage.work_after);
  stage.horizon = open_ended != 0 ? kNoHorizon : stage.latest_end.most(stage.waiting);
}

void Outlook::survey_openings(int index, int m) {
  const Stage& stage = stages_[index];
  Machine& machine = machines_[m];
  const JobTicks limit(stages_[index].most_lost(work_wanted(index, m)));
  JobTicks earliest(kLastTick);
  machine.reach = 0;
  for (int worker = 0; worker < shop_.model().workers; ++worker) {
    earliest = min(earliest, survey_opening(index, m, worker, limit));
    machine.reach |= machine.openers[worker];
  }
  machine.earliest_next_end = earliest;
  machine.least_lost = (earliest - stage.work).least(machine.reach);
  const int room = machine.reach == 0 ? 0 : stage.horizon - machine.least_lost;
  machine.capacity = std::min(machine.capacity, room & -stage.grain);
}

// The earliest ends on the machine, at any place in its sequence.
JobTicks Outlook::survey_machine(int index, int m) {
  Machine& machine = machines_[m];
  const int workers = shop_.model().workers;
  machine.later_visitors = 0;
  for (int worker = 0; worker < workers; ++worker)
    machine.visits[worker] = shop_.visit(index, worker, state_.visits[m][worker],
                                         Model::setups_since(state_, m, worker));
  JobTicks earliest = machine.earliest_next_end;
  if (machine.reach == 0 || std::has_single_bit(stages_[index].waiting)) return earliest;
  const int first_end = earliest.least();
  const JobTicks limit(stages_[index].most_lost(work_wanted(index, m)));
  for (int worker = 0; worker < workers; ++worker)
    earliest = min(earliest, survey_later_visits(index, m, worker, first_end, limit));
  return earliest;
}

// The earliest ends of jobs that follow another on the machine, as the worker's first new visit,
// second or a later one. Visits only teach and absence only costs (a <= 0 <= b).
JobTicks Outlook::survey_later_visits(int index, int m, int worker, int first_end,
                                      const JobTicks& limit) {
  const Stage& stage = stages_[index];
  Machine& machine = machines_[m];
  const JobTicks& processing = shop_.processing(m);
  const JobTicks lost_besides_setup = JobTicks(machine.least_lost) + (processing - stage.work);
  JobTicks ends(kLastTick);  // of the visit before
  JobTicks earliest(kLastTick);
  JobTicks set_up;
  const auto consider = [&](int start, TickShop::Visit visit) {
    const JobTicks& setup = shop_.cheapest_changeover(visit);
    set_up = max(stage.released, JobTicks(start)) + setup;
    const JobSet jobs = stage.waiting & ~(set_up + processing).above(stage.latest_end) &
                        ~(setup + lost_besides_setup).above(limit);
    ends = only(jobs, set_up + processing);
    earliest = min(earliest, ends);
    machine.reach |= jobs;
    return jobs;
  };
  const JobSet firsts = consider(std::max(first_end, worker_free_[worker]), machine.visits[worker]);
  if ((firsts | machine.openers[worker]) == 0) return earliest;
  machine.later_visitors |= unsigned{firsts != 0} << worker;
  first_setup_ends_[worker] = min(first_setup_ends_[worker], only(firsts, set_up));
  const int visit_end = min(ends, only(machine.openers[worker], machine.next_end[worker])).least();
  if (consider(visit_end, shop_.after(machine.visits[worker])) != 0)
    consider(ends.least(), best_visit(index, m, worker));
  return earliest;
}

// The ends of the jobs that can be next on the machine, set up by this worker.
JobTicks Outlook::survey_opening(int index, int m, int worker, const JobTicks& limit) {
  const Stage& stage = stages_[index];
  Machine& machine = machines_[m];
  const double free = std::max(state_.machine_free[m], state_.worker_free[worker]);
  const JobTicks start = max(stage.released, JobTicks(shop_.ticks(free)));
  JobTicks set_up = start + shop_.next_setup(state_, index, m, worker, 0);
  const JobSet passed =
      Model::is_passed(state_, free, worker) ? passed_jobs_[worker] & stage.arrived : 0;
  if (passed != 0)
    set_up = select(
        passed,
        max(start, JobTicks(after_detour_[worker])) + shop_.next_setup(state_, index, m, worker, 1),
        set_up);
  machine.next_end[worker] = set_up + shop_.processing(m);
  const JobSet openers = stage.waiting & ~machine.next_end[worker].above(stage.latest_end) &
                         ~(machine.next_end[worker] - stage.work).above(limit);
  machine.openers[worker] = openers;
  first_setup_ends_[worker] = min(first_setup_ends_[worker], only(openers & ~passed, set_up));
  return only(openers, machine.next_end[worker]);
}

// As Model::add_load, but a machine is ready only once its next setup is paid for.
void Outlook::add_load(int index) {
  const Model& model = shop_.model();
  const Stage& stage = stages_[index];
  const TickShop::Stage& fixed = shop_.stage(index);
  double ready[Model::kMachines];
  int usable = 0;
  for (int m = fixed.first_machine; m < fixed.end_machine; ++m)
    if (machines_[m].reach != 0) ready[usable++] = shop_.time(machines_[m].least_lost);
  double work = 0;
  double due = -kInfinity;  // for all these jobs to leave the stage
  for (const int job : fixed.by_urgency) {
    if (!has_bit(stage.waiting, job)) continue;
    work += shop_.time(stage.work[job]);
    due = std::max(due, model.tables[model.due_dates][job] - shop_.time(stage.work_after[job]));
    double room = 0;
    for (int i = 0; i < usable; ++i) room += std::max(due + tardiness_ - ready[i], 0.0);
    if (room < work) tardiness_ = std::max(tardiness_, Model::level_for(work, ready, usable) - due);
  }
  const double even_end = stages_[index].even_end = Model::level_for(work, ready, usable);
  makespan_ = std::max(makespan_, even_end + shop_.time(stage.work_after.least(stage.waiting)));
}

}  // namespace wright::kernels::flexible
