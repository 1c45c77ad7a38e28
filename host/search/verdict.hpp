#pragma once

#include "wright/wright.hpp"

namespace wright {

// Sets the status, bound and gap from the objective. `bound` is infinite if nothing is left to
// search, and minus infinity if nothing is known.
void judge(Result&, double bound);

// Of solutions and nodes; not the seconds or the workers.
void add_counts(Stats& sum, const Stats& part);

}  // namespace wright
