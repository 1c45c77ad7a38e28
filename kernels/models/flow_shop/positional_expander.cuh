// The positional flow shop's bound for a warp. The node is exact, with a lane for each machine; the
// bounds are in single precision. Children get only the single machines' bounds. The blends are
// tried when a node's turn comes, a lane for each, and so is the exact bound if it is a close call.
//
// The margin. A time in a sorted list is off by up to 2^-17, as its last bits name the job. No sum
// has more than 64 terms, and neither they nor their differences exceed the bound, so rounding
// adds under 400u. Together that is half of kMargin.
#pragma once

#include "kernels/cuda/single_precision.cuh"
#include "kernels/models/flow_shop/positional_flow_shop.hpp"
#include "kernels/models/flow_shop/two_ended_warp.cuh"

namespace wright::kernels::cuda {

// For up to 32 machines.
template <int kMachines>
class PositionalExpander {
  static constexpr float kMargin = 0x1p-14F;
  static constexpr float kUnderflow = 1e-20F;  // more than all that tiny times and paces can lose
  static constexpr unsigned kJobBits = kMostJobsInSet - 1;

  using Branching = TwoEndedBranching<float, kMostJobsInSet>;
  using Jobs = JobsInBits<kMostJobsInSet>;

  struct alignas(8) Station {
    float near;
    float far;
  };

  struct alignas(16) OfWarp {
    Station stations[2][kWarpLanes];  // from either end
    Branching::Shared branching;
    Jobs::Shared jobs;
  };

  // Where each table starts, in words.
  struct Layout {
    WRIGHT_HD explicit Layout(const PositionalFlowShop<kMachines>& shop)
        : times(2 * shop.jobs * (shop.machines + 2)),
          sorted(times + shop.jobs * shop.machines),
          paces(sorted + shop.jobs * shop.blend_count + 1),
          members(paces + shop.jobs + 1),
          end(members + shop.blend_count) {}

    int times;    // [job][machine]; before it, [job][machine] sums up to the machine, as doubles
    int sorted;   // [rank][blend]
    int paces;    // by position, with a spare word at each end
    int members;  // by blend
    int end;
  };

 public:
  using Model = PositionalFlowShop<kMachines>;
  using Saved = Model::State;
  static constexpr bool kTablesInShared = true;
  static constexpr bool kIsExact = false;
  static constexpr bool kFollowsOnlyChild = false;
  static constexpr std::size_t kSpilled = 0;

  static std::size_t shared_bytes_per_warp(const Model& shop) {
    return sizeof(OfWarp) + 2 * sizeof(float) * shop.jobs * shop.machines;
  }

  static std::vector<std::uint32_t> tabulate(const Model& shop) {
    const auto word = [](double value) { return same_bits<std::uint32_t>(rounded_down(value)); };
    const Layout at(shop);
    std::vector<std::uint32_t> words(at.end);
    for (int job = 0; job < shop.jobs; ++job) {
      double sum = 0;
      for (int k = 0; k <= shop.machines; ++k) {
        if (k < shop.machines) {
          const double time = shop.tables[shop.times][job * shop.machines + k];
          words[at.times + job * shop.machines + k] = word(time);
          sum += time;
        }
        memcpy(&words[2 * (job * (shop.machines + 2) + k + 1)], &sum, sizeof(sum));
      }
      words[at.paces + job] = word(shop.tables[shop.paces][job]);
    }
    for (int blend = 0; blend < shop.blend_count; ++blend) {
      words[at.members + blend] = static_cast<std::uint32_t>(shop.tables[shop.blends][blend]);
      for (int rank = 0; rank < shop.jobs; ++rank) {
        const SortedJob entry = shop.tables[shop.shortest_first][blend * shop.jobs + rank];
        words[at.sorted + rank * shop.blend_count + blend] =
            (word(entry.time) & ~kJobBits) | entry.job;
      }
    }
    return words;
  }

  __device__ PositionalExpander(const Model& shop, ExpanderMemory memory)
      : shop_(shop),
        at_(shop),
        tables_(memory.tables),
        shared_(*reinterpret_cast<OfWarp*>(memory.of_warp)),
        branching_(shared_.branching, shop.jobs),
        work_changes_(reinterpret_cast<float*>(memory.of_warp + sizeof(OfWarp))) {}

