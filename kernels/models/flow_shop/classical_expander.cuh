// The classical flow shop's bound for a warp, in integers, with the node in registers.
//
// A child's bound is a longest path: from the near end at some machine, through the job's times, to
// the rest (the work and the far end) at that or a later machine. The first half of the machines is
// followed forward from the near end, and the second backward from the rest, by the same steps; the
// path lies in one half or joins the two. With few jobs left, two lanes take a half each.
#pragma once

#include "kernels/cuda/single_precision.cuh"
#include "kernels/models/flow_shop/classical_flow_shop.hpp"
#include "kernels/models/flow_shop/two_ended_warp.cuh"

namespace wright::kernels::cuda {

// For up to kMachines machines. The ones that a shop lacks take no time.
template <class Shop, int kJobs, int kMachines>
class ClassicalExpander {
  static constexpr int kSlots = (kMachines + kWarpLanes - 1) / kWarpLanes;
  static constexpr int kHalf = kMachines / 2;
  static constexpr int kRow = (kHalf + 3) / 4 * 4;
  static constexpr int kFewJobs = kLanesPerEnd / 2;
  using Branching = TwoEndedBranching<int, kJobs>;
  using Jobs = std::conditional_t<kJobs <= kWarpLanes, JobsInLanes, JobsInBits<kJobs>>;

  struct alignas(16) Lane {
    int front, back, work;
    Jobs left;
  };

  struct alignas(16) JobTimes {
    int halves[2][2][kRow];     // [end][half]: from each machine of the half to the next
    int before[kMachines + 2];  // the sums up to each machine
  };

  // A machine in one half: where a path may enter, and where it may leave.
  struct Station {
    int entry;
    int exit;
  };

  struct alignas(16) OfWarp {
    Station stations[2][2][kRow];  // [end][half]
    int unread[kSlots][kWarpLanes];
    Branching::Shared branching;
    Jobs::Shared jobs;
  };

 public:
  using Model = Shop;
  struct Saved {
    Lane lanes[kSlots][kWarpLanes];
  };
  static constexpr bool kTablesInShared = kJobs <= 64;
  static constexpr bool kIsExact = true;
  static constexpr bool kFollowsOnlyChild = true;
  static constexpr std::size_t kSpilled = 0;

  static std::size_t shared_bytes_per_warp(const Shop& /*shop*/) { return sizeof(OfWarp); }

  static std::vector<std::uint32_t> tabulate(const Shop& shop) {
    std::vector<JobTimes> table(shop.jobs);
    for (int job = 0; job < shop.jobs; ++job) {
      JobTimes& row = table[job];
      const int* time = shop.tables[shop.times] + job * shop.machines;
      for (int k = 0; k <= kMachines; ++k)
        row.before[k + 1] = row.before[k] + (k < shop.machines ? time[k] : 0);
      const int last = shop.machines - 1;
      for (int i = 0; i <= last / 2; ++i) {
        row.halves[0][0][i] = time[i];
        row.halves[1][0][i] = time[last - i];
        if (last - 1 - i <= last / 2) continue;
        row.halves[0][1][i] = time[last - 1 - i];
        row.halves[1][1][i] = time[i + 1];
      }
    }
    return words_of(table);
  }

