// Flow shops whose times are not uniform and independent, as real ones seldom are.
#pragma once

#include <array>

#include "host/models/generator.hpp"

namespace wright {

inline constexpr std::array kShapes = {"job-correlated", "lot-sizes", "one-long-job",
                                       "four-products", "decimal"};

// As Generator::draw.
std::string draw_shape(std::string_view shape, const Sizes&, Random&);

}  // namespace wright