  __device__ void set_cutoff(double cutoff) {
    cutoff_ = cutoff;
    surely_too_high_ = __double2float_ru(cutoff) * (1 + kMargin) + kUnderflow;
    perhaps_too_high_ = __double2float_rd(cutoff) * (1 - 3 * kMargin) - 3 * kUnderflow;
  }

  __device__ void go_to_root(Saved& /*here*/) {
    take({first_bits(shop_.jobs), 0, 0}, shop_.tables[shop_.at_root]);
  }

  __device__ void step(const Saved& parent, int choice, int /*depth*/, Saved& /*here*/) {
    take({parent.left, parent.at_front, parent.at_back}, parent.machine);
    const bool at_back = choice >= shop_.jobs;
    const int job = at_back ? choice - shop_.jobs : choice;
    placed_.left ^= bit(job);
    const double pace =
        shop_.tables[shop_.paces][at_back ? shop_.jobs - ++placed_.at_back : placed_.at_front++];
    const double* sums = reinterpret_cast<const double*>(tables_) + job * (shop_.machines + 2) +
                         lesser(lane_index(), shop_.machines);
    const Trip<double> trip[] = {{sums[0] * pace, sums[1] * pace}};
    if (at_back)
      place_at_back<kMachines>(back_, trip);
    else
      place_at_front<kMachines>(front_, trip);
  }

  __device__ void keep(Saved& here) const {
    if (has_machine()) here.machine[lane_index()] = {front_[0], back_[0]};
    if (lane_index() != 0) return;
    here.left = placed_.left;
    here.at_front = placed_.at_front;
    here.at_back = placed_.at_back;
  }

  __device__ bool complete(const Saved& /*here*/, int /*depth*/) const { return placed_.left == 0; }
  __device__ double objective(const Saved& /*here*/) const {
    return warp_reduce(has_machine() ? front_[0] + back_[0] : 0, Greatest{});
  }

  __device__ int expand(Saved& here, int depth, float bound, Children& children,
                        unsigned& bounded) {
    if (has_machine()) {
      const Station station{static_cast<float>(front_[0]), static_cast<float>(back_[0])};
      shared_.stations[0][lane_index()] = station;
      shared_.stations[1][shop_.machines - 1 - lane_index()] = Station{station.far, station.near};
    }
    __syncwarp();
    if (is_pruned(here, bound)) return Children::kNone;
    const JobSet from_own = placed_.left >> lane_index();
    const Jobs left{static_cast<unsigned>((from_own & 1) | (from_own >> (kWarpLanes - 1) & 2))};
    left.list(shared_.jobs, shop_.jobs);
    __syncwarp();
#pragma unroll 1
    for (int i = lane_index(); i < 2 * shop_.machines; i += kWarpLanes)
      tabulate_work(i < shop_.machines ? 0 : 1, i % shop_.machines);
    __syncwarp();
    bounded += shop_.jobs - depth;
    return branching_.branch(*this, shop_.jobs - depth, children);
  }

  __device__ __forceinline__ float child_bound(int job, int /*left*/) const {
    const int end = own_end();
    const int machines = shop_.machines;
    const int direction = end == 0 ? 1 : -1;
    const float pace = *pace_at(end);
    const float* time = floats(at_.times) + job * machines + (end == 0 ? 0 : machines - 1);
    const float* change = work_changes_ + (end * shop_.jobs + job) * machines;
    float clock = 0;
    float longest = 0;
#pragma unroll 2
    for (int i = 0; i < machines; ++i, time += direction) {
      const Station station = shared_.stations[end][i];
      clock = fmaf(*time, pace, fmaxf(clock, station.near));
      longest = fmaxf(longest, clock + (station.far + change[i]));
    }
    return longest;
  }

  __device__ int job_at(int place, int count) const {
    return Jobs{}.at(shared_.jobs, place, count);
  }
  __device__ bool may_survive(float bound) const { return bound < surely_too_high_; }
  __device__ bool likely_survives(float bound) const { return bound < perhaps_too_high_; }
  __device__ float at_least(float bound) const { return fmaf(bound, 1 - kMargin, -kUnderflow); }

 private:
  struct Placed {
    JobSet left;
    int at_front;
    int at_back;
  };

