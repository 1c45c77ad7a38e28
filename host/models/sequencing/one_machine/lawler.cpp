// Total tardiness at one pace, by Lawler's decomposition (1977). List the jobs by due date. In some
// optimal order, the longest job follows all jobs listed before it and the next few listed after
// it, and precedes the rest. So every subproblem is a stretch of the list without its longer jobs.
#include <unordered_map>

#include "host/models/sequencing/one_machine/one_machine.hpp"
#include "host/problem/run.hpp"

namespace wright::sequencing::one_machine {
namespace {

class Decomposition {
 public:
  Decomposition(const Shop& shop, const Run& run) : run_(run), order_(priority_order(shop, "edd")) {
    const double pace = shop.pace_at(0);
    for (const int job : order_) jobs_.push_back({shop.times[0][job] * pace, shop.due_date(job)});
  }

  // Nothing if the run is stopped, or the subproblems outgrow the memory.
  std::optional<Sequence> solve() {
    const Sequence all = all_jobs(jobs_.size());
    least(all, 0);
    if (has_given_up_) return std::nullopt;
    Sequence sequence;
    is_tracing_ = true;
    trace(all, 0, sequence);
    return sequence;
  }

 private:
  struct Job {
    double time;
    double due_date;
  };

  struct Choice {
    double cost;
    int split;  // the place of the longest job; -1 if the order of due dates is best
  };

  // The first, last and longest job name the set.
  using Key = std::pair<std::uint64_t, double>;
  struct Hash {
    std::size_t operator()(const Key& key) const {
      return kernels::mix(key.first, kernels::same_bits<std::uint64_t>(key.second));
    }
  };

  int place_of_longest(const Sequence& set) const {
    int longest = 0;
    for (int i = 1; i < std::ssize(set); ++i)
      if (jobs_[set[i]].time >= jobs_[set[longest]].time) longest = i;
    return longest;
  }

  // The jobs before and after the longest, if that goes to the place `split`.
  static std::pair<Sequence, Sequence> parts(const Sequence& set, int longest, int split) {
    Sequence before(set.begin(), set.begin() + split + 1);
    before.erase(before.begin() + longest);
    return {std::move(before), Sequence(set.begin() + split + 1, set.end())};
  }

  Choice least(const Sequence& set, double start) {
    // The order of due dates is optimal if no job starts after its due date (Emmons 1969).
    double clock = start;
    double cost = 0;
    bool starts_late = false;
    for (const int job : set) {
      starts_late |= clock > jobs_[job].due_date;
      cost += std::max((clock += jobs_[job].time) - jobs_[job].due_date, 0.0);
    }
    if (!starts_late || set.size() == 1 || has_given_up_) return {cost, -1};
    const int longest = place_of_longest(set);
    const Key key{(std::uint64_t{1} * set.front() << 40) + (std::uint64_t{1} * set.back() << 20) +
                      set[longest],
                  start};
    if (const auto known = solved_.find(key); known != solved_.end()) return known->second;
    if (!is_tracing_ && solved_.size() % 256 == 0)
      has_given_up_ = run_.stopped() || solved_.size() > most_subproblems();
    return solved_[key] = best_split(set, start, longest, {cost, -1});
  }

  // A place is needless if the next job would still be due by the end of the longest, as exchanging
  // the two then costs nothing; or if the longest would end before some job that it passed is due
  // plus that job's time, as it could then go before that job (Szwarc 1993; Chang and others 1995).
  Choice best_split(const Sequence& set, double start, int longest, Choice best) {
    double end = start;
    for (int i = 0; i < longest; ++i) end += jobs_[set[i]].time;
    double passed = 0;
    for (int split = longest; split < std::ssize(set); ++split) {
      const Job& job = jobs_[set[split]];
      end += job.time;
      if (split > longest) passed = std::max(passed, job.due_date + job.time);
      if ((split + 1 < std::ssize(set) && end > jobs_[set[split + 1]].due_date * (1 + 1e-13)) ||
          end < passed * (1 - 1e-13))
        continue;
      const auto [before, after] = parts(set, longest, split);
      double cost = std::max(end - jobs_[set[longest]].due_date, 0.0);
      if (cost < best.cost) cost += least(after, end).cost;
      if (cost < best.cost) cost += least(before, start).cost;
      if (cost < best.cost) best = {cost, split};
    }
    return best;
  }

  void trace(const Sequence& set, double start, Sequence& sequence) {
    const int split = least(set, start).split;
    if (split < 0) {
      for (const int job : set) sequence.push_back(order_[job]);
      return;
    }
    const int longest = place_of_longest(set);
    const auto [before, after] = parts(set, longest, split);
    trace(before, start, sequence);
    sequence.push_back(order_[set[longest]]);
    for (int i = 0; i <= split; ++i) start += jobs_[set[i]].time;
    trace(after, start, sequence);
  }

  std::size_t most_subproblems() const {
    constexpr std::size_t kBytesEach = 64;
    return (run_.options().memory_limit > 0 ? run_.options().memory_limit : std::size_t{2} << 30) /
           kBytesEach;
  }

  const Run& run_;
  Sequence order_;
  std::vector<Job> jobs_;  // in that order
  std::unordered_map<Key, Choice, Hash> solved_;
  bool has_given_up_ = false;
  bool is_tracing_ = false;
};

}  // namespace

std::optional<Sequence> decompose(const Shop& shop, const Run& run) {
  return Decomposition(shop, run).solve();
}

}  // namespace wright::sequencing::one_machine
