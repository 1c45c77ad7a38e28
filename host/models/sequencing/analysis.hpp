// What can be shown of a formula: what it depends on, its least times, and whether it is monotone.
#pragma once

#include "host/models/sequencing/walk.hpp"
#include "kernels/models/sequencing/sequencer_search.hpp"

namespace wright::sequencing {

// The bits below these are those of kernels::Past.
inline constexpr unsigned kOnJob = 1U << kernels::kPasts;
inline constexpr unsigned kOnMachine = kOnJob << 1;
inline constexpr unsigned kOnPosition = kOnJob << 2;
inline constexpr unsigned kOnPast = kOnJob - 1;

// What each term depends on, as a mask of the bits above.
std::vector<unsigned> dependencies(const Formula&);
// If the time is p times a pace that is the same for all jobs: what that pace depends on.
std::optional<unsigned> pace_dependencies(const Formula&);
// The pace at each position, if it depends on nothing else and never rises. Otherwise empty.
std::vector<double> falling_paces(const Shop&);

using Ranges = Walker<Sloped>::Place;

// What holds on one machine in every schedule.
struct Envelope {
  std::vector<Ranges> at;   // the range of each variable, by position
  Matrix least_times;       // by position and job
  bool is_monotone = true;  // a later start never gives an earlier end
};

// One for each machine. It computes the formula for every machine, job and position.
std::vector<Envelope> find_envelopes(const Shop&, StopCheck);
// Ranges that hold at every position. They are much wider than an envelope's, but quick to find.
Ranges any_past(const Shop&, int machine);
// The least valid time in the range.
double least_of(const Sloped& time);

// Paces that no operation undercuts.
kernels::Paces fit_paces(const Shop&, const std::vector<Envelope>&, TableStore&, StopCheck);

}  // namespace wright::sequencing
