// NEH (Nawaz, Enscore and Ham) inserts the longest jobs first. Iterated greedy (Ruiz and Stützle)
// repeatedly takes a few jobs out, inserts them again, and moves single jobs while that helps.
#include "host/models/flow_shop/inserter.hpp"
#include "host/models/random.hpp"
#include "host/problem/run.hpp"

namespace wright::flow_shop {
namespace {

// Advances one insertion at a time, so that it can pause anywhere.
class IteratedGreedy final : public Improver {
 public:
  IteratedGreedy(const Shop& shop, std::uint64_t seed)
      : shop_(shop), random_(seed), visiting_order_(all_jobs(shop.jobs())) {}

  void improve(Run& run, std::uint64_t effort) override {
    if (!inserter_) inserter_ = make_inserter(shop_, true);
    if (run.objective() < best_seen_ * (1 - 1e-9)) restart_from(run);
    const std::uint64_t enough = inserter_->effort() + effort;
    for (int steps = 1; inserter_->effort() < enough; ++steps) {
      if ((steps % 16 == 0 || shop_.jobs() > 64) && run.stopped()) return;
      if (!removed_.empty())
        reinsert_one(run);
      else if (fruitless_moves_ < shop_.jobs())
        move_one(run);
      else
        accept_and_destroy();
    }
  }

 private:
  static constexpr int kJobsRemoved = 4;

  void restart_from(const Run& run) {
    current_ = trial_ = checked_sequence(run.solution().value(), shop_.jobs());
    best_seen_ = current_makespan_ = trial_makespan_ = run.objective();
    removed_.clear();
    fruitless_moves_ = 0;
    // About a twentieth of an operation.
    temperature_ = 0.05 * best_seen_ / (shop_.jobs() + shop_.machines());
  }

  void reinsert_one(Run& run) {
    trial_makespan_ = inserter_->insert(trial_, removed_.back(), run);
    removed_.pop_back();
    if (removed_.empty()) report(run);
  }

  void move_one(Run& run) {
    const int job = visiting_order_[moves_++ % visiting_order_.size()];
    std::erase(trial_, job);
    const double makespan = inserter_->insert(trial_, job, run);
    fruitless_moves_ = makespan < trial_makespan_ * (1 - 1e-12) ? 0 : fruitless_moves_ + 1;
    trial_makespan_ = makespan;
    report(run);
  }

  void report(Run& run) {
    if (trial_makespan_ >= best_seen_ * (1 - 1e-12)) return;
    best_seen_ = trial_makespan_;
    run.offer(solution_of(trial_));
  }

  void accept_and_destroy() {
    if (trial_makespan_ <= current_makespan_ - temperature_ * std::log(1 - random_.fraction())) {
      current_ = trial_;
      current_makespan_ = trial_makespan_;
    }
    trial_ = current_;
    while (!trial_.empty() && removed_.size() < kJobsRemoved) {
      const auto job = trial_.begin() + random_.below(trial_.size());
      removed_.push_back(*job);
      trial_.erase(job);
    }
    random_.shuffle(visiting_order_);
    fruitless_moves_ = 0;
  }

  const Shop& shop_;
  Random random_;
  std::unique_ptr<Inserter> inserter_;
  Sequence current_, trial_, removed_, visiting_order_;
  double current_makespan_ = 0;
  double trial_makespan_ = 0;
  double best_seen_ = kernels::kInfinity;
  double temperature_ = 0;
  std::size_t moves_ = 0;
  int fruitless_moves_ = 0;
};

}  // namespace

Sequence neh(const Shop& shop, bool with_effects, const Run& run) {
  std::vector<double> totals(shop.jobs());
  for (const std::vector<double>& row : shop.times)
    std::ranges::transform(totals, row, totals.begin(), std::plus{});
  const auto inserter = make_inserter(shop, with_effects);
  Sequence sequence;
  for (const int job : sorted_jobs(totals.size(), [&](int j) { return -totals[j]; })) {
    if (sequence.size() >= 32 && run.stopped())
      sequence.push_back(job);
    else
      inserter->insert(sequence, job, run);
  }
  return sequence;
}

std::unique_ptr<Improver> make_iterated_greedy(const Shop& shop, std::uint64_t seed) {
  return std::make_unique<IteratedGreedy>(shop, seed);
}

}  // namespace wright::flow_shop
