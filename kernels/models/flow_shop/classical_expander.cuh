// The classical flow shop's bound for a warp, in integers, with the node in registers.
#pragma once

#include "kernels/cuda/single_precision.cuh"
#include "kernels/models/flow_shop/classical_flow_shop.hpp"
#include "kernels/models/flow_shop/two_ended_warp.cuh"

namespace wright::kernels::cuda {

// For up to kMachines machines. The ones that a shop lacks take no time.
template <class Shop, int kJobs, int kMachines>
class ClassicalExpander {
  static constexpr int kSlots = (kMachines + kWarpLanes - 1) / kWarpLanes;
  static constexpr int kRow = (kMachines + 3) / 4 * 4;

  static constexpr int kStations = kSlots * kWarpLanes;
  using Jobs = std::conditional_t<kJobs <= kWarpLanes, JobsInLanes, JobsInBits<kJobs>>;

  struct alignas(16) Lane {
    int front, back, work;
    Jobs left;
  };

  // A job's times, from either end.
  struct alignas(16) JobTimes {
    int from_end[2][kRow];
    int before[kMachines + 2];  // the sums up to each machine
  };

  // A machine as the children at one end see it.
  struct alignas(8) Station {
    int near;
    int rest;  // its work and the far end
  };

  struct alignas(16) OfWarp {
    Station stations[2][2 * kStations];
    TwoEndedChildren<int, kJobs> children;
    Jobs::Shared jobs;
  };

 public:
  using Model = Shop;
  struct Saved {
    Lane lanes[kSlots][kWarpLanes];
  };
  static constexpr bool kTablesInShared = kJobs <= 64;
  static constexpr bool kIsExact = true;
  static constexpr std::size_t kSpilled = 0;

  static std::size_t shared_bytes_per_warp(const Shop& /*shop*/) { return sizeof(OfWarp); }

  static std::vector<std::uint32_t> tabulate(const Shop& shop) {
    std::vector<JobTimes> table(shop.jobs);
    for (int job = 0; job < shop.jobs; ++job) {
      JobTimes& row = table[job];
      for (int k = 0; k <= kMachines; ++k) {
        const int time = k < shop.machines ? shop.tables[shop.times][job * shop.machines + k] : 0;
        if (k < shop.machines) row.from_end[0][k] = row.from_end[1][shop.machines - 1 - k] = time;
        row.before[k + 1] = row.before[k] + time;
      }
    }
    return words_of(table);
  }

  __device__ ClassicalExpander(const Shop& shop, ExpanderMemory memory)
      : shop_(shop),
        times_(reinterpret_cast<const JobTimes*>(memory.tables)),
        shared_(*reinterpret_cast<OfWarp*>(memory.of_warp)),
        own_lane_(lesser(lane_index(), greater(shop.jobs, shop.machines))),
        low_pace_(__double2float_rd(shop.pace)) {
#pragma unroll
    for (int slot = 0; slot < kSlots; ++slot) {
      const int k = machine_in(slot);
      shared_.stations[0][k] = shared_.stations[1][k] = {0, 0};
      own_machine_[slot] = pinned(lesser(k, kMachines));
      // Lanes with no machine write where nothing reads.
      own_station_[slot][0] = pinned(k < shop.machines ? k : kStations + k);
      own_station_[slot][1] = pinned(k < shop.machines ? shop.machines - 1 - k : kStations + k);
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
    const bool at_back = choice >= shop_.jobs;
    const unsigned job = at_back ? choice - shop_.jobs : choice;
    Trip<int> trip[kSlots];
#pragma unroll
    for (int slot = 0; slot < kSlots; ++slot) {
      const Lane lane = parent.lanes[slot][own_lane_];
      const int* before = times_[job].before + own_machine_[slot];
      trip[slot] = {before[0], before[1]};
      front_[slot] = lane.front;
      back_[slot] = lane.back;
      work_[slot] = lane.work - (before[1] - before[0]);
      left_ = lane.left;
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

  __device__ int expand(const Saved& /*here*/, int depth, float /*bound*/, Children& children) {
#pragma unroll
    for (int slot = 0; slot < kSlots; ++slot) {
      shared_.stations[0][own_station_[slot][0]] = {front_[slot], work_[slot] + back_[slot]};
      shared_.stations[1][own_station_[slot][1]] = {back_[slot], work_[slot] + front_[slot]};
    }
    left_.list(shared_.jobs, shop_.jobs);
    __syncwarp();
    const int left = shop_.jobs - depth;
    shared_.children.branch(*this, shop_.jobs, left, children);
    return 2 * left;
  }

  __device__ __forceinline__ int child_bound(int end, int job) const {
    const auto* times = reinterpret_cast<const int4*>(times_[job].from_end[end]);
    const auto* stations = reinterpret_cast<const int4*>(shared_.stations[end]);
    int clock = 0;
    int longest = 0;
    const auto pass = [&](int k, int near, int rest, int time) {
      if (k >= kMachines) return;
      clock = k == 0 ? near : max(clock, near);
      longest = k == 0 ? clock + rest : max(longest, clock + rest);
      clock += time;
    };
#pragma unroll
    for (int k = 0; k < kMachines; k += 4) {
      if (kMachines > 20 && k >= shop_.machines) break;
      const int4 time = times[k / 4];
      const int4 first = stations[k / 2];
      const int4 second = stations[k / 2 + 1];
      pass(k, first.x, first.y, time.x);
      pass(k + 1, first.z, first.w, time.y);
      pass(k + 2, second.x, second.y, time.z);
      pass(k + 3, second.z, second.w, time.w);
    }
    return longest;
  }

  __device__ int job_at(int place, int count) const { return left_.at(shared_.jobs, place, count); }
  __device__ bool may_survive(int bound) const { return bound < limit_; }
  __device__ bool likely_survives(int bound) const { return bound < limit_; }
  __device__ float at_least(int bound) const { return __fmul_rd(__int2float_rd(bound), low_pace_); }

 private:
  __device__ static int machine_in(int slot) { return slot * kWarpLanes + lane_index(); }

  const Shop& shop_;
  const JobTimes* times_;
  OfWarp& shared_;
  int own_lane_;  // lanes with neither a job nor a machine are alike, and share one saved place
  float low_pace_;
  int own_machine_[kSlots], own_station_[kSlots][2];
  int limit_ = 0;
  int front_[kSlots] = {}, back_[kSlots] = {}, work_[kSlots] = {};
  Jobs left_{};
};

}  // namespace wright::kernels::cuda
