// Says when branch and bound has had its chance on an instance that enumeration could finish.
#pragma once

#include "host/problem/run.hpp"

namespace wright {

class EnumerationForecast {
 public:
  explicit EnumerationForecast(const Run& run) : run_(run) {}

  // True once the run has lasted a third as long as enumeration would, if that fits the time limit.
  bool is_due();

 private:
  double measure() const;

  const Run& run_;
  std::optional<double> seconds_;
};

}  // namespace wright
