// The same work on each back end, at growing sizes.
#pragma once

#include "host/report/bench_report.hpp"

namespace wright {

struct BenchRequest {
  std::vector<std::string> models;  // empty: all
  double seconds = 0.5;             // for one run, at most
  Options options;
  std::function<void(const std::string&)> on_progress;
  std::vector<Instance> instances;  // the user's own, in place of the generated ones
};

Hardware this_machine();

// It is an internal error if two paths disagree on an answer.
BenchReport compare_back_ends(const BenchRequest&);

}  // namespace wright
