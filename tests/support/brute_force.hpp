// Every solution of a small instance, scored by the plain evaluator, and the answers that follow.
#pragma once

#include "tests/support/cases.hpp"

namespace wright::test {

bool are_equal(double a, double b);

struct BruteForce {
  std::uint64_t total = 0;
  std::vector<Listed> feasible;  // in the order of enumeration

  explicit BruteForce(const Instance&);

  // These return what is wrong with an answer, and nothing if it is right.
  std::string fault_of(const Options&, const Result& list) const;
  std::string fault_of(const Landscape&) const;
};

// For an instance that orders jobs and has due dates and weights.
std::string fault_of_front(const Json& document, const Front&);

}  // namespace wright::test
