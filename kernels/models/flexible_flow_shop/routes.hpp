// Searches the routes of one machine: the sequences of waiting jobs, with a worker for each setup,
// that meet the outlook's deadlines. Workers may be in two places at once, and forget nothing more
// than they have now, so any schedule below the cutoff gives every machine a route.
#pragma once

#include <utility>

#include "kernels/models/flexible_flow_shop/outlook.hpp"

namespace wright::kernels::flexible {

// `accept(jobs left, work)` is shown each route with at least `wanted` work. It may raise that, and
// ends the search by returning true. So does running out of steps, which never prunes.
template <class Accept>
class Routes {
 public:
  Routes(const Outlook& outlook, int stage, int machine, int& steps_left, const int& wanted,
         Accept accept)
      : outlook_(outlook),
        stage_(outlook.stage(stage)),
        machine_(outlook.machine(machine)),
        processing_(outlook.shop().processing(machine)),
        steps_left_(steps_left),
        wanted_(wanted),
        accept_(accept),
        visitors_(machine_.later_visitors) {
    std::ranges::copy(machine_.visits, visits_);
  }

  // Among these jobs, the empty route last.
  bool search(JobSet jobs) {
    for (int worker = 0; worker < outlook_.shop().model().workers; ++worker)
      if (search(jobs, worker, jobs)) return true;
    return wanted_ <= 0 && accept_(jobs, 0);
  }

  // Those that this worker opens with one of `first`.
  bool search(JobSet jobs, int worker, JobSet first) {
    return append(jobs, 0, worker, machine_.next_end[worker], machine_.openers[worker] & first);
  }

 private:
  HWY_INLINE bool append(JobSet left, int work, int worker, const JobTicks& ends, JobSet in_time) {
    const JobSet promising =
        in_time & ~(ends - stage_.work).above(JobTicks(stage_.most_lost(wanted_ - work)));
    if (promising == 0) return false;
    const Visit visit = std::exchange(visits_[worker], outlook_.shop().after(visits_[worker]));
    const unsigned visitors = std::exchange(visitors_, visitors_ | 1U << worker);
    for (const int job : Members{promising}) {
      const int with_job = work + stage_.work[job];
      const JobSet rest = left & ~(1U << job);
      const int room = std::min(stage_.horizon - ends[job], machine_.capacity - with_job);
      if (with_job + room < wanted_) continue;
      if (room >= stage_.least_work && rest != 0 && extend(rest, with_job, job, ends[job]))
        return true;
      if (with_job >= wanted_ && accept_(rest, with_job)) return true;
    }
    visits_[worker] = visit;
    visitors_ = visitors;
    return false;
  }

  bool extend(JobSet left, int work, int previous, int free_at) {
    if (--steps_left_ < 0) return true;
    for (const int worker : Members{visitors_}) {
      const JobTicks start(std::max(free_at, outlook_.worker_free(worker)));
      const JobTicks ends = max(stage_.released, start) +
                            outlook_.shop().changeover(visits_[worker], previous) + processing_;
      if (append(left, work, worker, ends, left & ~ends.above(stage_.latest_end))) return true;
    }
    return false;
  }

  using Visit = TickShop::Visit;

  const Outlook& outlook_;
  const Outlook::Stage& stage_;
  const Outlook::Machine& machine_;
  const JobTicks& processing_;
  int& steps_left_;
  const int& wanted_;
  Accept accept_;
  unsigned visitors_;  // the workers who may do the next setup
  Visit visits_[Model::kWorkers];
};

}  // namespace wright::kernels::flexible
