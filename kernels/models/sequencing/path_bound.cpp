#include "kernels/models/sequencing/path_bound.hpp"

#include <algorithm>
#include <cmath>

namespace wright::kernels {

void PathBound::start(int count, int machines, const PathCharges& charges) {
  problem_.size = count_ = count;
  machines_ = machines;
  charges_ = charges;
  times_.resize(static_cast<std::size_t>(count) * machines * count);
  flows_.resize(machines + 1);
}

void PathBound::begin(const PathShares& known) {
  shares_.assign(known.shares.end() - count_ * (machines_ + 1), known.shares.end());
  for (int i = 0; i < count_; ++i) problem_.column_values[i] = known.job_values[children[i].job];
}

// Fills the costs from the last position backward. Returns the size of the largest terms.
double PathBound::weigh() {
  double releases[kMost];
  double due_dates[kMost];
  double latest = 0;
  for (int i = 0; i < count_; ++i) {
    releases[i] = children[i].charges->release;
    latest = std::max(latest, std::abs(due_dates[i] = children[i].charges->due_date));
  }
  std::ranges::fill(flows_, 0);  // what each machine passes to the position before
  for (int position = count_ - 1; position > 0; --position) {
    double* __restrict costs = problem_.costs[position];
    const double late = charges_.per_tardiness * share(position, machines_);
    double flow = charges_.per_end + late + (position == count_ - 1 ? charges_.per_makespan : 0);
    for (int i = 0; i < count_; ++i) costs[i] = -late * due_dates[i];
    for (int k = machines_ - 1; k >= 0; --k) {
      flow += flows_[k];
      const double* __restrict times = &time(position, k, 0);
      for (int i = 0; i < count_; ++i) costs[i] += flow * times[i];
      flows_[k] = flow * share(position, k);
      flow -= flows_[k];
    }
    if (flow > 0)
      for (int i = 0; i < count_; ++i) costs[i] += flow * releases[i];
  }
  for (int i = 0; i < count_; ++i) {
    double cost = children[i].cost;
    for (int k = 0; k < machines_; ++k) cost += flows_[k] * children[i].free_at[k];
    problem_.costs[0][i] = cost;
  }
  return latest * charges_.per_tardiness * count_;
}

// Returns the least bound of any child.
double PathBound::run_round(double cutoff) {
  double magnitude = weigh();
  // A child that is out must not take the first position, and a finite cost keeps the values sane.
  double dearest = -kInfinity;
  for (int i = 0; i < count_; ++i)
    if (children[i].bound < cutoff)
      dearest = std::max(dearest, problem_.costs[0][i] - problem_.column_values[i]);
  for (int i = 0; i < count_; ++i)
    if (children[i].bound >= cutoff)
      problem_.costs[0][i] =
          dearest + problem_.column_values[i] + std::abs(dearest) + std::abs(problem_.costs[1][i]);
  solve_assignment(problem_);
  double rest = 0;
  for (int i = 0; i < count_; ++i) {
    const double row = i == 0 ? 0 : problem_.row_values[i];
    rest += problem_.column_values[i] + row;
    magnitude += std::abs(problem_.column_values[i]) + std::abs(row);
  }
  double least = kInfinity;
  double least_now = kInfinity;
  for (int i = 0; i < count_; ++i) {
    if (children[i].bound >= cutoff) continue;
    const double bound =
        problem_.costs[0][i] + rest - problem_.column_values[i] - 1e-13 * magnitude;
    least_now = std::min(least_now, bound);
    least = std::min(least, children[i].bound = std::max(children[i].bound, bound));
  }
  return least >= cutoff ? kInfinity : least_now;
}

void PathBound::move_shares(double step) {
  double means[kMostMachines];
  std::copy_n(children[problem_.column_of[0]].free_at, machines_, means);
  const auto move = [&](double& part, double lead) {
    part = std::clamp(part + step * lead, 0.0, 1.0);
  };
  for (int position = 1; position < count_; ++position) {
    const int i = problem_.column_of[position];
    double mean = children[i].charges->release;
    for (int k = 0; k < machines_; ++k) {
      const double lead = means[k] - mean;
      if (k > 0 || charges_.has_releases) move(share(position, k), lead);
      means[k] = mean += share(position, k) * lead + time(position, k, i);
    }
    move(share(position, machines_), mean - children[i].charges->due_date);
  }
}

void PathBound::raise(const PathShares& known, int rounds, double cutoff) {
  begin(known);
  for (int round = 1; run_round(cutoff) < cutoff && round < rounds; ++round)
    move_shares(known.step);
}

PathShares PathBound::tune(int rounds) {
  PathShares best{std::vector(static_cast<std::size_t>(count_) * (machines_ + 1), 0.5),
                  std::vector<double>(count_)};
  double mean_time = 0;
  for (int position = 0; position < count_; ++position) {
    best.shares[position * (machines_ + 1)] = 1;
    for (int k = 0; k < machines_ && position > 0; ++k)
      for (int i = 0; i < count_; ++i)
        mean_time += time(position, k, i) / ((count_ - 1) * count_ * machines_);
  }
  if (mean_time > 1e-200) best.step = 0.05 / mean_time;
  begin(best);
  double highest = -kInfinity;
  for (int round = 0; round < rounds; ++round) {
    if (const double bound = run_round(kInfinity); bound > highest) {
      highest = bound;
      best.shares = shares_;
      std::copy_n(problem_.column_values, count_, best.job_values.begin());
    }
    if (mean_time > 1e-200) move_shares(0.2 / mean_time * std::pow(0.01, 1.0 * round / rounds));
  }
  return best;
}

}  // namespace wright::kernels
