// A time for each of 16 jobs, in whole ticks. Wider vectors gain little here, where branches take
// the time, so this uses the instructions that every machine of the build's kind has.
#pragma once

#define HWY_DISABLE_PCLMUL_AES  // or SSE4.2 alone would not count as a vector target
#include <hwy/highway.h>

#include <bit>
#include <cstdint>

namespace wright::kernels::flexible {

// Sums stop here. As a time it means "this or later", and as a deadline "none".
inline constexpr int kLastTick = INT16_MAX;

// A bit for each job.
using JobSet = std::uint32_t;

// for (const int job : Members{set})
struct Members {
  JobSet left;

  Members begin() const { return *this; }
  static Members end() { return {0}; }
  int operator*() const { return std::countr_zero(left); }
  void operator++() { left &= left - 1; }
  bool operator==(const Members&) const = default;
};

namespace hn = hwy::HWY_NAMESPACE;

class JobTicks {
 public:
  static constexpr int kJobs = 16;

  JobTicks() = default;
  HWY_INLINE explicit JobTicks(int all) {
    HWY_UNROLL(2)
    for (int i = 0; i < kJobs; i += kLanes) put(i, hn::Set(Tag{}, static_cast<std::int16_t>(all)));
  }

  int operator[](int job) const { return ticks_[job]; }
  void set(int job, int ticks) { ticks_[job] = static_cast<std::int16_t>(ticks); }

  friend HWY_INLINE JobTicks operator+(const JobTicks& a, const JobTicks& b) {
    return make([&](int i) { return hn::SaturatedAdd(a.at(i), b.at(i)); });
  }
  friend HWY_INLINE JobTicks operator-(const JobTicks& a, const JobTicks& b) {
    return make([&](int i) { return hn::SaturatedSub(a.at(i), b.at(i)); });
  }
  friend HWY_INLINE JobTicks operator&(const JobTicks& a, const JobTicks& b) {
    return make([&](int i) { return hn::And(a.at(i), b.at(i)); });
  }
  friend HWY_INLINE JobTicks min(const JobTicks& a, const JobTicks& b) {
    return make([&](int i) { return hn::Min(a.at(i), b.at(i)); });
  }
  friend HWY_INLINE JobTicks max(const JobTicks& a, const JobTicks& b) {
    return make([&](int i) { return hn::Max(a.at(i), b.at(i)); });
  }

  // `inside` for these jobs, and `outside` for the others.
  friend HWY_INLINE JobTicks select(JobSet jobs, const JobTicks& inside, const JobTicks& outside) {
    alignas(32) static constexpr std::int16_t kBits[kJobs] = {
        1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, INT16_MIN};
    const Part all = hn::Set(Tag{}, static_cast<std::int16_t>(jobs));
    return make([&](int i) {
      return hn::IfThenElse(hn::TestBit(all, hn::Load(Tag{}, kBits + i)), inside.at(i),
                            outside.at(i));
    });
  }

  HWY_INLINE JobSet above(const JobTicks& limit) const {
    JobSet jobs = 0;
    HWY_UNROLL(2)
    for (int i = 0; i < kJobs; i += kLanes) {
      std::uint8_t bits[8] = {};
      hn::StoreMaskBits(Tag{}, at(i) > limit.at(i), bits);
      jobs |= JobSet{bits[0]} << i;
    }
    return jobs;
  }

  // The last tick for no jobs.
  HWY_INLINE int least(JobSet jobs) const {
    return select(jobs, *this, JobTicks(kLastTick)).least();
  }
  HWY_INLINE int least() const {
    Part part = at(0);
    HWY_UNROLL(2)
    for (int i = kLanes; i < kJobs; i += kLanes) part = hn::Min(part, at(i));
    return hn::GetLane(hn::MinOfLanes(Tag{}, part));
  }
  int most(JobSet jobs) const { return -(JobTicks(0) - *this).least(jobs); }
  int sum(JobSet jobs) const {
    int total = 0;
    for (const int job : Members{jobs}) total += ticks_[job];
    return total;
  }

 private:
  using Tag = hn::CappedTag<std::int16_t, 8>;
  using Part = hn::Vec<Tag>;
  static constexpr int kLanes = hn::MaxLanes(Tag{});

  Part at(int first) const { return hn::Load(Tag{}, ticks_ + first); }
  void put(int first, Part part) { hn::Store(part, Tag{}, ticks_ + first); }

  template <class PartAt>
  static HWY_INLINE JobTicks make(PartAt part_at) {
    JobTicks made;
    HWY_UNROLL(2)
    for (int i = 0; i < kJobs; i += kLanes) made.put(i, part_at(i));
    return made;
  }

  alignas(16) std::int16_t ticks_[kJobs];
};

}  // namespace wright::kernels::flexible
