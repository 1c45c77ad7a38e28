// Shops whose formulas are steep where sums of decimal times meet, and their optima on paper.
#pragma once

#include "host/problem/random.hpp"
#include "tests/support/cases.hpp"

namespace wright::test {

Json kinked_instance(Random&);

// Scores every order in 192 bits, from the numbers' decimal digits. A sum below 1e-45 is 0, which
// makes sums and differences of such decimals exact.
double exact_optimum(const Json& document);

}  // namespace wright::test
