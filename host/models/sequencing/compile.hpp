// From a shop to its kernels.
#pragma once

#include "host/models/sequencing/sequencing.hpp"
#include "kernels/models/sequencing/sequencer_search.hpp"

namespace wright::sequencing {

kernels::JobCharges charges_of(const Shop&, int job);
kernels::ShopCharges shop_charges(const Shop&);
// Whether the formula needs the actual work or the idle time so far.
bool remembers(const Shop&);
// Whether every objective value is a whole number.
bool has_whole_objective(const Shop&);

void fill(const Shop&, kernels::Sequencing&, TableStore&);
// For kernels::sum_over.
std::vector<double> sums_by_byte(const std::vector<double>& values);

std::unique_ptr<Enumeration> make_orders(const Shop&);
// These two need a schedule in the run.
std::unique_ptr<SearchTree> make_forward_tree(const Shop&, Run&);
// Null unless the shop is a classical single machine with whole times.
std::unique_ptr<SearchTree> make_backward_tree(const Shop&, Run&);

// For one machine whose times depend on the start at most, and monotonically.
kernels::Forecast make_forecast(const kernels::Sequencing&, TableStore&, double horizon,
                                const Run&);

// A lower bound at any size.
double quick_bound(const Shop&);

}  // namespace wright::sequencing
