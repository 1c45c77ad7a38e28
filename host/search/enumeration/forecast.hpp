// Says when branch and bound has had its chance on an instance that enumeration could finish.
#pragma once

#include "host/search/questions/collector.hpp"

namespace wright {

// On one CPU thread, judged from a few hundredths of a second.
double seconds_to_enumerate(const Enumeration&, const RangeScan&);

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
