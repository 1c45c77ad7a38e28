#include "host/models/flow_shop/measures.hpp"
#include "host/models/flow_shop/timeline.hpp"
#include "host/problem/run.hpp"

namespace wright::flow_shop {
namespace {

// Schedules the rest of the sequence anew for each place.
class PlainInserter final : public Inserter {
 public:
  explicit PlainInserter(const Shop& shop) : timeline_(shop) {}

  double insert(Sequence& sequence, int job, const Run& run) override {
    timeline_.set_reference(sequence);
    auto place = static_cast<int>(sequence.size());
    sequence.push_back(job);
    int best_place = place;
    double best = timeline_.makespan(sequence, place, kernels::kInfinity);
    while (place > 0 && (place % 32 != 0 || !run.stopped())) {
      std::swap(sequence[place - 1], sequence[place]);
      const double makespan = timeline_.makespan(sequence, --place, best);
      if (makespan <= best) std::tie(best, best_place) = std::tie(makespan, place);
    }
    std::rotate(sequence.begin() + place, sequence.begin() + place + 1,
                sequence.begin() + best_place + 1);
    return best;
  }

  std::uint64_t effort() const override { return timeline_.effort() / 16; }

 private:
  Timeline timeline_;
};

// Taillard's acceleration: the heads before each place and the tails after it give all the
// makespans in one pass. It holds whenever position alone sets the pace; the tails are then
// timed one position later.
class HeadsAndTails final : public Inserter {
 public:
  HeadsAndTails(const Shop& shop, bool with_effects)
      : machines_(shop.machines()),
        heads_(machines_),
        tails_(static_cast<std::size_t>(shop.jobs()) * machines_) {
    for (int job = 0; job < shop.jobs(); ++job) {
      paces_.push_back(with_effects ? shop.pace_at(job) : 1);
      for (int k = 0; k < machines_; ++k) times_.push_back(shop.times[k][job]);
    }
  }

  double insert(Sequence& sequence, int job, const Run& /*run*/) override {
    const auto length = static_cast<int>(sequence.size());
    std::fill_n(tails_at(length), machines_, 0);
    for (int place = length - 1; place >= 0; --place) {
      const double* times = times_of(sequence[place]);
      const double* later = tails_at(place + 1);
      double* tails = tails_at(place);
      const double pace = paces_[place + 1];
      double tail = 0;
      for (int k = machines_ - 1; k >= 0; --k)
        tails[k] = tail = std::max(tail, later[k]) + times[k] * pace;
    }
    std::ranges::fill(heads_, 0);
    double best = kernels::kInfinity;
    int best_place = 0;
    for (int place = 0; place <= length; ++place) {
      const double makespan = try_and_pass(job, place, place < length ? sequence[place] : job);
      if (makespan < best) std::tie(best, best_place) = std::tie(makespan, place);
    }
    sequence.insert(sequence.begin() + best_place, job);
    cells_ += static_cast<std::uint64_t>(length + 1) * machines_;
    return best;
  }

  std::uint64_t effort() const override { return cells_ / 2; }

 private:
  const double* times_of(int job) const {
    return &times_[static_cast<std::size_t>(job) * machines_];
  }
  double* tails_at(int place) { return &tails_[static_cast<std::size_t>(place) * machines_]; }

  // The makespan with `job` at this place; moves the heads past the job that stands there.
  double try_and_pass(int job, int place, int standing) {
    const double* mine = times_of(job);
    const double* theirs = times_of(standing);
    const double* tails = tails_at(place);
    const double pace = paces_[place];
    double end = 0;
    double head = 0;
    double makespan = 0;
    for (int k = 0; k < machines_; ++k) {
      end = std::max(end, heads_[k]) + mine[k] * pace;
      makespan = std::max(makespan, end + tails[k]);
      heads_[k] = head = std::max(head, heads_[k]) + theirs[k] * pace;
    }
    return makespan;
  }

  int machines_;
  std::vector<double> paces_;  // by position
  std::vector<double> times_;  // by job and machine
  std::vector<double> heads_;
  std::vector<double> tails_;  // by place and machine
  std::uint64_t cells_ = 0;
};

}  // namespace

std::unique_ptr<Inserter> make_inserter(const Shop& shop, bool with_effects) {
  if (with_effects && !shop.fits(kPositional)) return std::make_unique<PlainInserter>(shop);
  return std::make_unique<HeadsAndTails>(shop, with_effects);
}

Sequence neh(const Shop& shop, bool with_effects, const Run& run) {
  const std::vector<double> totals = trips(shop.times, 0, shop.machines());
  return insert_in_turn(sorted_jobs(totals.size(), [&](int job) { return -totals[job]; }),
                        *make_inserter(shop, with_effects), run);
}

}  // namespace wright::flow_shop
