// The classical flow shop's bound with a vector lane for each node. A job's times are then the same
// in all lanes, no lane waits for another, and nearly no branch depends on the data.
#include "kernels/models/flow_shop/classical_levels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/flow_shop/classical_batches.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "kernels/simd/picker-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace wright::kernels::HWY_NAMESPACE {
namespace {

#if HWY_TARGET == HWY_SCALAR
std::unique_ptr<ThreadSearch> make_batches(const SmallClassicalShop& /*shop*/) { return nullptr; }
#else
namespace hn = hwy::HWY_NAMESPACE;

class ClassicalBatches final : public ClassicalLevels {
  using Tag = hn::ScalableTag<std::int16_t>;
  using Vector = hn::Vec<Tag>;
  static constexpr Tag d{};  // NOLINT(readability-identifier-naming)
  static constexpr int kLanes = hn::MaxLanes(d);
  static_assert(kBatch <= Picker::kRowLength && kBatch % kLanes == 0);

 public:
  explicit ClassicalBatches(const SmallClassicalShop& shop)
      : ClassicalLevels(shop),
        jobs_(shop.jobs),
        machines_(shop.machines),
        words_((shop.jobs + kJobsPerWord - 1) / kJobsPerWord) {
    for (int job = 0; job < jobs_; ++job) {
      bits_[job / kJobsPerWord][job] = static_cast<std::int16_t>(1 << job % kJobsPerWord);
      for (int k = 0; k < machines_; ++k) {
        times_[k][job] = static_cast<std::int16_t>(shop.tables[shop.times][job * machines_ + k]);
        paired_times_[job][k] = times_[k][job] * 0x10001;
      }
    }
  }

 private:
  // The bounds of one job's children at one end.
  struct Trip {
    Vector clock;
    Vector longest;

    HWY_INLINE void pass(Vector near, Vector rest, std::int32_t paired_time) {
      clock = hn::Max(clock, near);
      longest = hn::Max(longest, clock + rest);
      // A 32-bit broadcast is a plain load.
      clock = clock + hn::BitCast(d, hn::Set(hn::Repartition<std::int32_t, Tag>{}, paired_time));
    }
  };

  // Of the children at one end, as Survivors.
  struct Tally {
    Vector count;
    Vector slack;

    HWY_INLINE Vector add(hn::Mask<Tag> exists, Vector bound, Vector limit) {
      bound = hn::IfThenElse(exists, hn::Min(bound, limit), limit);
      count = count - hn::VecFromMask(d, bound < limit);
      slack = hn::SaturatedAdd(slack, limit - bound);
      return bound;
    }
  };

  void make_nodes(const Batch& parents, Batch& batch, int count) const override {
    for (int first = 0; first < count; first += kLanes)
      make_vector(parents, batch, first, lesser(count - first, kLanes));
  }

  HWY_INLINE void make_vector(const Batch& parents, Batch& batch, int first, int count) const {
    HWY_ALIGN std::int16_t links[kLanes];
    std::uint8_t lowest = UINT8_MAX;
    std::uint8_t highest = 0;
    for (int i = 0; i < kLanes; ++i) {
      const Child& origin = batch.origins[first + lesser(i, count - 1)];
      links[i] = static_cast<std::int16_t>(origin.parent | origin.choice << 8);
      lowest = lesser(lowest, origin.parent);
      highest = greater(highest, origin.parent);
    }
    const Vector choice = hn::ShiftRight<8>(hn::Load(d, links));
    const auto at_front = choice < hn::Set(d, jobs_);
    const Picker of_parent(hn::Load(d, links) & hn::Set(d, 0xff), lowest, highest);
    const Picker of_job(choice - hn::IfThenZeroElse(at_front, hn::Set(d, jobs_)), 0, jobs_ - 1);
    for (int word = 0; word < words_; ++word)
      hn::Store(hn::IfThenElseZero(hn::FirstN(d, count),
                                   of_parent(parents.left[word]) ^ of_job(bits_[word])),
                d, batch.left[word] + first);
    Vector times[kMostMachines];
    Vector clock = hn::Zero(d);
    for (int k = 0; k < machines_; ++k) {
      const Vector front = of_parent(parents.front[k]);
      clock = hn::Max(clock, front) + (times[k] = of_job(times_[k]));
      hn::Store(hn::IfThenElse(at_front, clock, front), d, batch.front[k] + first);
      hn::Store(of_parent(parents.work[k]) - times[k], d, batch.work[k] + first);
    }
    clock = hn::Zero(d);
    for (int k = machines_ - 1; k >= 0; --k) {
      const Vector back = of_parent(parents.back[k]);
      clock = hn::Max(clock, back) + times[k];
      hn::Store(hn::IfThenElse(at_front, back, clock), d, batch.back[k] + first);
    }
  }

  int expand_nodes(Batch& batch, int count, std::int16_t limit) const override {
    Child* end = batch.children;
    for (int first = 0; first < count; first += kLanes)
      end = expand_vector(batch, first, hn::Set(d, limit), end);
    return static_cast<int>(end - batch.children);
  }

