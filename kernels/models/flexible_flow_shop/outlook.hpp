// What holds for every completion of a state that is below the cutoff: when each job can leave each
// stage and when it must, and how each machine can go on. It reasons as the model's own bound does,
// for all jobs at once.
#pragma once

#include "kernels/models/flexible_flow_shop/tick_shop.hpp"

namespace wright::kernels::flexible {

class Outlook {
 public:
  struct Stage {
    JobSet arrived;  // the jobs whose next stage this is
    JobSet waiting;  // and those still to come
    JobTicks released;
    JobTicks latest_end;
    JobTicks work;        // at most a job's setup and processing, and a multiple of the grain
    JobTicks work_after;  // in the later stages
    int grain;
    int horizon;  // no job ends later; beyond any sum of work if some job has no deadline
    int all_work;
    int least_work;
    double even_end;

    // To waiting and to setups that `work` leaves out, by a machine that must do this much.
    int most_lost(int wanted) const { return std::clamp(horizon - wanted, -1, kLastTick); }
  };

  struct Machine {
    JobTicks next_end[Model::kWorkers];  // of a job that is the next here
    JobSet openers[Model::kWorkers];     // the jobs that can be, in time
    JobTicks earliest_next_end;          // by any worker
    TickShop::Visit visits[Model::kWorkers];
    unsigned later_visitors;  // the workers who can come in time after another
    JobSet reach;             // the jobs that can pass here at all
    int least_lost;           // its first job ends no sooner than this plus its work
    int capacity;             // it cannot take more work than this
  };

  Outlook(const TickShop&, const State&, double cutoff);
  // Begins with what is known of the parent, whose completions include the child's.
  Outlook(const Outlook& parent, const State& child, const Model::Move&);

  // False if no completion is below the cutoff.
  bool survey();

  const TickShop& shop() const { return shop_; }
  const State& state() const { return state_; }
  double bound() const { return shop_.model().weigh(tardiness_, makespan_); }
  // Of the times at which each stage could be done, were its work shared out evenly.
  double sum_of_stage_ends() const;
  const Stage& stage(int index) const { return stages_[index]; }
  const Machine& machine(int index) const { return machines_[index]; }
  int worker_free(int worker) const { return worker_free_[worker]; }

  // What the stage's other machines have no capacity for, this one must do.
  int work_wanted(int stage, int machine) const {
    return machines_[machine].capacity - spare_capacity(stage);
  }
  void limit_capacity(int machine, int work) { machines_[machine].capacity = work; }

 private:
  void read_state();
  JobTicks least_work(int stage) const;
  TickShop::Visit best_visit(int stage, int machine, int worker) const;
  void set_work(int stage, const JobTicks& least);
  bool survey_stages();
  bool survey_stage(int stage, JobTicks& earliest_end);
  void set_deadlines(int stage);
  int spare_capacity(int stage) const;
  void survey_openings(int stage, int machine);
  JobTicks survey_opening(int stage, int machine, int worker, const JobTicks& most_lost);
  JobTicks survey_machine(int stage, int machine);
  JobTicks survey_later_visits(int stage, int machine, int worker, int first_end,
                               const JobTicks& most_lost);
  void add_load(int stage);

  const TickShop& shop_;
  const State& state_;
  double cutoff_;
  double tardiness_;
  double makespan_;
  JobTicks own_deadlines_;  // from the job's own end alone
  JobTicks job_free_;
  int worker_free_[Model::kWorkers];
  JobSet passed_jobs_[Model::kWorkers];  // free too early to start this worker's next setup
  int after_detour_[Model::kWorkers];    // the worker's second setup starts no sooner
  JobTicks first_setup_ends_[Model::kWorkers];
  Stage stages_[Model::kStages];
  Machine machines_[Model::kMachines];
};

}  // namespace wright::kernels::flexible