  __device__ ClassicalExpander(const Shop& shop, ExpanderMemory memory)
      : shop_(shop),
        times_(reinterpret_cast<const JobTimes*>(memory.tables)),
        shared_(*reinterpret_cast<OfWarp*>(memory.of_warp)),
        branching_(shared_.branching, shop.jobs),
        own_lane_(lesser(lane_index(), greater(shop.jobs, shop.machines))),
        low_pace_(__double2float_rd(shop.pace)),
        own_times_(pinned_table(times_->halves[own_end()][own_half()])),
        other_times_(pinned_table(times_->halves[own_end()][1 - own_half()])),
        own_stations_(pinned_in_shared(shared_.stations[own_end()][own_half()])),
        other_stations_(pinned_in_shared(shared_.stations[own_end()][1 - own_half()])),
        partner_(pinned(lane_index() & ~kFewJobs)) {
#pragma unroll
    for (int i = lane_index(); i < 4 * kRow; i += kWarpLanes)
      shared_.stations[i / (2 * kRow)][i / kRow % 2][i % kRow] = {0, 0};
#pragma unroll
    for (int slot = 0; slot < kSlots; ++slot) {
      own_sums_[slot] = pinned_table(times_->before + lesser(machine_in(slot), kMachines));
      outlets_[slot][0] = outlet(slot, 0);
      outlets_[slot][1] = outlet(slot, 1);
    }
  }

  __device__ void set_cutoff(double cutoff) {
    limit_ = __double2int_ru(shop_.pace == 1 ? cutoff : cutoff / shop_.pace);
  }

  __device__ void go_to_root(Saved& /*here*/) {
#pragma unroll
    for (int slot = 0; slot < kSlots; ++slot) {
      typename Shop::Machine machine{0, 0, 0};
      if (machine_in(slot) < shop_.machines)
        machine = shop_.tables[shop_.at_root][machine_in(slot)];
      front_[slot] = machine.front;
      back_[slot] = machine.back;
      work_[slot] = machine.work;
    }
    left_ = Jobs::all(shop_.jobs);
  }

  __device__ void step(const Saved& parent, int choice, int depth, Saved& /*here*/) {
#pragma unroll
    for (int slot = 0; slot < kSlots; ++slot) {
      const Lane lane = parent.lanes[slot][own_lane_];
      front_[slot] = lane.front;
      back_[slot] = lane.back;
      work_[slot] = lane.work;
      left_ = lane.left;
    }
    descend(choice, depth);
  }

  __device__ void descend(int choice, int depth) {
    const bool at_back = choice >= shop_.jobs;
    const unsigned job = at_back ? choice - shop_.jobs : choice;
    Trip<int> trip[kSlots];
#pragma unroll
    for (int slot = 0; slot < kSlots; ++slot) {
      const int* before = of_job(own_sums_[slot], job);
      trip[slot] = {before[0], before[1]};
      work_[slot] -= before[1] - before[0];
    }
    left_.remove(job, shop_.jobs - depth);
    if (at_back)
      place_at_back<kMachines>(back_, trip);
    else
      place_at_front<kMachines>(front_, trip);
  }

  __device__ void keep(Saved& here) const {
#pragma unroll
    for (int slot = 0; slot < kSlots; ++slot)
      if (own_lane_ == lane_index())
        here.lanes[slot][own_lane_] = {front_[slot], back_[slot], work_[slot], left_};
  }

  __device__ bool complete(const Saved& /*here*/, int depth) const { return depth == shop_.jobs; }

  __device__ double objective(const Saved& /*here*/) const {
    int longest = 0;
#pragma unroll
    for (int slot = 0; slot < kSlots; ++slot)
      if (machine_in(slot) < shop_.machines) longest = max(longest, front_[slot] + back_[slot]);
    return warp_reduce(longest, Greatest{}) * shop_.pace;
  }

  __device__ int expand(const Saved& /*here*/, int depth, float /*bound*/, Children& children,
                        unsigned& bounded) {
#pragma unroll
    for (int slot = 0; slot < kSlots; ++slot) {
      *outlets_[slot][0].near = front_[slot];
      *outlets_[slot][0].rest = work_[slot] + back_[slot];
      *outlets_[slot][1].near = back_[slot];
      *outlets_[slot][1].rest = work_[slot] + front_[slot];
    }
    left_.list(shared_.jobs, shop_.jobs);
    __syncwarp();
    const int left = pinned(shop_.jobs - depth);
    bounded += 2 * left;
    return branching_.branch(*this, left, children);
  }

