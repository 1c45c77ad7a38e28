// Small instances whose fields are drawn across their whole allowed range.
#pragma once

#include "host/problem/random.hpp"
#include "tests/support/cases.hpp"

namespace wright::test {

// Log-uniform values, with zeros, ties, the ends of each range and limits that bind exactly.
Json wide_instance(std::string_view model, Random&);

}  // namespace wright::test
