#pragma once

#include "wright/wright.hpp"

namespace wright {

// Sets the status, bound and gap from the objective. `bound` is infinite if nothing is left to
// search, and minus infinity if nothing is known.
void judge(Result&, double bound);

// The same for a result with a list, whose status tells of the whole list. A complete one starts
// with the optimum.
void judge_list(Result&, bool is_complete, double bound);

// Of solutions and nodes; not the seconds or the workers.
void add_counts(Stats& sum, const Stats& part);

}  // namespace wright
