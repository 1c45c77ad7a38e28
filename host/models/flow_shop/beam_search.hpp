#pragma once

#include "host/models/flow_shop/measures.hpp"

namespace wright::flow_shop {

// Beams of growing width, which take turns with `local_search`. Different seeds guide them
// differently.
std::unique_ptr<Improver> make_beam_search(const Ticks&, std::unique_ptr<Improver> local_search,
                                           std::uint64_t seed);

}  // namespace wright::flow_shop
