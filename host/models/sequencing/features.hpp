// What an ordering problem has. A search, a bound or a rule lists the features that it is valid
// for, and runs only if it lists all that the shop has. So a new feature switches each of them off
// until somebody has checked it and added the feature to its list.
#pragma once

#include <cstdint>
#include <initializer_list>

namespace wright::sequencing {

enum Feature : std::uint8_t {
  // The criteria that an objective adds up.
  kMakespan,
  kTotalCompletion,
  kWeightedCompletion,
  kMaxLateness,
  kTotalTardiness,
  kMaxTardiness,
  kWeightedTardiness,
  kTardyJobs,
  kWeightedTardyJobs,

  kObjectiveFactors,  // the objective has several criteria, or a factor other than 1
  kSeveralMachines,
  kReleaseDates,

  // What an operation's time depends on, besides its job and its machine.
  kTimeByPosition,     // r
  kTimeByWork,         // W or L: which jobs came before, but not their order
  kTimeByStart,        // t
  kTimeByCountedWork,  // A
  kTimeByIdling,       // I
  // Without this, the time is p times a built-in curve or p times a pace that never rises with r.
  kAnyFormula
};

using Criterion = Feature;
inline constexpr int kCriteria = kWeightedTardyJobs + 1;

class Features {
 public:
  constexpr Features(std::initializer_list<Feature> features = {}) {
    for (const Feature feature : features) add_if(true, feature);
  }

  constexpr void add_if(bool condition, Feature feature) {
    if (condition) bits_ |= std::uint64_t{1} << feature;
  }
  constexpr bool has(Feature feature) const { return (bits_ >> feature & 1) != 0; }
  constexpr bool has_all(Features others) const { return (others.bits_ & ~bits_) == 0; }
  constexpr Features operator+(Features others) const {
    others.bits_ |= bits_;
    return others;
  }

 private:
  std::uint64_t bits_ = 0;
};

// These groups save typing. A new feature does not go into them, since that would switch it on for
// every list that uses the group.
inline constexpr Features kSumsOverJobs = {
    kMakespan,          kTotalCompletion, kWeightedCompletion, kTotalTardiness,
    kWeightedTardiness, kTardyJobs,       kWeightedTardyJobs,  kObjectiveFactors};
inline constexpr Features kObjectives = kSumsOverJobs + Features{kMaxLateness, kMaxTardiness};
inline constexpr Features kFormulas = {kTimeByPosition,    kTimeByWork,   kTimeByStart,
                                       kTimeByCountedWork, kTimeByIdling, kAnyFormula};

}  // namespace wright::sequencing
