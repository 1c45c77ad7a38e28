// The sets of machines of the insertion bound: kernels/models/flow_shop/insertion.hpp.
#pragma once

#include "host/models/sequences.hpp"

namespace wright::flow_shop {

using Corridor = std::uint64_t;

// A positional shop whose jobs count from the longest.
struct RankedShop {
  Matrix times;  // by rank and machine
  std::vector<double> paces;
  std::vector<double> heads, tails;  // by machine: the least of any job, at the ends' paces

  int jobs() const { return static_cast<int>(times.size()); }
  int machines() const { return static_cast<int>(heads.size()); }
  // What the jobs from the rank `placed` on add to any path in the corridor.
  double later_work(Corridor, int placed) const;
};

// Those that bound parts of this order best, the most useful first; but before them all machines.
std::vector<Corridor> choose_corridors(const RankedShop&, const Sequence& order, int count);

}  // namespace wright::flow_shop
