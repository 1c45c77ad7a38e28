// Scheduling from both ends, by a warp: a lane for each machine while a job is placed, and a lane
// for each job and end while children are bounded.
#pragma once

#include "kernels/cuda/depth_first.cuh"
#include "kernels/models/flow_shop/two_ended.hpp"

namespace wright::kernels::cuda {

inline constexpr int kLanesPerEnd = kWarpLanes / 2;

// A job's time on the machines before this one, and on those and this one. Past the last machine
// both are its whole time, and the back is 0.
template <class Time>
struct Trip {
  Time before;
  Time through;
};

// Lane l holds machines l, l + 32 and so on. The job leaves machine k at the latest, over i <= k,
// of front[i] and its time from i to k: a running maximum, which takes few shuffles.
template <int kMachines, class Time, int kSlots>
__device__ void place_at_front(Time (&front)[kSlots], const Trip<Time> (&trip)[kSlots]) {
  Time latest{};
#pragma unroll
  for (int slot = 0; slot < kSlots; ++slot) {
    const Time own = front[slot] - trip[slot].before;
    latest = slot == 0 ? own : max(own, from_lane(kWarpLanes - 1, latest));
#pragma unroll
    for (int reach = 1; reach < kMachines && reach < kWarpLanes; reach *= 2)
      latest = max(latest, __shfl_up_sync(kAllLanes, latest, reach));
    front[slot] = latest + trip[slot].through;
  }
}

template <int kMachines, class Time, int kSlots>
__device__ void place_at_back(Time (&back)[kSlots], const Trip<Time> (&trip)[kSlots]) {
  Time latest{};
#pragma unroll
  for (int slot = kSlots - 1; slot >= 0; --slot) {
    const Time own = back[slot] + trip[slot].through;
    latest = slot == kSlots - 1 ? own : max(own, from_lane(0, latest));
#pragma unroll
    for (int reach = 1; reach < kMachines && reach < kWarpLanes; reach *= 2)
      latest = max(latest, __shfl_down_sync(kAllLanes, latest, reach));
    back[slot] = latest - trip[slot].before;
  }
}

// As Survivors::beats. `lead` is the lane's part of the back's sum of bounds less the front's.
__device__ inline bool back_is_better(int at_front, int at_back, float lead) {
  return at_front == at_back ? at_back > 0 && warp_reduce(lead, Sum{}) > 0 : at_back < at_front;
}

// A warp's shared memory for the children of one node.
template <class Time, int kJobs>
struct TwoEndedChildren {
  int left[kJobs];
  Time bounds[2][kJobs];

  // Bit w of a lane's `mine` says whether job 32 w + lane is left.
  __device__ void list_jobs(unsigned mine, int jobs) {
    int listed = 0;
#pragma unroll
    for (int word = 0; word < kJobs / kWarpLanes; ++word) {
      if (word > 0 && word * kWarpLanes >= jobs) break;
      const bool is_left = (mine >> word & 1) != 0;
      const unsigned lanes = lanes_where(is_left);
      if (is_left) left[listed + count_before(lanes)] = word * kWarpLanes + lane_index();
      listed += __popc(lanes);
    }
  }

  // Bounds the children at both ends, and adds those of the end where fewer are likely to survive.
  template <class Shop>
  __device__ __forceinline__ void branch(const Shop& shop, int jobs, int count,
                                         Children& children) {
    if (count <= kLanesPerEnd)
      branch_in_one_pass(shop, jobs, count, children);
    else
      branch_in_passes(shop, jobs, count, children);
  }

 private:
  static constexpr unsigned kFrontLanes = (1U << kLanesPerEnd) - 1;

  __device__ static int own_end() { return lane_index() / kLanesPerEnd; }

  template <class Shop>
  __device__ __forceinline__ void branch_in_one_pass(const Shop& shop, int jobs, int count,
                                                     Children& children) {
    const int place = lane_index() % kLanesPerEnd;
    const int job = left[lesser(place, count - 1)];
    const Time bound = shop.child_bound(own_end(), job);
    const unsigned kept = lanes_where(place < count && shop.may_survive(bound));
    if ((kept & kFrontLanes) == 0 || kept <= kFrontLanes) return;
    const bool counts = place < count && shop.likely_survives(bound);
    const unsigned likely = Shop::kIsExact ? kept : lanes_where(counts);
    const float own = counts ? shop.at_least(bound) : 0;
    const bool at_back = back_is_better(__popc(likely & kFrontLanes), __popc(likely & ~kFrontLanes),
                                        own_end() == 0 ? -own : own);
    children.add(kept & (at_back ? ~kFrontLanes : kFrontLanes), own_end() * jobs + job,
                 shop.at_least(bound));
  }

  template <class Shop>
  __device__ __forceinline__ void branch_in_passes(const Shop& shop, int jobs, int count,
                                                   Children& children) {
    int at_front = 0;
    int at_back = 0;
    float sum = 0;
#pragma unroll 1
    for (int first = 0; first < count; first += kLanesPerEnd) {
      const int place = first + lane_index() % kLanesPerEnd;
      const Time bound = bounds[own_end()][place] =
          shop.child_bound(own_end(), left[lesser(place, count - 1)]);
      const bool counts = place < count && shop.likely_survives(bound);
      const unsigned likely = lanes_where(counts);
      at_front += __popc(likely & kFrontLanes);
      at_back += __popc(likely & ~kFrontLanes);
      if (counts) sum += shop.at_least(bound);
    }
    if (Shop::kIsExact && (at_front == 0 || at_back == 0)) return;
    const int end = back_is_better(at_front, at_back, own_end() == 0 ? -sum : sum) ? 1 : 0;
    __syncwarp();
#pragma unroll 1
    for (int first = 0; first < count; first += kWarpLanes) {
      const int place = lesser(first + lane_index(), count - 1);
      const Time bound = bounds[end][place];
      children.add(lanes_where(first + lane_index() < count && shop.may_survive(bound)),
                   end * jobs + left[place], shop.at_least(bound));
    }
  }
};

// better_end for LanePerChild.
struct BetterEndInWarp {
  template <class M>
  __device__ ChoiceRange operator()(const M& model, const M::State& state, double cutoff) const {
    int survivors[2] = {0, 0};
    float lead = 0;
#pragma unroll 1
    for (int first = 0; first < 2 * model.jobs; first += kWarpLanes) {
      const int choice = first + lane_index();
      const bool at_back = choice >= model.jobs;
      const double bound =
          choice < 2 * model.jobs ? model.child_bound(state, {}, choice) : kInfinity;
      survivors[0] += __popc(lanes_where(bound < cutoff && !at_back));
      survivors[1] += __popc(lanes_where(bound < cutoff && at_back));
      if (bound < cutoff) lead += static_cast<float>(at_back ? bound : -bound);
    }
    const int begin = back_is_better(survivors[0], survivors[1], lead) ? model.jobs : 0;
    return {begin, begin + model.jobs};
  }
};

}  // namespace wright::kernels::cuda
