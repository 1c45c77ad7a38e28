// The values of options, typed as text. Each function refuses a bad one and says what is allowed.
#pragma once

#include "wright/wright.hpp"

namespace wright {

Backend parse_backend(const std::string& text);
double parse_number(const std::string& text, double low, double high);
long long parse_whole(const std::string& text, long long low, long long high);

}  // namespace wright
