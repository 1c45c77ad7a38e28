// Scheduling from both ends, by a warp: a lane for each machine while a job is placed, and a lane
// for each job and end while children are bounded.
#pragma once

#include "kernels/cuda/depth_first.cuh"
#include "kernels/models/flow_shop/two_ended.hpp"

namespace wright::kernels::cuda {

inline constexpr int kLanesPerEnd = kWarpLanes / 2;

// The end whose children this lane bounds; 1 is the back.
__device__ inline int own_end() { return lane_index() / kLanesPerEnd; }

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
    latest = scan_upward<kMachines>(latest, Greatest{});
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
    latest = scan_downward<kMachines>(latest, Greatest{});
    back[slot] = latest - trip[slot].before;
  }
}

// As Survivors::beats, with 1 for the back. `lead` is the lane's part of the back's sum of bounds
// less the front's.
__device__ inline int better_end_of(int at_front, int at_back, float lead) {
  if (at_front != at_back) return at_back < at_front ? 1 : 0;
  return warp_reduce(lead, Sum{}) > 0 ? 1 : 0;
}

// The jobs that are left, as a word in each lane. Here lane i holds the i-th of up to 32.
struct JobsInLanes {
  struct Shared {};
  unsigned word;

  __device__ static JobsInLanes all(int jobs) {
    return {lane_index() < jobs ? 0U + lane_index() : 0};
  }
  // Leaves so many.
  __device__ void remove(unsigned job, int count) {
    const unsigned last = from_lane(count, word);
    if (word == job) word = last;
  }
  __device__ void list(Shared& /*shared*/, int /*jobs*/) const {}
  // Beyond the count it is some job.
  __device__ int at(const Shared& /*shared*/, int place, int /*count*/) const {
    return static_cast<int>(from_lane(place, word));
  }
};

// Here bit w of a lane's word says whether job 32 w + lane is left.
template <int kJobs>
struct JobsInBits {
  struct Shared {
    int left[kJobs];
  };
  unsigned word;

  __device__ static JobsInBits all(int jobs) {
    return {(1U << (jobs - lane_index() + kWarpLanes - 1) / kWarpLanes) - 1};
  }
  __device__ void remove(unsigned job, int /*count*/) {
    if (static_cast<int>(job % kWarpLanes) == lane_index()) word ^= 1U << job / kWarpLanes;
  }
  // The warp must meet between this and at().
  __device__ void list(Shared& shared, int jobs) const {
    int listed = 0;
#pragma unroll
    for (int w = 0; w < kJobs / kWarpLanes; ++w) {
      if (w > 0 && w * kWarpLanes >= jobs) break;
      const bool is_left = (word >> w & 1) != 0;
      const unsigned lanes = lanes_where(is_left);
      if (is_left) shared.left[listed + count_before(lanes)] = w * kWarpLanes + lane_index();
      listed += __popc(lanes);
    }
  }
  __device__ int at(const Shared& shared, int place, int count) const {
    return shared.left[lesser(place, count - 1)];
  }
};

// Bounds the children at both ends, and adds those of the end where fewer are likely to survive.
template <class Time, int kJobs>
class TwoEndedBranching {
 public:
  struct Shared {
    Time bounds[2][kJobs];
  };

  __device__ TwoEndedBranching(Shared& shared, int jobs)
      : shared_(shared),
        jobs_(jobs),
        place_(pinned(lane_index() % kLanesPerEnd)),
        first_choice_(pinned(own_end() * jobs)),
        sign_(static_cast<float>(pinned(2 * own_end() - 1))) {}

  // `count` jobs are left. Returns what expand() does.
  template <class Shop>
  __device__ __forceinline__ int branch(const Shop& shop, int count, Children& children) const {
    return count <= kLanesPerEnd ? branch_in_one_pass(shop, count, children)
                                 : branch_in_passes(shop, count, children);
  }

 private:
  static constexpr unsigned kFrontLanes = (1U << kLanesPerEnd) - 1;

  template <class Shop>
  __device__ __forceinline__ int branch_in_one_pass(const Shop& shop, int count,
                                                    Children& children) const {
    const int job = shop.job_at(place_, count);
    const Time bound = shop.child_bound(job, count);
    const bool kept = place_ < count && shop.may_survive(bound);
    const unsigned lanes = lanes_where(kept);
    if (min(lanes & kFrontLanes, lanes >> kLanesPerEnd) == 0) return Children::kNone;
    const bool counts = place_ < count && shop.likely_survives(bound);
    const unsigned likely = Shop::kIsExact ? lanes : lanes_where(counts);
    const float low = shop.at_least(bound);
    const int end = better_end_of(__popc(likely & kFrontLanes), __popc(likely >> kLanesPerEnd),
                                  counts ? sign_ * low : 0);
    const unsigned chosen = lanes & (end == 0 ? kFrontLanes : ~kFrontLanes);
    if (Shop::kFollowsOnlyChild && __popc(chosen) == 1) {
      const int only = from_lane(last_of(chosen), first_choice_ + job);
      __builtin_assume(only >= 0);
      return only;
    }
    __builtin_assume(chosen != 0);
    children.add(chosen, first_choice_ + job, low);
    return Children::kAdded;
  }

  template <class Shop>
  __device__ __forceinline__ int branch_in_passes(const Shop& shop, int count,
                                                  Children& children) const {
    int at_front = 0;
    int at_back = 0;
    float sum = 0;
#pragma unroll 1
    for (int first = 0; first < count; first += kLanesPerEnd) {
      const int place = first + place_;
      const Time bound = shared_.bounds[own_end()][place] =
          shop.child_bound(shop.job_at(place, count), count);
      const bool counts = place < count && shop.likely_survives(bound);
      const unsigned likely = lanes_where(counts);
      at_front += __popc(likely & kFrontLanes);
      at_back += __popc(likely & ~kFrontLanes);
      if (counts) sum += shop.at_least(bound);
    }
    if (Shop::kIsExact && (at_front == 0 || at_back == 0)) return Children::kNone;
    const int end = better_end_of(at_front, at_back, sign_ * sum);
    __syncwarp();
#pragma unroll 1
    for (int first = 0; first < count; first += kWarpLanes) {
      const int place = lesser(first + lane_index(), count - 1);
      const Time bound = shared_.bounds[end][place];
      children.add(lanes_where(first + lane_index() < count && shop.may_survive(bound)),
                   end * jobs_ + shop.job_at(place, count), shop.at_least(bound));
    }
    return children.verdict();
  }

  Shared& shared_;
  int jobs_;
  int place_;  // among the jobs that are left
  int first_choice_;
  float sign_;
};

// better_end for LanePerChild.
struct BetterEndInWarp {
  template <class M>
  __device__ ChoiceRange operator()(const M& model, const M::State& state, double cutoff) const {
    const int end = own_end();
    int at_front = 0;
    int at_back = 0;
    float sum = 0;
#pragma unroll 1
    for (int first = 0; first < model.jobs; first += kLanesPerEnd) {
      const int job = first + lane_index() % kLanesPerEnd;
      const double bound = job < model.jobs
                               ? model.child_bound(state, {}, end * model.jobs + job, cutoff)
                               : kInfinity;
      at_front += __popc(lanes_where(bound < cutoff && end == 0));
      at_back += __popc(lanes_where(bound < cutoff && end == 1));
      if (bound < cutoff) sum += static_cast<float>(end == 0 ? -bound : bound);
    }
    const int begin = better_end_of(at_front, at_back, sum) * model.jobs;
    return {begin, begin + model.jobs};
  }
};

}  // namespace wright::kernels::cuda