  // Those that any node of the vector has left. The last is repeated, as they are taken in pairs.
  HWY_INLINE int list_jobs(const Batch& batch, int first, int* jobs) const {
    std::uint64_t any = 0;
    for (int word = 0; word < words_; ++word) {
      std::uint16_t bits = 0;
      for (int i = 0; i < kLanes; ++i) bits |= batch.left[word][first + i];
      any |= std::uint64_t{bits} << (word * kJobsPerWord);
    }
    int count = 0;
    for (; any != 0; any &= any - 1, ++count) jobs[count] = jobs[count + 1] = lowest_bit(any);
    return count;
  }

  HWY_INLINE hn::Mask<Tag> may_go_next(const Batch& batch, int first, int job) const {
    const auto is_left = [&](int any) HWY_ATTR {
      const int word = any / kJobsPerWord;
      return hn::TestBit(hn::Load(d, batch.left[word] + first), hn::Set(d, bits_[word][any]));
    };
    const int twin = shop().tables[shop().earlier_twins][job];
    return twin < 0 ? is_left(job) : hn::AndNot(is_left(twin), is_left(job));
  }

  HWY_INLINE Child* expand_vector(const Batch& batch, int first, Vector limit, Child* out) const {
    struct Station {
      Vector front, rest_after, back, rest_before;
    } stations[kMostMachines];  // the two ends' i-th machines
    for (int k = 0; k < machines_; ++k) {
      const Vector work = hn::Load(d, batch.work[k] + first);
      Station& mirror = stations[machines_ - 1 - k];
      mirror.rest_before = work + (stations[k].front = hn::Load(d, batch.front[k] + first));
      stations[k].rest_after = work + (mirror.back = hn::Load(d, batch.back[k] + first));
    }
    int jobs[kMostJobs + 1];
    const int count = list_jobs(batch, first, jobs);
    Vector bounds[kMostJobs][2];
    const Vector zero = hn::Zero(d);
    Tally front{zero, zero};
    Tally back = front;
    for (int slot = 0; slot < count; slot += 2) {
      Trip one_front{zero, zero}, one_back = one_front, other_front = one_front,
                                  other_back = one_front;
      const std::int32_t* one = paired_times_[jobs[slot]];
      const std::int32_t* other = paired_times_[jobs[slot + 1]];
      for (int k = 0, mirror = machines_ - 1; mirror >= 0; ++k, --mirror) {
        const Station& at = stations[k];
        one_front.pass(at.front, at.rest_after, one[k]);
        other_front.pass(at.front, at.rest_after, other[k]);
        one_back.pass(at.back, at.rest_before, one[mirror]);
        other_back.pass(at.back, at.rest_before, other[mirror]);
      }
      const auto keep = [&](int place, const Trip& at_front, const Trip& at_back) HWY_ATTR {
        const auto exists = may_go_next(batch, first, jobs[place]);
        bounds[place][0] = front.add(exists, at_front.longest, limit);
        bounds[place][1] = back.add(exists, at_back.longest, limit);
      };
      keep(slot, one_front, one_back);
      if (slot + 1 < count) keep(slot + 1, other_front, other_back);
    }
    const auto at_back = hn::Or(back.count < front.count,
                                hn::And(back.count == front.count, back.slack < front.slack));
    HWY_ALIGN std::int16_t first_choices[kLanes];
    hn::Store(hn::IfThenElseZero(at_back, hn::Set(d, jobs_)), d, first_choices);
    // Several jobs' survivors to a word, so that the loop over them is left less often.
    for (int slot = 0; slot < count; slot += kJobsPerList) {
      HWY_ALIGN std::int16_t chosen[kJobsPerList * kLanes];
      std::uint64_t alive = 0;
      for (int i = 0; i < kJobsPerList && slot + i < count; ++i) {
        const Vector bound = hn::IfThenElse(at_back, bounds[slot + i][1], bounds[slot + i][0]);
        hn::Store(bound, d, chosen + i * kLanes);
        std::uint32_t bits[2] = {};
        hn::StoreMaskBits(d, bound < limit, reinterpret_cast<std::uint8_t*>(bits));
        alive |= std::uint64_t{bits[0]} << (i * kLanes);
      }
      for (; alive != 0; alive &= alive - 1) {
        const unsigned place = lowest_bit(alive);
        *out++ = {
            chosen[place], static_cast<std::uint8_t>(first + place % kLanes),
            static_cast<std::uint8_t>(first_choices[place % kLanes] + jobs[slot + place / kLanes])};
      }
    }
    return out;
  }

  static constexpr int kJobsPerList = 64 / kLanes;

  int jobs_;
  int machines_;
  int words_;
  alignas(64) std::int16_t times_[kMostMachines][kMostJobs] = {};
  alignas(64) std::int16_t bits_[kMostJobs / kJobsPerWord][kMostJobs] = {};
  std::int32_t paired_times_[kMostJobs][kMostMachines] = {};  // each in both halves
};

std::unique_ptr<ThreadSearch> make_batches(const SmallClassicalShop& shop) {
  return std::make_unique<ClassicalBatches>(shop);
}
#endif

}  // namespace
}  // namespace wright::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wright::kernels {

HWY_EXPORT(make_batches);

std::unique_ptr<ThreadSearch> make_batch_search(const SmallClassicalShop& shop) {
  return shop.fits_short ? HWY_DYNAMIC_DISPATCH(make_batches)(shop) : nullptr;
}

}  // namespace wright::kernels
#endif
