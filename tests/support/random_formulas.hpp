#pragma once

#include <string>

namespace wright::test {

// An actual_time that is valid in every schedule. It may use the parameters a and b, u for each job
// and v for each machine; a is at most 0 and the others at least 0. Works only inside a property.
std::string random_formula();

}  // namespace wright::test
