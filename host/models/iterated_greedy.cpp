#include "host/models/iterated_greedy.hpp"

#include "host/problem/random.hpp"
#include "host/problem/run.hpp"

namespace wright {
namespace {

using MakeInserter = std::function<std::unique_ptr<Inserter>()>;

bool is_better(double objective, double than, double margin) {
  return objective + margin * std::abs(objective) < than;
}

// Advances one insertion at a time, so that it can pause anywhere.
class IteratedGreedy final : public Improver {
 public:
  IteratedGreedy(int jobs, double temperature, MakeInserter make_inserter, std::uint64_t seed)
      : jobs_(jobs),
        relative_temperature_(temperature),
        make_inserter_(std::move(make_inserter)),
        random_(seed),
        visiting_order_(all_jobs(jobs)) {}

  void improve(Run& run, std::uint64_t effort) override {
    if (!std::isfinite(run.objective())) return;  // the run was stopped before its first schedule
    if (!inserter_) inserter_ = make_inserter_();
    if (is_better(run.objective(), best_seen_, 1e-9)) restart_from(run);
    const std::uint64_t enough = inserter_->effort() + effort;
    for (int steps = 1; inserter_->effort() < enough; ++steps) {
      if ((steps % 16 == 0 || jobs_ > 64) && run.stopped()) return;
      if (!removed_.empty())
        reinsert_one(run);
      else if (fruitless_moves_ < jobs_)
        move_one(run);
      else
        accept_and_destroy();
    }
  }

 private:
  static constexpr int kJobsRemoved = 4;

  void restart_from(const Run& run) {
    current_ = trial_ = checked_sequence(run.solution().value(), jobs_);
    best_seen_ = current_objective_ = trial_objective_ = run.objective();
    removed_.clear();
    fruitless_moves_ = 0;
    temperature_ = relative_temperature_ * std::abs(best_seen_);
    inserter_->start_from(trial_);
  }

  void reinsert_one(Run& run) {
    trial_objective_ = inserter_->insert(trial_, removed_.back(), run);
    removed_.pop_back();
    if (removed_.empty()) report(run);
  }

  void move_one(Run& run) {
    const int job = visiting_order_[moves_++ % visiting_order_.size()];
    std::erase(trial_, job);
    const double objective = inserter_->insert(trial_, job, run);
    fruitless_moves_ = is_better(objective, trial_objective_, 1e-12) ? 0 : fruitless_moves_ + 1;
    trial_objective_ = objective;
    report(run);
  }

  void report(Run& run) {
    if (!is_better(trial_objective_, best_seen_, 1e-12)) return;
    best_seen_ = trial_objective_;
    run.offer_unless_stopped(solution_of(trial_));
  }

  void accept_and_destroy() {
    if (trial_objective_ <= current_objective_ - temperature_ * std::log(1 - random_.fraction())) {
      current_ = trial_;
      current_objective_ = trial_objective_;
    }
    trial_ = current_;
    inserter_->start_from(trial_);
    while (!trial_.empty() && removed_.size() < kJobsRemoved) {
      const auto job = trial_.begin() + random_.below(trial_.size());
      removed_.push_back(*job);
      trial_.erase(job);
    }
    random_.shuffle(visiting_order_);
    fruitless_moves_ = 0;
  }

  int jobs_;
  double relative_temperature_;
  MakeInserter make_inserter_;
  Random random_;
  std::unique_ptr<Inserter> inserter_;
  Sequence current_, trial_, removed_, visiting_order_;
  double current_objective_ = 0;
  double trial_objective_ = 0;
  double best_seen_ = kernels::kInfinity;
  double temperature_ = 0;
  std::size_t moves_ = 0;
  int fruitless_moves_ = 0;
};

}  // namespace

Sequence insert_in_turn(const Sequence& order, Inserter& inserter, const Run& run) {
  Sequence sequence;
  for (const int job : order) {
    if (sequence.size() >= 8 && run.stopped())
      sequence.push_back(job);
    else
      inserter.insert(sequence, job, run);
  }
  return sequence;
}

std::unique_ptr<Improver> make_iterated_greedy(int jobs, double temperature,
                                               MakeInserter make_inserter, std::uint64_t seed) {
  return std::make_unique<IteratedGreedy>(jobs, temperature, std::move(make_inserter), seed);
}

}  // namespace wright
