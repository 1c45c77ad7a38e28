// The special search for one machine with the built-in learning curves. It knows that the curve is
// convex, which gives it stronger bounds and dominance than the general search has.
// See docs/models/single-machine.md.
#pragma once

#include "host/models/sequencing/shop.hpp"

namespace wright::sequencing::one_machine {

// "spt", "wspt" or "edd"
Sequence priority_order(const Shop&, std::string_view rule);
// The rule that fits the objective, whether or not it is optimal here.
std::string_view natural_rule(const Shop&);
std::optional<std::string_view> optimal_rule(const Shop&);
double pairing_bound(const Shop&);

// The end at each position. With `counts_normal_work`, the work curve sums normal times.
std::vector<double> ends_of(const Shop&, const Sequence&, bool counts_normal_work);
std::unique_ptr<Improver> make_local_search(const Shop&, std::uint64_t seed);
// For total tardiness at one pace. Nothing if the run is stopped first, or the memory is used up.
std::optional<Sequence> decompose(const Shop&, const Run&);

}  // namespace wright::sequencing::one_machine
