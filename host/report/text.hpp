// Output for people.
#pragma once

#include "wright/wright.hpp"

namespace wright {

std::string to_text(const Instance&, const Result&);
std::string to_text(const Instance&, const Solution&, const Evaluation&);
std::string hardware_text();

// "1.23 G"
std::string with_si_prefix(double value);
std::string duration_text(double seconds);

}  // namespace wright
