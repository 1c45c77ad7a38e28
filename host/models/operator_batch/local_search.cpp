// First schedules, and a local search over batch sizes and operators.
#include <algorithm>

#include "host/models/operator_batch/operator_batch.hpp"
#include "host/problem/random.hpp"
#include "host/problem/run.hpp"

namespace wright::operator_batch {
namespace {

struct Score {
  double lateness;
  double cost;

  auto operator<=>(const Score&) const = default;
};

Score score(const Shop& shop, const Plan& plan) {
  std::vector<double> sizes;
  for (const int size : plan.sizes) sizes.push_back(size * shop.step);
  std::vector<double> leads(sizes.size());
  std::vector<double> durations(sizes.size());
  for (int k = shop.machines() - 1; k >= 0; --k)
    kernels::PartialForgetting(shop.post(k, plan.operators[k]), shop.total_forgetting_time,
                               sizes.data())
        .settle(static_cast<int>(sizes.size()), leads.data(), durations.data());
  Score score{std::max(leads.back() - shop.latest_lead(), 0.0), 0};
  for (std::size_t i = 0; i < sizes.size(); ++i) score.cost += sizes[i] * leads[i];
  return score;
}

Plan even_plan(const Shop& shop, int batches) {
  Plan plan;
  for (int i = 0; i < batches; ++i) plan.sizes.push_back((shop.steps + batches - 1 - i) / batches);
  std::vector<int> free_operators;
  for (int worker = 0; worker < shop.operators(); ++worker) free_operators.push_back(worker);
  for (int k = 0; k < shop.machines(); ++k) {
    const auto fastest = std::ranges::min_element(free_operators, {}, [&](int worker) {
      return shop.post(k, worker).setup_time + shop.post(k, worker).time_for(shop.parts / batches);
    });
    plan.operators.push_back(*fastest);
    free_operators.erase(fastest);
  }
  return plan;
}

Plan best_even_plan(const Shop& shop) {
  std::vector<Plan> plans;
  for (int batches = 1; batches <= std::min(shop.steps, 16); batches *= 2)
    plans.push_back(even_plan(shop, batches));
  return std::ranges::min(plans, {}, [&](const Plan& plan) { return score(shop, plan); });
}

// Descends by random moves; when they stop helping, it goes back to its best and kicks that.
class LocalSearch final : public Improver {
 public:
  LocalSearch(const Shop& shop, std::uint64_t seed) : shop_(shop), random_(seed) {}

  void improve(Run& run, std::uint64_t effort) override {
    if (current_.sizes.empty()) restart(run, 0);
    for (std::uint64_t spent = 0; spent < effort && !run.stopped();
         spent += 4 * current_.sizes.size() * shop_.machines()) {
      Plan trial = current_;
      change(trial);
      const Score trial_score = score(shop_, trial);
      if (trial_score < score_) {
        current_ = std::move(trial);
        score_ = trial_score;
        failures_ = 0;
        if (score_.lateness == 0 && score_.cost < run.objective())
          run.offer(solution_of(shop_, current_));
      } else if (++failures_ > 60 * current_.sizes.size()) {
        restart(run, 3);
      }
    }
  }

 private:
  void restart(const Run& run, int kicks) {
    const std::optional<Solution> best = run.solution();
    current_ = best ? checked_plan(shop_, *best) : best_even_plan(shop_);
    for (int i = 0; i < kicks; ++i) change(current_);
    score_ = score(shop_, current_);
    failures_ = 0;
  }

  void change(Plan& plan) {
    std::vector<int>& sizes = plan.sizes;
    const int kind = random_.below(8);
    if (kind == 0) {
      const int worker = random_.below(shop_.operators());
      int& replaced = plan.operators[random_.below(plan.operators.size())];
      std::ranges::replace(plan.operators, worker, +replaced);
      replaced = worker;
      return;
    }
    if (kind == 1) sizes.insert(sizes.begin() + random_.below(sizes.size() + 1), 0);
    const auto empty = std::ranges::find(sizes, 0);
    int& to = empty != sizes.end() ? *empty : sizes[random_.below(sizes.size())];
    int& from = sizes[random_.below(sizes.size())];
    const int moved =
        kind == 2 ? from : std::min(from, 1 + random_.below(1 + (from >> random_.between(1, 8))));
    from -= moved;
    to += moved;
    std::erase(sizes, 0);
  }

  const Shop& shop_;
  Random random_;
  Plan current_;
  Score score_{};
  std::size_t failures_ = 0;
};

}  // namespace

void offer_even_batches(const Shop& shop, Run& run) {
  run.offer(solution_of(shop, best_even_plan(shop)));
}

std::unique_ptr<Improver> make_local_search(const Shop& shop, std::uint64_t seed) {
  return std::make_unique<LocalSearch>(shop, seed);
}

}  // namespace wright::operator_batch
