#pragma once

#include "host/search/questions/collector.hpp"
#include "host/search/tree/sieve.hpp"

namespace wright {

// For one pass. The arguments must outlive the sieves.
MakeSieve list_sieves(const Listing&, Collector&, const Run&);
MakeSieve front_sieves(const TradeOff::Tree&, bool uses_dominance, Collector&, const Run&);

}  // namespace wright
