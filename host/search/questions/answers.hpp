// Turns findings into the public result types. `effort` gives the method, back end, stop and
// counts.
#pragma once

#include "host/search/questions/findings.hpp"

namespace wright {

// Sets the solutions and the count.
void put_list(const Survey&, Result&);
// That list's first solution; null if it has none.
const Found* first_listed(const Findings&);
Landscape landscape_of(const Survey&, const Result& effort);
Front front_of(const Survey&, const Result& effort);

}  // namespace wright
