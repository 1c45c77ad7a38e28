#include "kernels/models/flexible_flow_shop/partition.hpp"

#include <array>

#include "kernels/models/flexible_flow_shop/routes.hpp"

namespace wright::kernels::flexible {
namespace {

class PartitionSearch {
 public:
  PartitionSearch(const Outlook& outlook, int stage, int steps)
      : outlook_(outlook), stage_(stage), jobs_(outlook.shop().model().jobs), steps_left_(steps) {
    const TickShop::Stage& fixed = outlook.shop().stage(stage);
    int count = 0;
    for (int machine = fixed.first_machine; machine < fixed.end_machine; ++machine)
      machines_[count++] = machine;
    // The roomiest first: its routes are the dearest to search, and are then searched only once.
    std::ranges::sort(machines_.begin(), machines_.begin() + count, {}, [&](int machine) {
      return std::pair(-outlook.machine(machine).capacity, machine);
    });
    for (int i = count - 1; i >= 0; --i) {
      capacity_from_[i] = capacity_from_[i + 1] + outlook.machine(machines_[i]).capacity;
      reach_from_[i] = reach_from_[i + 1] | outlook.machine(machines_[i]).reach;
    }
    failed_.resize((static_cast<std::size_t>(count) << jobs_) / 64 + 1);
  }

  // With the machines from this one on.
  HWY_INLINE bool fill(int index, JobSet jobs, int work) {
    if (jobs == 0) return true;
    if ((jobs & ~reach_from_[index]) != 0 || work > capacity_from_[index]) return false;
    const std::size_t entry = static_cast<std::size_t>(index) << jobs_ | jobs;
    if (has_bit(failed_[entry / 64], entry % 64)) return false;
    failed_[entry / 64] |= bit(entry % 64);  // a success ends the search
    return try_routes(index, jobs, work);
  }

 private:
  bool try_routes(int index, JobSet jobs, int work) {
    if (--steps_left_ < 0) return true;
    const int wanted = work - capacity_from_[index + 1];
    const auto fill_others = [=, this](JobSet left, int taken) {
      return fill(index + 1, left, work - taken);
    };
    return Routes(outlook_, stage_, machines_[index], steps_left_, wanted, fill_others)
        .search(jobs);
  }

  const Outlook& outlook_;
  int stage_;
  int jobs_;
  int steps_left_;
  std::array<int, Model::kMachines> machines_{};
  std::array<int, Model::kMachines + 1> capacity_from_{};
  std::array<JobSet, Model::kMachines + 1> reach_from_{};
  std::vector<std::uint64_t> failed_;  // bits, by machine and set of jobs
};

}  // namespace

bool measure_capacities(Outlook& outlook, int stage, int steps) {
  const TickShop::Stage& fixed = outlook.shop().stage(stage);
  for (int machine = fixed.first_machine; machine < fixed.end_machine; ++machine) {
    const int at_most = outlook.machine(machine).capacity;
    int wanted = outlook.work_wanted(stage, machine);
    int fullest = -1;
    const auto want_more = [&](JobSet /*left*/, int work) {
      fullest = work;
      wanted = work + outlook.stage(stage).grain;
      return wanted > at_most;
    };
    int steps_left = steps;
    const bool cut_short = Routes(outlook, stage, machine, steps_left, wanted, want_more)
                               .search(outlook.stage(stage).waiting);
    if (cut_short) continue;
    if (fullest < 0) return false;
    outlook.limit_capacity(machine, fullest);
  }
  return true;
}

bool may_open(const Outlook& outlook, const Model::Move& move, int steps) {
  const int wanted = outlook.work_wanted(move.stage, move.machine);
  return Routes(outlook, move.stage, move.machine, steps, wanted, [](JobSet, int) { return true; })
      .search(outlook.stage(move.stage).waiting, move.worker, 1U << move.job);
}

bool may_partition(const Outlook& outlook, int stage, int steps) {
  return PartitionSearch(outlook, stage, steps)
      .fill(0, outlook.stage(stage).waiting, outlook.stage(stage).all_work);
}

}  // namespace wright::kernels::flexible
