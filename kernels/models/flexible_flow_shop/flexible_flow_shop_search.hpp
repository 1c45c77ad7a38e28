// Bounds for flexible-flow-shop. The cutoff gives each job a deadline; ways of doing an operation
// that miss it are left out, and what remains gives earliest ends and least loads.
#pragma once

#include "kernels/models/flexible_flow_shop/flexible_flow_shop.hpp"

namespace wright::kernels {

struct FlexibleFlowShopSearch : FlexibleFlowShop {
  Table<double> processing_after;             // least, in the later stages: [stage][job]
  Table<std::uint8_t> cheapest_predecessors;  // [stage][to][worker][rank], `to` itself last

  // What holds for every completion below the cutoff.
  struct Forecast {
    double tardiness;
    double makespan;
    double earliest_end[kStages][kJobs];
    double least_work[kStages][kJobs];  // setup and processing
    double machine_ready[kMachines];    // for its next setup; infinite if it can take no job
    double least_setups;                // of all operations left
    std::uint32_t waiting[kStages];     // the jobs still to pass the stage
    double cheapest[kJobs][kWorkers];   // changeovers, in the stage being surveyed
  };
  static constexpr std::size_t kScratchBytes = sizeof(Forecast);

  WRIGHT_HD int stages() const { return operations(); }
  WRIGHT_HD int stage(const State& state) const { return operations() - state.operations_left; }
  WRIGHT_HD int most_children(int /*stage*/) const { return jobs * widest_stage * workers; }

  // A job that ends at C makes the makespan at least C and the tardiness at least C - due date.
  WRIGHT_HD double deadline(const Forecast& forecast, int job, double cutoff) const {
    const double due_date = tables[due_dates][job];
    const double weight = tardiness_weight;
    double latest = cutoff + weight * due_date;
    if (weight < 1) latest = lesser(latest, (cutoff - weight * forecast.tardiness) / (1 - weight));
    if (weight > 0)
      latest = lesser(latest, due_date + (cutoff - (1 - weight) * forecast.makespan) / weight);
    return latest + 1e-14 * greater(latest, due_date);  // rounding must not cost a schedule
  }

  WRIGHT_HD double release(const State& state, const Forecast& forecast, int stage, int job) const {
    return state.next_stage[job] == stage ? state.job_free[job]
                                          : forecast.earliest_end[stage - 1][job];
  }

  // From any other of the waiting jobs; there must be one.
  WRIGHT_HD double cheapest_changeover(int stage, std::uint32_t waiting, int job,
                                       int worker) const {
    const std::uint8_t* from =
        tables[cheapest_predecessors] + ((stage * jobs + job) * workers + worker) * jobs;
    while (!has_bit(waiting, *from)) ++from;
    return normal_changeover(stage, *from, job, worker);
  }

  // The job as the next on the machine. If the list has passed that start, only a setup elsewhere
  // can delay the worker, and it adds to the forgetting.
  struct Timing {
    double start;
    double setup;
  };

  WRIGHT_HD_INLINE Timing as_next(const State& state, const Move& move, double released) const {
    const double start = greater(greater(released, state.machine_free[move.machine]),
                                 state.worker_free[move.worker]);
    const bool detour =
        state.next_stage[move.job] == move.stage && is_passed(state, start, move.worker);
    return {greater(start, state.last_start), setup_time(state, move, detour ? 1 : 0)};
  }

  // One stage's operations, each by its best case. A job is next on a machine, or follows some
  // waiting job there as the worker's first new visit, second or a later one. Visits only teach and
  // absence only costs (a <= 0 <= b), so no setup is overestimated.
  class StageSurvey {
   public:
    WRIGHT_HD StageSurvey(const FlexibleFlowShopSearch& model, const State& state,
                          Forecast& forecast, int stage, double cutoff)
        : model_(model), state_(state), forecast_(forecast), stage_(stage) {
      std::uint32_t waiting = 0;
      for (int job = 0; job < model.jobs; ++job) {
        if (state.next_stage[job] > stage) continue;
        waiting |= 1U << job;
        list_[count_++] = job;
        released_[job] = model.release(state, forecast, stage, job);
        latest_[job] = model.deadline(forecast, job, cutoff) -
                       model.tables[model.processing_after][stage * model.jobs + job];
        forecast.earliest_end[stage][job] = forecast.least_work[stage][job] = least_setup_[job] =
            kInfinity;
      }
      forecast.waiting[stage] = waiting;
      for (int i = 0; count_ > 1 && i < count_; ++i) {
        for (int worker = 0; worker < model.workers; ++worker)
          forecast_.cheapest[list_[i]][worker] =
              model.cheapest_changeover(stage, waiting, list_[i], worker);
      }
    }