  __device__ __forceinline__ int child_bound(int job, int left) const {
    if (left > kFewJobs) {
      const Half own = follow(of_job(own_times_, job), own_stations_);
      const Half other = follow(of_job(other_times_, job), other_stations_);
      return max(max(own.longest, other.longest), own.clock + other.clock);
    }
    const Half own = follow(of_job(own_times_, from_lane(partner_, job)), own_stations_);
    const int longest = max(own.longest, own.clock + from_across<kFewJobs>(own.clock));
    return max(longest, from_across<kFewJobs>(longest));
  }

  __device__ int job_at(int place, int count) const { return left_.at(shared_.jobs, place, count); }
  __device__ bool may_survive(int bound) const { return bound < limit_; }
  __device__ bool likely_survives(int bound) const { return bound < limit_; }
  __device__ float at_least(int bound) const { return __fmul_rd(__int2float_rd(bound), low_pace_); }

 private:
  struct Half {
    int clock;
    int longest;
  };

  // Where a lane's machine goes among one end's stations.
  struct Outlet {
    int* near;
    int* rest;
  };

  __device__ Outlet outlet(int slot, int end) const {
    const int last = shop_.machines - 1;
    const int place = end == 0 ? machine_in(slot) : last - machine_in(slot);
    const int half = place <= last / 2 ? 0 : 1;
    Outlet outlet{&shared_.unread[slot][lane_index()], &shared_.unread[slot][lane_index()]};
    if (machine_in(slot) <= last) {
      Station& station = shared_.stations[end][half][half == 0 ? place : last - place];
      outlet =
          half == 0 ? Outlet{&station.entry, &station.exit} : Outlet{&station.exit, &station.entry};
    }
    return {pinned_in_shared(outlet.near), pinned_in_shared(outlet.rest)};
  }

  __device__ __forceinline__ Half follow(const int* times, const Station* stations) const {
    Half half{0, 0};
    const auto pass = [&](int i, int entry, int exit, int time) {
      if (i >= kHalf) return;
      half.clock = i == 0 ? entry : max(half.clock, entry);
      half.longest = i == 0 ? half.clock + exit : max(half.longest, half.clock + exit);
      half.clock += time;
    };
#pragma unroll
    for (int i = 0; i < kHalf; i += 4) {
      if (kSlots > 1 && 2 * i >= shop_.machines) break;
      const int4 time = reinterpret_cast<const int4*>(times)[i / 4];
      const int4 first = reinterpret_cast<const int4*>(stations)[i / 2];
      const int4 second = reinterpret_cast<const int4*>(stations)[i / 2 + 1];
      pass(i, first.x, first.y, time.x);
      pass(i + 1, first.z, first.w, time.y);
      pass(i + 2, second.x, second.y, time.z);
      pass(i + 3, second.z, second.w, time.w);
    }
    return half;
  }

  __device__ static int machine_in(int slot) { return slot * kWarpLanes + lane_index(); }
  __device__ static int own_half() { return lane_index() / kFewJobs % 2; }
  __device__ static const int* of_job(const int* of_first, int job) {
    return of_first + job * static_cast<int>(sizeof(JobTimes) / sizeof(int));
  }
  __device__ static const int* pinned_table(const int* place) {
    return kTablesInShared ? pinned_in_shared(place) : pinned(place);
  }

  const Shop& shop_;
  const JobTimes* times_;
  OfWarp& shared_;
  Branching branching_;
  int own_lane_;  // lanes with neither a job nor a machine are alike, and share one saved place
  float low_pace_;
  // The lane's places in the first job's row, and among the stations.
  const int *own_times_, *other_times_, *own_sums_[kSlots];
  const Station *own_stations_, *other_stations_;
  Outlet outlets_[kSlots][2];
  int partner_;  // the lane whose job it shares when few are left
  int limit_ = 0;
  int front_[kSlots] = {}, back_[kSlots] = {}, work_[kSlots] = {};
  Jobs left_{};
};

}  // namespace wright::kernels::cuda
