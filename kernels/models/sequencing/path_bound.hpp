// A bound for the CPU that sees all machines at once.
//
// A job's end is the longest path to it through the grid of machines and positions, and so at least
// any mean of such paths. Let each cell pass a share of what flows into it on to the position
// before, and the rest to the machine before. Every operation then has a weight by its cell, the
// mean is a sum over jobs and positions, and its least value is an assignment problem. Tardiness is
// at least any share of the lateness, which is such a sum too. Any shares give a bound; each round
// moves them towards the longer paths of the last assignment.
#pragma once

#include <vector>

#include "kernels/models/sequencing/charges.hpp"
#include "kernels/simd/assignment.hpp"

namespace wright::kernels {

// Shares are by position and machine; one more "machine" holds the share of lateness.
struct PathShares {
  std::vector<double> shares;
  std::vector<double> job_values;
  double step = 0;  // of a share, for each unit by which one path is longer
};

struct PathCharges {
  double per_end, per_tardiness, per_makespan;  // that every job has
  bool has_releases;
};

// The completions of one node: a child for each job left, and then the other jobs in any order.
class PathBound {
 public:
  static constexpr int kMost = Assignments::kMost;
  static constexpr int kMostMachines = 60;

  struct Child {
    int job;
    const JobCharges* charges;
    double cost;   // so far
    double bound;  // infinite if there is no such child
    double free_at[kMostMachines];
  };

  Child children[kMost];

  // Makes room for the times, at the positions after the children's.
  void start(int count, int machines, const PathCharges&);
  double& time(int position, int machine, int child) {
    return times_[(position * machines_ + machine) * count_ + child];
  }

  // Raises the children's bounds, until they all reach the cutoff or the rounds are used up.
  void raise(const PathShares&, int rounds, double cutoff);
  // For the root: many rounds, in shrinking steps. Returns the shares of the best.
  PathShares tune(int rounds);

 private:
  double& share(int position, int machine) { return shares_[position * (machines_ + 1) + machine]; }
  void begin(const PathShares&);
  double weigh();
  double run_round(double cutoff);
  void move_shares(double step);

  int count_ = 0;
  int machines_ = 0;
  PathCharges charges_{};
  std::vector<double> times_, shares_, flows_;
  Assignments problem_{};
};

}  // namespace wright::kernels
