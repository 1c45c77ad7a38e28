#pragma once

#include "host/api/solve.hpp"
#include "host/problem/instance_data.hpp"

namespace wright {

// The options and the question must have been checked.
Solved run_survey(const Setting&, const Instance&, const Options&, const Question&);

// Refuses a problem with more solutions than enumeration can number, and says how many it has.
void require_ranks_for_all(const Problem&);

}  // namespace wright