    // False if some job cannot meet its deadline.
    WRIGHT_HD bool run() {
      const int* first = model_.tables[model_.first_machine] + stage_;
      for (int machine = first[0]; machine < first[1]; ++machine) survey(machine);
      for (int i = 0; i < count_; ++i) {
        const int job = list_[i];
        const double end = forecast_.earliest_end[stage_][job] +
                           model_.tables[model_.processing_after][stage_ * model_.jobs + job];
        if (end == kInfinity) return false;
        forecast_.tardiness =
            greater(forecast_.tardiness, end - model_.tables[model_.due_dates][job]);
        forecast_.makespan = greater(forecast_.makespan, end);
        forecast_.least_setups += least_setup_[job];
      }
      return true;
    }

   private:
    // Returns the end, or infinity if that misses the deadline.
    WRIGHT_HD double consider(int machine, int job, double start, double setup) {
      const double work = setup + model_.processing_time(machine, job);
      const double end = greater(start, released_[job]) + work;
      if (end > latest_[job]) return kInfinity;
      forecast_.earliest_end[stage_][job] = lesser(forecast_.earliest_end[stage_][job], end);
      forecast_.least_work[stage_][job] = lesser(forecast_.least_work[stage_][job], work);
      least_setup_[job] = lesser(least_setup_[job], setup);
      return end;
    }

    WRIGHT_HD void survey(int machine) {
      double visit_ends[kWorkers];  // the earliest end of the job of each worker's next visit
      double first_end = kInfinity;
      double ready = kInfinity;
      for (int worker = 0; worker < model_.workers; ++worker) {
        double visit_end = kInfinity;
        for (int i = 0; i < count_; ++i) {
          const Timing next =
              model_.as_next(state_, {list_[i], stage_, machine, worker}, released_[list_[i]]);
          const double end = consider(machine, list_[i], next.start, next.setup);
          if (end < kInfinity) ready = lesser(ready, next.start);
          visit_end = lesser(visit_end, end);
        }
        visit_ends[worker] = visit_end;
        first_end = lesser(first_end, visit_end);
      }
      forecast_.machine_ready[machine] = ready;
      if (first_end == kInfinity || count_ == 1) return;
      for (int worker = 0; worker < model_.workers; ++worker) {
        const int visits = state_.visits[machine][worker];
        const int absence = setups_since(state_, machine, worker);
        const double start = greater(first_end, state_.worker_free[worker]);
        double visit_end = visit_ends[worker];
        for (int i = 0; i < count_; ++i) {
          const int job = list_[i];
          const double factor =
              model_.learnt(job, worker, visits) * model_.forgotten(job, worker, absence);
          visit_end = lesser(
              visit_end, consider(machine, job, start, forecast_.cheapest[job][worker] * factor));
        }
        for (int more = 1; more <= 3 && more < count_ && visit_end < kInfinity; ++more)
          visit_end = revisit(machine, worker, visit_end, visits + (more < 3 ? more : count_ - 1));
      }
    }

    WRIGHT_HD double revisit(int machine, int worker, double start, int visits) {
      double earliest = kInfinity;
      for (int i = 0; i < count_; ++i) {
        const int job = list_[i];
        earliest = lesser(earliest, consider(machine, job, start,
                                             forecast_.cheapest[job][worker] *
                                                 model_.learnt(job, worker, visits)));
      }
      return earliest;
    }

