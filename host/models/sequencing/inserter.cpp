#include "host/models/sequencing/heuristics.hpp"
#include "host/models/sequencing/prefix.hpp"
#include "host/problem/run.hpp"

namespace wright::sequencing {
namespace {

// Times the rest of the sequence anew for each place. In a large shop it tries only the places
// near where the job last stood, or near the end if it is new.
template <class Machine>
class TimingInserter final : public Inserter {
 public:
  TimingInserter(const Shop& shop, const kernels::Sequencing& model)
      : prefixes_(shop, model, shop.jobs() + 1),
        trial_(shop.jobs()),
        machines_(shop.machines()),
        cost_(formula_cost(shop)),
        reach_(std::max(4, static_cast<int>(2e5 / shop.jobs() / shop.machines() / cost_))),
        homes_(shop.jobs(), shop.jobs()) {}

  void start_from(const Sequence& sequence) override {
    for (int place = 0; const int job : sequence) homes_[job] = place++;
  }

  double insert(Sequence& sequence, int job, const Run& run) override try {
    check_ = run.stop_check();
    const auto length = static_cast<int>(sequence.size());
    const int home = std::min(homes_[job], length);
    const int last = std::min(home + reach_, length);
    auto timed = static_cast<int>(std::ranges::mismatch(timed_, sequence).in1 - timed_.begin());
    for (timed_.resize(timed); timed < last; ++timed) {
      append(timed, timed, sequence[timed], timed + 1);
      timed_.push_back(sequence[timed]);
    }
    std::pair best(objective_with(sequence, job, home, kernels::kInfinity), home);
    // Of equals the last wins, so that jobs drift where that is free.
    for (int place = std::max(home - reach_, 0); place <= last; ++place)
      if (place != home)
        if (const double objective = objective_with(sequence, job, place, best.first);
            objective < best.first || (objective == best.first && place > best.second))
          best = {objective, place};
    sequence.insert(sequence.begin() + best.second, job);
    start_from(sequence);
    operations_ += length / 8;
    return best.first;
  } catch (const RunStopped&) {
    sequence.push_back(job);
    return kernels::kInfinity;
  }

  std::uint64_t effort() const override { return operations_ * (machines_ + 1) * cost_ / 32; }

 private:
  void append(int from, int position, int job, int to) {
    check_.spend(std::size_t{8} * machines_ * cost_);
    prefixes_.append(from, position, job, to);
    ++operations_;
  }

  // Anything above the limit, once it is clear that it gets there.
  double objective_with(const Sequence& sequence, int job, int place, double limit) {
    append(place, place, job, trial_);
    for (int next = place; next < std::ssize(sequence) && prefixes_.objective(trial_) <= limit;
         ++next)
      append(trial_, next + 1, sequence[next], trial_);
    return prefixes_.objective(trial_);
  }

  Prefixes<Machine> prefixes_;  // of `timed_`, and one more for trials
  Sequence timed_;
  int trial_;
  int machines_;
  int cost_;
  int reach_;
  StopCheck check_;
  std::vector<int> homes_;
  std::uint64_t operations_ = 0;
};

}  // namespace

std::unique_ptr<Inserter> make_inserter(const Shop& shop, const kernels::Sequencing& model) {
  if (remembers(shop))
    return std::make_unique<TimingInserter<kernels::Sequencing::MachineHistory>>(shop, model);
  return std::make_unique<TimingInserter<kernels::Sequencing::MachineTime>>(shop, model);
}

}  // namespace wright::sequencing
