// Builds the general search's kernel tables from a shop.
#pragma once

#include "host/models/sequencing/shop.hpp"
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
// Both trees need a schedule in the run. The backward tree is null unless it accepts the shop.
std::unique_ptr<SearchTree> make_forward_tree(const Shop&, Run&);
std::unique_ptr<SearchTree> make_backward_tree(const Shop&, Run&);

// `horizon` is the latest time that the table covers in detail.
kernels::CostToGo make_cost_to_go(const kernels::Sequencing&, TableStore&, double horizon,
                                  const Run&);

double quick_bound(const Shop&);

}  // namespace wright::sequencing
