// NEH (Nawaz, Enscore and Ham) inserts the jobs one by one. Iterated greedy (Ruiz and Stützle)
// repeatedly takes a few jobs out, inserts them again, and moves single jobs while that helps.
#pragma once

#include "host/models/sequences.hpp"

namespace wright {

// Finds where one job fits best into a sequence.
class Inserter {
 public:
  virtual ~Inserter() = default;
  // Inserts the job at its best place, and returns the objective.
  virtual double insert(Sequence&, int job, const Run&) = 0;
  // The next insertions will be into parts of this sequence.
  virtual void start_from(const Sequence& /*sequence*/) {}
  // The work so far, in nodes of branch and bound that would take as long.
  virtual std::uint64_t effort() const = 0;
};

// A stopped run gets the remaining jobs appended.
Sequence insert_in_turn(const Sequence& order, Inserter&, const Run&);

// Starts from the run's best schedule. It accepts one that is worse by about `temperature` of that.
std::unique_ptr<Improver> make_iterated_greedy(int jobs, double temperature,
                                               std::function<std::unique_ptr<Inserter>()>,
                                               std::uint64_t seed);

}  // namespace wright
