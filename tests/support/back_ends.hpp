#pragma once

#include "tests/support/cases.hpp"

namespace wright::test {

Result enumerate_scalar(const Instance&);
// One result for each vector target that this machine has.
std::vector<Result> enumerate_on_each_target(const Instance&);
// The same status, solution and count, and the same bits in the objective.
bool identical(const Result&, const Result&);

}  // namespace wright::test
