// Moves one job at a time, mostly a short way, and accepts what is no worse than the objective
// was some moves ago (late acceptance).
#include "host/models/sequencing/one_machine/one_machine.hpp"
#include "host/problem/random.hpp"
#include "host/problem/run.hpp"

namespace wright::sequencing::one_machine {
namespace {

class LocalSearch final : public Improver {
 public:
  LocalSearch(const Shop& shop, std::uint64_t seed) : shop_(shop), random_(seed) {}

  void improve(Run& run, std::uint64_t effort) override {
    if (current_.empty()) {
      current_ = checked_sequence(run.solution().value(), shop_.jobs());
      objective_ = score(current_);
      history_.assign(shop_.jobs() <= 100 ? 50 : 1, objective_);
    }
    const std::uint64_t effort_per_move = shop_.jobs() / 4 + 1;
    for (std::uint64_t spent = 0; spent < effort && !run.stopped(); spent += effort_per_move)
      try_move(run);
  }

 private:
  double score(const Sequence& sequence) const {
    return objective_of(shop_, sequence, ends_of(shop_, sequence, shop_.counts_normal_work));
  }

  void try_move(Run& run) {
    const int reach = random_.below(2) == 0 ? 4 : shop_.jobs();
    const int from = random_.below(current_.size());
    const int to =
        random_.between(std::max(from - reach, 0), std::min(from + reach, shop_.jobs() - 1));
    Sequence trial = current_;
    if (random_.below(3) == 0) {
      std::swap(trial[from], trial[to]);
    } else {
      trial.erase(trial.begin() + from);
      trial.insert(trial.begin() + to, current_[from]);
    }
    const double objective = score(trial);
    double& earlier = history_[moves_++ % history_.size()];
    if (objective <= std::max(objective_, earlier)) {
      current_ = std::move(trial);
      objective_ = objective;
      if (objective < run.objective()) run.offer(solution_of(current_), objective);
    }
    earlier = objective_;
  }

  const Shop& shop_;
  Random random_;
  Sequence current_;
  double objective_ = 0;
  std::vector<double> history_;
  std::size_t moves_ = 0;
};

}  // namespace

std::vector<double> ends_of(const Shop& shop, const Sequence& sequence, bool counts_normal_work) {
  const Learning& learning = shop.learning;
  const double total = shop.total_times[0];
  std::vector<double> ends(sequence.size());
  double clock = 0;
  double work = 0;
  for (int position = 0; position < shop.jobs(); ++position) {
    const double base =
        learning.by_share_left && total > 0 ? std::max(total - work, 0.0) / total : 1 + work;
    const double pace = learning.factor(position) * std::pow(base, learning.work_exponent);
    const double normal = shop.times[0][sequence[position]];
    const double actual = normal * std::max(pace, learning.threshold);
    work += shop.work_weight(position) * (counts_normal_work ? normal : actual);
    ends[position] = clock += actual;
  }
  return ends;
}

std::unique_ptr<Improver> make_local_search(const Shop& shop, std::uint64_t seed) {
  return std::make_unique<LocalSearch>(shop, seed);
}

}  // namespace wright::sequencing::one_machine
