// When each job of a schedule ends, and how late it is.
#pragma once

#include "host/problem/problem.hpp"

namespace wright {

struct JobEnd {
  int job = 0;
  double end = 0;
  std::optional<double> due_date = {};

  std::optional<double> lateness() const {
    return due_date ? std::optional(end - *due_date) : std::nullopt;
  }
};

// In the order of their ends. Empty in a batch model, and where the list would only repeat the
// schedule: on one machine with no due dates.
std::vector<JobEnd> job_ends(const Outline&, const std::vector<Activity>& schedule);

}  // namespace wright
