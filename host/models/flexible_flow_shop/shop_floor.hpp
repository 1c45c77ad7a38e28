// The shop as the heuristics fill it, at any size. Everything counts from 0 here.
#pragma once

#include <algorithm>
#include <cmath>

#include "host/models/flexible_flow_shop/flexible_flow_shop.hpp"

namespace wright::flexible_flow_shop {

class ShopFloor {
 public:
  static constexpr int kAny = -1;

  struct Placement {
    int machine = kAny;
    int worker = kAny;
    double start = 0;
    double setup = 0;
    double end = kernels::kInfinity;
  };

  explicit ShopFloor(const Shop& shop)
      : shop_(shop), workers_(shop.workers()), widest_(shop.widest_stage()) {
    for (int job = 0; job < shop.jobs(); ++job) {
      for (int worker = 0; worker < workers_; ++worker) {
        for (int count = 0; count < kTabledCounts; ++count) {
          learning_.push_back(std::pow(std::max(count, 1), shop.learning_exponents[worker][job]));
          forgetting_.push_back(
              std::pow(std::max(count, 1), shop.forgetting_exponents[worker][job]));
        }
      }
    }
    clear();
  }

  void clear() {
    jobs_.assign(shop_.jobs(), {});
    staff_.assign(workers_, {});
    machines_.assign(static_cast<std::size_t>(shop_.stage_count()) * widest_, {});
    visits_.assign(machines_.size() * workers_, {});
    tardiness_ = makespan_ = 0;
  }

  int next_stage(int job) const { return jobs_[job].count; }
  double objective() const { return shop_.weigh(tardiness_, makespan_); }

  // For the job's next operation. What is left open is chosen for an early end and a short setup.
  Placement place(int job, int machine, int worker) const {
    const int machines = shop_.stages[next_stage(job)].machines();
    Placement best;
    for (int m = std::max(machine, 0); m < (machine == kAny ? machines : machine + 1); ++m) {
      for (int w = std::max(worker, 0); w < (worker == kAny ? workers_ : worker + 1); ++w) {
        const Placement option = time(job, m, w);
        if (option.end + option.setup < best.end + best.setup) best = option;
      }
    }
    return best;
  }

  void commit(int job, const Placement& placement) {
    const int index = next_stage(job) * widest_ + placement.machine;
    Visits& visits = visits_[index * workers_ + placement.worker];
    staff_[placement.worker].free_at = placement.start + placement.setup;
    visits = {visits.count + 1, ++staff_[placement.worker].count};
    machines_[index] = {placement.end, job};
    jobs_[job] = {placement.end, next_stage(job) + 1};
    tardiness_ = std::max(tardiness_, placement.end - shop_.due_dates[job]);
    makespan_ = std::max(makespan_, placement.end);
  }

 private:
  static constexpr int kTabledCounts = 64;

  struct Busy {
    double free_at = 0;
    int count = 0;  // a job's stages, or a worker's setups
  };
  struct Machine {
    double free_at = 0;
    int last_job = -1;
  };
  struct Visits {
    int count = 0;
    int last = 0;  // the worker's count of setups after it
  };

  double power(const std::vector<double>& table, const Matrix& exponents, int job, int worker,
               int count) const {
    return count < kTabledCounts ? table[(job * workers_ + worker) * kTabledCounts + count]
                                 : std::pow(count, exponents[worker][job]);
  }

  Placement time(int job, int m, int worker) const {
    const Stage& stage = shop_.stages[next_stage(job)];
    const int index = next_stage(job) * widest_ + m;
    const Machine& machine = machines_[index];
    const Visits& visits = visits_[index * workers_ + worker];
    const double start = std::max({jobs_[job].free_at, machine.free_at, staff_[worker].free_at});
    const double setup =
        machine.last_job < 0
            ? stage.initial_setups[worker][m][job]
            : stage.changeovers[worker][machine.last_job][job] *
                  power(learning_, shop_.learning_exponents, job, worker, visits.count) *
                  power(forgetting_, shop_.forgetting_exponents, job, worker,
                        staff_[worker].count - visits.last);
    return {m, worker, start, setup, start + setup + stage.processing_times[m][job]};
  }

  const Shop& shop_;
  int workers_;
  int widest_;
  std::vector<double> learning_, forgetting_;  // by job, worker and count
  std::vector<Busy> jobs_, staff_;
  std::vector<Machine> machines_;  // by stage and machine
  std::vector<Visits> visits_;     // by stage, machine and worker
  double tardiness_ = 0;
  double makespan_ = 0;
};

}  // namespace wright::flexible_flow_shop
