// Finds out which of a model's trees suits this instance. Their sizes differ by many orders of
// magnitude, so rough estimates are enough; they are renewed as the work grows and the incumbent
// improves, at a small share of that work.
#pragma once

#include "host/problem/search_tree.hpp"
#include "host/search/search.hpp"

namespace wright {

class TreeChoice {
 public:
  TreeChoice(Run& run, Lanes lanes)
      : run_(run), lanes_(lanes), trees_(run.problem().other_trees() + 1) {}

  // It is the one under way from now on. Null if the run was stopped during the set-up.
  std::shared_ptr<const SearchTree> take(int number);
  // The tree to go on with. `nodes` counts all trees, and `bound` is what they have proved.
  int review(std::uint64_t nodes, double bound);
  // Before any work, with the samples that so much work would pay for.
  int choose(double work);

  // The best of any tree that was looked at.
  double root_bound() const { return root_bound_; }
  bool is_hopeless() const { return is_hopeless_; }

 private:
  struct Candidate {
    std::shared_ptr<const SearchTree> tree;
    bool is_built = false;
    double work = 0;  // spent on it
  };

  const SearchTree* build(int number);
  // The work, and the tree, of the likely quickest way to prove that nothing is below the cutoff.
  std::pair<double, int> quickest_below(double cutoff, double budget, bool in_passes_only);

  Run& run_;
  Lanes lanes_;
  std::vector<Candidate> trees_;
  int current_ = 0;
  std::uint64_t nodes_ = 0;
  double work_ = 0;
  double next_review_ = 0;
  double root_bound_ = -kernels::kInfinity;
  bool is_hopeless_ = false;
};

}  // namespace wright
