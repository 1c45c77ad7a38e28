#pragma once

#include "host/study/gap.hpp"

namespace wright {

// For each entry, its claims. A claim that names no single instance becomes one of `strays`.
std::vector<std::vector<const Claim*>> match_claims(const std::vector<ReadEntry>&,
                                                    const std::vector<Claim>&,
                                                    std::vector<GapRow>& strays);

// Re-evaluates the claim's solution into the row, and returns it if it is feasible.
std::optional<Solution> score_claim(const Instance&, const Claim&, GapRow&);

}  // namespace wright
