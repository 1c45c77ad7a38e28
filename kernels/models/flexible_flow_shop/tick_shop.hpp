// A flexible flow shop's times in ticks. Durations are rounded down and due dates up, so what is
// late in ticks is late. A tick is a power of two, which keeps whole times, and their ties, exact.
#pragma once

#include <algorithm>
#include <vector>

#include "kernels/models/flexible_flow_shop/flexible_flow_shop_search.hpp"
#include "kernels/models/flexible_flow_shop/job_ticks.hpp"

namespace wright::kernels::flexible {

using Model = FlexibleFlowShopSearch;
using State = Model::State;
static_assert(Model::kJobs == JobTicks::kJobs);

class TickShop {
 public:
  struct Stage {
    int first_machine;
    int end_machine;
    int grain;  // a power of two that divides every processing time
    std::vector<int> by_urgency;
  };

  // A worker's next setup on some machine.
  struct Visit {
    int row;        // of the changeovers from the first job
    int row_again;  // the same for the visit after it, with no absence between
  };

  explicit TickShop(const Model&);

  const Model& model() const { return model_; }
  int ticks(double time) const {
    return static_cast<int>(std::clamp<double>(time * ticks_per_unit_, 0, kLastTick));
  }
  double time(double ticks) const { return ticks * tick_; }

  const Stage& stage(int index) const { return stages_[index]; }
  const JobTicks& due_dates() const { return due_dates_; }
  const JobTicks& processing(int machine) const { return processing_[machine]; }

  Visit visit(int stage, int worker, int visits, int absence) const {
    const int row = ((stage * model_.workers + worker) * model_.jobs + visits) * rows_per_visit_;
    return {row + std::min(absence, kAbsences - 1) * (model_.jobs + 1), row + rows_per_visit_};
  }
  Visit after(Visit visit) const { return {visit.row_again, visit.row_again + rows_per_visit_}; }

  const JobTicks& changeover(Visit visit, int from) const { return changeovers_[visit.row + from]; }
  // From any other job.
  const JobTicks& cheapest_changeover(Visit visit) const { return changeover(visit, model_.jobs); }

  // For the machine's next job, if the worker first does `detours` setups elsewhere.
  const JobTicks& next_setup(const State& state, int stage, int machine, int worker,
                             int detours) const {
    if (state.last_job[machine] == Model::kNoJob) return initial_setups_[machine][worker];
    const int absence = Model::setups_since(state, machine, worker) + detours;
    return changeover(visit(stage, worker, state.visits[machine][worker], absence),
                      state.last_job[machine]);
  }

 private:
  // A longer absence counts as the last of these; it costs no less.
  static constexpr int kAbsences = 16;

  template <class TimeOf>
  JobTicks rounded_down(TimeOf time_of) const;
  void add_stage(int stage);
  void add_changeovers(int stage, int worker, int visits, int absence);

  Model model_;
  int rows_per_visit_;
  double tick_;
  double ticks_per_unit_;
  JobTicks due_dates_{0};
  JobTicks processing_[Model::kMachines];
  JobTicks initial_setups_[Model::kMachines][Model::kWorkers];
  std::vector<Stage> stages_;
  std::vector<JobTicks> changeovers_;
};

}  // namespace wright::kernels::flexible