  __device__ bool has_machine() const { return lane_index() < shop_.machines; }
  __device__ const float* floats(int at) const {
    return reinterpret_cast<const float*>(tables_ + at);
  }
  // Of the next job at that end.
  __device__ const float* pace_at(int end) const {
    return floats(at_.paces) + (end == 0 ? placed_.at_front : shop_.jobs - 1 - placed_.at_back);
  }

  __device__ void take(Placed placed, const Model::Machine* machines) {
    placed_ = placed;
    front_[0] = has_machine() ? machines[lane_index()].front : 0;
    back_[0] = has_machine() ? machines[lane_index()].back : 0;
  }

  __device__ float least_work(int blend) const {
    float work = 0;
    const float* pace = pace_at(0);
    const std::uint32_t* entry = tables_ + at_.sorted + blend;
#pragma unroll 4
    for (int rank = 0; rank < shop_.jobs; ++rank, entry += shop_.blend_count) {
      const std::uint32_t word = *entry;
      const auto is_left = static_cast<unsigned>(placed_.left >> (word & kJobBits)) & 1;
      work = fmaf(__uint_as_float(word * is_left), *pace, work);
      pace += is_left;
    }
    return work;
  }

  __device__ float blend_bound(int blend) const {
    float ends = 0;
    const unsigned members = tables_[at_.members + blend];
#pragma unroll 1
    for (unsigned rest = members; rest != 0; rest ^= 1U << last_of(rest)) {
      const Station station = shared_.stations[0][last_of(rest)];
      ends += station.near + station.far;
    }
    return __fdividef(ends, static_cast<float>(__popc(members))) + least_work(blend);
  }

  // A bound that equals the incumbent must prune, or shops with many optima would never end. The
  // single machines' bounds came with the node, and are worked out again only for a close call.
  __device__ bool is_pruned(Saved& here, float bound) const {
#pragma unroll 1
    for (int first = likely_survives(bound) ? shop_.machines : 0; first < shop_.blend_count;
         first += kWarpLanes) {
      const int blend = lesser(first + lane_index(), shop_.blend_count - 1);
      const float own = blend_bound(blend);
      if (lanes_where(!likely_survives(own)) == 0) continue;
      if (lanes_where(!may_survive(own)) != 0) return true;
      __syncwarp();
      keep(here);
      __syncwarp();
      if (lanes_where(!likely_survives(own) &&
                      shop_.best_blend(here, blend + 1, kInfinity, blend) >= cutoff_) != 0)
        return true;
    }
    return false;
  }

  // For the i-th machine from an end: its least work, added to the far end, and how that changes
  // when a job goes to this end. The jobs between that end and its place each move by one position.
  __device__ void tabulate_work(int end, int i) const {
    const int direction = end == 0 ? 1 : -1;
    const int machine = end == 0 ? i : shop_.machines - 1 - i;
    const std::uint32_t* entry =
        tables_ + at_.sorted + machine + (end == 0 ? 0 : (shop_.jobs - 1) * shop_.blend_count);
    float* changes = work_changes_ + end * shop_.jobs * shop_.machines + i;
    const float* next_pace = pace_at(end);
    float pace = *next_pace;
    float work = 0;
    float moved = 0;
#pragma unroll 2
    for (int rank = 0; rank < shop_.jobs; ++rank, entry += direction * shop_.blend_count) {
      const auto job = static_cast<int>(*entry & kJobBits);
      if (!has_bit(placed_.left, job)) continue;
      const float time = __uint_as_float(*entry);
      work = fmaf(time, pace, work);
      changes[job * shop_.machines] = moved = fmaf(-time, pace, moved);
      pace = *(next_pace += direction);
      moved = fmaf(time, pace, moved);
    }
    shared_.stations[end][i].far += work;
  }

  const Model& shop_;
  Layout at_;
  const std::uint32_t* tables_;
  OfWarp& shared_;
  Branching branching_;
  float* work_changes_;  // [end][job][machine from that end]
  double cutoff_ = kInfinity;
  float surely_too_high_ = INFINITY;
  float perhaps_too_high_ = INFINITY;
  Placed placed_{};
  double front_[1] = {}, back_[1] = {};
};

}  // namespace wright::kernels::cuda
