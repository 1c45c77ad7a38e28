// The relaxation of prices.hpp for a classical single machine, by recursion over time (Abdul-Razaq
// and Potts 1988; Tanaka, Fujikuma and Araki 2009). A relaxed schedule keeps what some best order
// of any set of jobs has: the precedences below, and no two neighbours that would be cheaper
// exchanged.
#include "host/models/sequencing/compile.hpp"
#include "host/models/sequencing/prices.hpp"
#include "host/problem/run.hpp"
#include "host/problem/search_tree_of.hpp"
#include "kernels/models/sequencing/backward.hpp"

namespace wright::sequencing {
namespace {

using kernels::BackwardSequencer;
using BackwardJobs = std::vector<BackwardSequencer::Job>;

// If `a` is no longer, and its cost rises at least as fast at every time, then putting it in the
// place of an earlier `b` and `b` in its own costs no more and delays nothing between (Emmons
// 1969). Such exchanges only remove inversions, so one order keeps all these precedences at once.
bool may_precede(const BackwardSequencer::Job& a, const BackwardSequencer::Job& b) {
  const kernels::JobCharges& mine = a.charges;
  const kernels::JobCharges& other = b.charges;
  const bool steps_alike =
      mine.if_tardy >= other.if_tardy && (other.if_tardy == 0 || mine.due_date == other.due_date);
  return a.time <= b.time && mine.per_end >= other.per_end &&
         mine.per_tardiness >= other.per_tardiness && mine.due_date <= other.due_date &&
         steps_alike;
}

class TimeRecursion {
 public:
  TimeRecursion(const BackwardJobs& jobs, double pace)
      : jobs_(jobs), count_(static_cast<int>(jobs.size())), earliest_(count_), latest_(count_) {
    for (const auto& job : jobs) total_ += job.time;
    for (int j = 0; j < count_; ++j) {
      earliest_[j] = jobs[j].time;
      latest_[j] = total_;
      for (int i = 0; i < count_; ++i) {
        if (precedes(i, j)) earliest_[j] += jobs[i].time;
        if (precedes(j, i)) latest_[j] -= jobs[i].time;
      }
    }
    for (int end = 0; end <= total_; ++end)
      for (const auto& job : jobs) costs_.push_back(job.charges.at(end * pace));
    values_.resize(costs_.size());
    before_.resize(costs_.size());
    best_.resize(total_ + 1);
  }

  double operator()(const std::vector<double>& prices, std::vector<int>& uses) {
    for (int end = 1; end <= total_; ++end) {
      Shortlist& best = best_[end];
      best.fill({kernels::kInfinity, -1});
      for (int job = 0; job < count_; ++job) {
        const Entry before = end < earliest_[job] || end > latest_[job]
                                 ? Entry{kernels::kInfinity, -1}
                                 : best_before(job, end);
        Entry entry{values_[at(end, job)] = before.value + costs_[at(end, job)] - prices[job], job};
        before_[at(end, job)] = static_cast<std::int8_t>(before.job);
        if (entry.value >= best.back().value) continue;
        for (Entry& listed : best)
          if (entry.value < listed.value) std::swap(entry, listed);
      }
    }
    for (int end = total_, job = best_[end][0].job; job >= 0;) {
      ++uses[job];
      const int previous = before_[at(end, job)];  // NOLINT(bugprone-signed-char-misuse)
      end -= jobs_[std::exchange(job, previous)].time;
    }
    return best_[total_][0].value;
  }

  // By end, for the last prices.
  std::vector<double> least_values() const {
    std::vector<double> least = {0};
    for (int end = 1; end <= total_; ++end) least.push_back(best_[end][0].value);
    return least;
  }

 private:
  struct Entry {
    double value;
    int job;
  };
  using Shortlist = std::array<Entry, 4>;

  std::size_t at(int end, int job) const { return static_cast<std::size_t>(end) * count_ + job; }
  bool precedes(int a, int b) const {
    return kernels::has_bit(jobs_[a].successors[b / 64], b % 64);
  }

  bool may_follow(int first, int second, int end) const {
    if (first == second || precedes(second, first)) return false;
    return precedes(first, second) ||
           costs_[at(end - jobs_[second].time, first)] + costs_[at(end, second)] <=
               (costs_[at(end - jobs_[first].time, second)] + costs_[at(end, first)]) * (1 + 1e-14);
  }

  Entry best_before(int job, int end) const {
    const int start = end - jobs_[job].time;
    if (start == 0) return {0, -1};
    for (const Entry& listed : best_[start])
      if (listed.job < 0 || may_follow(listed.job, job, end)) return listed;
    Entry best{kernels::kInfinity, -1};
    for (int other = 0; other < count_; ++other)
      if (values_[at(start, other)] < best.value && may_follow(other, job, end))
        best = {values_[at(start, other)], other};
    return best;
  }

  const BackwardJobs& jobs_;
  int count_;
  int total_ = 0;
  std::vector<int> earliest_, latest_;  // ends, by job
  std::vector<double> costs_, values_;  // by end and last job
  std::vector<std::int8_t> before_;
  std::vector<Shortlist> best_;  // by end
};

}  // namespace

std::unique_ptr<SearchTree> make_backward_tree(const Shop& shop, Run& run) {
  constexpr double kMostCells = 4e6;
  const int count = shop.jobs();
  const double cells = count * shop.total_times[0];
  const auto is_positive_whole = [](double time) { return time >= 1 && time == std::floor(time); };
  if (!shop.fits(kSumsOverJobs) || count > BackwardSequencer::kMostJobs || cells > kMostCells ||
      !std::ranges::all_of(shop.times[0], is_positive_whole))
    return nullptr;

  BackwardJobs jobs;
  for (int job = 0; job < count; ++job)
    jobs.push_back({charges_of(shop, job), 0, {}, static_cast<int>(shop.times[0][job])});
  for (int a = 0; a < count; ++a)
    for (int b = 0; b < count; ++b)
      if (may_precede(jobs[a], jobs[b]) && (a < b || !may_precede(jobs[b], jobs[a])))
        jobs[a].successors[b / 64] |= kernels::bit(b % 64);

  Compiled<BackwardSequencer> compiled;
  auto& [model, store] = compiled;
  model.jobs = count;
  model.pace = shop.pace_at(0);
  model.fixed_cost = shop.objective.factors[kMakespan] * (shop.total_times[0] * model.pace);
  model.is_whole = has_whole_objective(shop);
  model.spread = 1 << std::clamp((count - 24) / 8, 0, 3);
  TimeRecursion recursion(jobs, model.pace);
  const auto relax = [&](const std::vector<double>& prices, std::vector<int>& uses) {
    return model.fixed_cost + recursion(prices, uses);
  };
  const int rounds = static_cast<int>(std::min({std::exp2(count / 4.0 + 1), 1000.0, 5e8 / cells}));
  const std::vector<double> prices = find_prices(
      count, relax, rounds, run.objective(), model.is_whole ? 0.99 : 1e-6 * run.objective(), run);
  std::vector<int> uses(count);
  recursion(prices, uses);
  for (int job = 0; job < count; ++job)
    model.noise += 1e-15 * count * std::abs(jobs[job].price = prices[job]);
  model.job_table = store.add(jobs);
  model.relaxed = store.add(recursion.least_values());
  compiled.link();
  return make_search_tree<Order::kStageByStage>(std::move(compiled), [](const Path& path) {
    return solution_of({path.rbegin(), path.rend()});
  });
}

}  // namespace wright::sequencing
