#pragma once

#include "host/search/search.hpp"

namespace wright {

Result solve_with(const Instance&, const Options&, Lanes);

}  // namespace wright
