// Simulated annealing on the dispatch list. One changed worker upsets the forgetting of all that
// follows, so most operations leave machine and worker open, to be chosen greedily on each trial.
#include "host/models/flexible_flow_shop/shop_floor.hpp"
#include "host/problem/random.hpp"
#include "host/problem/run.hpp"

namespace wright::flexible_flow_shop {
namespace {

constexpr int kAny = ShopFloor::kAny;

// The k-th entry of a job is its k-th stage, so every order of the entries is valid.
struct Entry {
  int job;
  int machine;  // modulo the stage's machines
  int worker;
};

class Annealing final : public Improver {
 public:
  Annealing(const Shop& shop, std::uint64_t seed) : shop_(shop), random_(seed) {}

  void improve(Run& run, std::uint64_t effort) override {
    if (!floor_) floor_.emplace(shop_);
    const std::uint64_t effort_per_move = shop_.jobs() * shop_.stage_count() / 4 + 1;
    for (std::uint64_t spent = 0; spent < effort && !run.stopped(); spent += effort_per_move) {
      if (moves_ == cycle_) reheat(run);
      try_move(run);
    }
  }

 private:
  // Each cycle is longer than the last, since it is not known how much time there is.
  void reheat(const Run& run) {
    cycle_ = cycle_ == 0 ? 2000 : std::min<std::uint64_t>(cycle_ * 3 / 2, 4'000'000);
    moves_ = 0;
    current_.clear();
    const Solution best = run.solution().value();
    for (const Operation& operation : best.operations)
      current_.push_back({operation.job - 1, kAny, kAny});
    energy_ = lay_out(current_, kernels::kInfinity);
    scale_ = mean_end_ / shop_.jobs();
  }

  // The mean end breaks the plateaus of an objective that only the last jobs decide.
  double lay_out(const std::vector<Entry>& list, double limit, Solution* solution = nullptr) {
    constexpr double kMeanEndWeight = 0.1;
    floor_->clear();
    mean_end_ = 0;
    const double share = 1.0 / static_cast<double>(list.size());
    for (const auto& [job, machine, worker] : list) {
      const int stage = floor_->next_stage(job);
      const auto placement = floor_->place(
          job, machine == kAny ? kAny : machine % shop_.stages[stage].machines(), worker);
      floor_->commit(job, placement);
      mean_end_ += placement.end * share;
      if (solution != nullptr)
        solution->operations.push_back(
            {job + 1, stage + 1, placement.machine + 1, placement.worker + 1});
      if (floor_->objective() + kMeanEndWeight * mean_end_ > limit) return kernels::kInfinity;
    }
    return floor_->objective() + kMeanEndWeight * mean_end_;
  }

  void change(std::vector<Entry>& list) {
    const auto size = static_cast<int>(list.size());
    const int from = random_.below(size);
    const int reach = random_.below(4) == 0 ? size : 8;
    const int to = random_.between(std::max(from - reach, 0), std::min(from + reach, size - 1));
    const Entry moved = list[from];
    const int kind = random_.below(10);
    if (kind < 3) {
      list.erase(list.begin() + from);
      list.insert(list.begin() + to, moved);
    } else if (kind < 6) {
      const int other = list[to].job;
      for (Entry& entry : list)
        entry.job = entry.job == moved.job ? other : entry.job == other ? moved.job : entry.job;
    } else if (kind == 6) {
      std::swap(list[from], list[to]);
    } else if (kind == 7) {
      list[from] = {moved.job, kAny, kAny};
    } else {
      list[from] = {moved.job, random_.between(kAny, shop_.widest_stage() - 1),
                    random_.between(kAny, shop_.workers() - 1)};
    }
  }

  void try_move(Run& run) {
    constexpr double kHot = 0.25;
    constexpr double kCold = 0.02;
    const double progress = static_cast<double>(moves_++) / static_cast<double>(cycle_);
    const double temperature = scale_ * kHot * std::pow(kCold / kHot, progress);
    trial_ = current_;
    change(trial_);
    const double energy = lay_out(trial_, energy_ - temperature * std::log(1 - random_.fraction()));
    if (energy == kernels::kInfinity) return;
    current_.swap(trial_);
    energy_ = energy;
    if (floor_->objective() >= run.objective() * (1 - 1e-12)) return;
    Solution solution;
    lay_out(current_, kernels::kInfinity, &solution);
    run.offer(solution, floor_->objective());
  }

  const Shop& shop_;
  Random random_;
  std::optional<ShopFloor> floor_;
  std::vector<Entry> current_, trial_;
  double energy_ = 0;
  double mean_end_ = 0;
  double scale_ = 0;  // about what one job adds to the schedule
  std::uint64_t moves_ = 0;
  std::uint64_t cycle_ = 0;
};

}  // namespace

std::unique_ptr<Improver> make_annealing(const Shop& shop, std::uint64_t seed) {
  return std::make_unique<Annealing>(shop, seed);
}

}  // namespace wright::flexible_flow_shop
