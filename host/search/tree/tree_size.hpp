// Estimates a tree's size from a sample of each depth (Knuth 1975; Chen 1992).
#pragma once

#include "host/problem/search_tree.hpp"

namespace wright {

struct TreeSize {
  double nodes = 0;  // the children that a search would bound
  // A thin sample mostly errs low, by up to about this factor; 1 if it held every node, and
  // infinite if it was cut short.
  double doubt = 1;
};

// It bounds at most about `budget` children itself.
TreeSize estimate_size(const SearchTree&, double cutoff, double budget);

}  // namespace wright
