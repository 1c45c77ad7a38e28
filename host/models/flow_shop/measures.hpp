// Facts about a shop's times that several searches need.
#pragma once

#include "host/models/flow_shop/flow_shop.hpp"

namespace wright::flow_shop {

// A shop at one pace, with its times as whole multiples of a tick.
struct Ticks {
  Matrix times;
  double tick;          // with the pace
  double longest_path;  // in any order
};

// Nothing unless the times have at most six decimals, and their sums fit 30 bits.
std::optional<Ticks> in_ticks(const Shop&);

// Beams of growing width, which take turns with `local_search`. Each seed guides them differently.
std::unique_ptr<Improver> make_beam_search(const Ticks&, std::unique_ptr<Improver> local_search,
                                           std::uint64_t seed);

// By their time on all machines.
std::vector<kernels::SortedJob> longest_first(const Shop&);
// Each job's time on the machines from `first` to before `end`.
std::vector<double> trips(const Matrix& times, int first, int end);

}  // namespace wright::flow_shop
