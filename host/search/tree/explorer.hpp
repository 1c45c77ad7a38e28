// Holds the open nodes of a tree and expands them on CPU threads.
#pragma once

#include "host/problem/run.hpp"
#include "host/search/tree/sieve.hpp"

namespace wright {

// Where a stretch of work ends, if the tree and the run last that long.
struct Slice {
  double until;         // on the run's clock
  std::uint64_t nodes;  // in all, as nodes() counts them
  const std::atomic<bool>* interrupt = nullptr;

  bool is_over(double now) const { return now >= until || (interrupt != nullptr && *interrupt); }
};

class Explorer {
 public:
  virtual ~Explorer() = default;

  // The paths must exist.
  virtual void add(const std::vector<OpenNode>&) = 0;
  virtual void advance(const Slice&) = 0;

  // Removes a good part of the open work, for another worker.
  virtual std::vector<OpenNode> give_away() = 0;

  virtual std::uint64_t nodes() const = 0;
  virtual std::size_t open_count() const = 0;
  // Not above the bound of any open node; infinite if there is none.
  virtual double open_bound() const = 0;
  virtual void for_each_open(const kernels::NodeVisitor&) const = 0;
};

std::unique_ptr<Explorer> make_depth_first(const SearchTree&, Run&, const MakeSieve& = {});

// With a `beam_width`, keeps only that many nodes of each stage: a heuristic.
std::unique_ptr<Explorer> make_frontier(const SearchTree&, Run&, std::size_t beam_width = 0);

// The one that suits the tree.
std::unique_ptr<Explorer> make_cpu_explorer(const SearchTree&, Run&);

// The Run::TreeSolver of every run.
void explore_to_the_end(const SearchTree&, Run&);

}  // namespace wright
