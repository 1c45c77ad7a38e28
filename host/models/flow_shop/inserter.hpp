// Finds where one job fits best into a sequence: the step that NEH and iterated greedy repeat.
#pragma once

#include "host/models/flow_shop/flow_shop.hpp"

namespace wright::flow_shop {

class Inserter {
 public:
  virtual ~Inserter() = default;
  // Inserts the job at its best place, the first of equals, and returns the makespan.
  virtual double insert(Sequence&, int job, const Run&) = 0;
  // The work so far, in nodes of branch and bound that would take as long.
  virtual std::uint64_t effort() const = 0;
};

// Without effects it works on normal times.
std::unique_ptr<Inserter> make_inserter(const Shop&, bool with_effects);

}  // namespace wright::flow_shop
