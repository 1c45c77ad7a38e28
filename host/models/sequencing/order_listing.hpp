// Lists and counts of orders. The key of an order is the order itself.
//
// The trees take identical jobs in one order only. That is safe for lists and counts, because each
// leaf here stands for all the orders that exchanging identical jobs gives.
#pragma once

#include "host/models/sequencing/shop.hpp"

namespace wright::sequencing {

// Where a tree's choices put the jobs.
enum class Placing : std::uint8_t {
  kFromTheFront,  // choice c takes the c-th job that is left
  kLastJobFirst,  // the same, but the first job taken goes last
  kAtBothEnds     // as in kernels/models/flow_shop/two_ended.hpp
};

// The shop must outlive it.
std::unique_ptr<Listing> list_orders(const Shop&, std::unique_ptr<SearchTree>, Placing,
                                     double valid_below = kernels::kInfinity);

}  // namespace wright::sequencing