    const FlexibleFlowShopSearch& model_;
    const State& state_;
    Forecast& forecast_;
    int stage_;
    int count_ = 0;
    int list_[kJobs];
    double released_[kJobs];
    double latest_[kJobs];
    double least_setup_[kJobs];
  };

  // The earliest time by which resources that are ready at these times can do this much work.
  WRIGHT_HD static double level_for(double work, const double* ready, int count) {
    double level = kInfinity;
    for (int round = 0; round < count; ++round) {
      double sum = work;
      int used = 0;
      bool all_used = true;
      for (int i = 0; i < count; ++i) {
        if (ready[i] < level) {
          sum += ready[i];
          ++used;
        } else {
          all_used = false;
        }
      }
      if (used == 0 || (all_used && round > 0) || sum / used >= level) break;
      level = sum / used;
    }
    return level;
  }

  WRIGHT_HD double work_after(const Forecast& forecast, int stage, int job) const {
    double work = 0;
    for (int later = stage + 1; later < stage_count; ++later)
      work += forecast.least_work[later][job];
    return work;
  }

  // The last of any set of jobs leaves a stage no sooner than its machines can do their work. The
  // sets tried are those that must leave first to be punctual, and all the jobs.
  WRIGHT_HD void add_load(Forecast& forecast, int stage) const {
    const int* first = tables[first_machine] + stage;
    double due[kJobs];
    double shortest_after = kInfinity;
    double work = 0;
    for (std::uint32_t left = forecast.waiting[stage]; left != 0; left &= left - 1) {
      const int job = lowest_bit(left);
      const double after = work_after(forecast, stage, job);
      due[job] = tables[due_dates][job] - after;
      shortest_after = lesser(shortest_after, after);
    }
    for (std::uint32_t left = forecast.waiting[stage]; left != 0;) {
      int urgent = lowest_bit(left);
      for (std::uint32_t rest = left; rest != 0; rest &= rest - 1)
        if (due[lowest_bit(rest)] < due[urgent]) urgent = lowest_bit(rest);
      left &= ~(1U << urgent);
      work += forecast.least_work[stage][urgent];
      double room = 0;
      for (int machine = first[0]; machine < first[1]; ++machine)
        room += greater(due[urgent] + forecast.tardiness - forecast.machine_ready[machine], 0.0);
      if (room >= work && left != 0) continue;
      const double level = level_for(work, forecast.machine_ready + first[0], first[1] - first[0]);
      forecast.tardiness = greater(forecast.tardiness, level - due[urgent]);
      forecast.makespan = greater(forecast.makespan, level + shortest_after);
    }
  }

  WRIGHT_HD double bound(const State& state, double cutoff) const {
    Scratch<Forecast> scratch(tables);
    Forecast& forecast = scratch.value;
    forecast.tardiness = state.tardiness;
    forecast.makespan = state.makespan;
    forecast.least_setups = 0;
    for (int stage = 0; stage < stage_count; ++stage)
      if (!StageSurvey(*this, state, forecast, stage, cutoff).run()) return cutoff;
    for (int stage = 0; stage < stage_count; ++stage) add_load(forecast, stage);
    if (forecast.least_setups > 0) {
      double ready[kWorkers];
      for (int worker = 0; worker < workers; ++worker)
        ready[worker] = greater(state.worker_free[worker], state.last_start);
      forecast.makespan =
          greater(forecast.makespan, level_for(forecast.least_setups, ready, workers));
    }
    return lesser(cutoff, weigh(forecast.tardiness, forecast.makespan));
  }

  // The moved job alone, with no further setups. Most moves fail here, on a long setup.
  WRIGHT_HD double preview(const State& state, const Fork& /*fork*/, int choice) const {
    const Move move = move_of(state, choice);
    if (move.machine < 0 || is_passed(state, start_of(state, move), move.worker)) return 0;
    const double end = start_of(state, move) + setup_time(state, move) +
                       processing_time(move.machine, move.job) +
                       tables[processing_after][move.stage * jobs + move.job];
    return weigh(greater(state.tardiness, end - tables[due_dates][move.job]),
                 greater(state.makespan, end));
  }
};

}  // namespace wright::kernels
