// What can be shown of a formula: what it depends on, its least times, and whether it is monotone.
#pragma once

#include "host/models/sequencing/interval.hpp"
#include "host/models/sequencing/walk.hpp"

namespace wright::sequencing {

// The bits below these are those of kernels::Past.
inline constexpr unsigned kOnJob = 1U << kernels::kPasts;
inline constexpr unsigned kOnMachine = kOnJob << 1;
inline constexpr unsigned kOnPosition = kOnJob << 2;
inline constexpr unsigned kOnPast = kOnJob - 1;

// For each term.
std::vector<unsigned> dependencies(const Formula&);
// What the time over p depends on, if that is not the job.
std::optional<unsigned> pace_dependencies(const Formula&);

using Ranges = Walker<Sloped>::Place;

// Of one machine: all that the past can be at each position, in any schedule.
struct Envelope {
  std::vector<Ranges> at;
  Matrix least_times;       // by position and job
  bool is_monotone = true;  // a later start never gives an earlier end
};

// It walks the formula for every machine, job and position.
std::vector<Envelope> find_envelopes(const Shop&);
// Much wider, at once: for any position on this machine.
Ranges any_past(const Shop&, int machine);
// What a valid time in this range is at least.
double least_of(const Sloped& time);

}  // namespace wright::sequencing
