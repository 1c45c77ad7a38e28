// The models' definitions, word for word, in 256-bit arithmetic.
#pragma once

#include "host/problem/random.hpp"
#include "tests/support/cases.hpp"

namespace wright::test {

struct PreciseScore {
  double objective;
  double overrun;  // the largest share by which a time passes its limit; feasible up to 0
};

// With `jitter`, each input is first moved at random by up to two units in its last place.
PreciseScore score_precisely(const Json& document, const Solution&, Random* jitter = nullptr);

}  // namespace wright::test
