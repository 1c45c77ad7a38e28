// What lies behind the public Instance. api/ fills it in, and report/ prints from it.
#pragma once

#include <span>

#include "host/problem/problem.hpp"

namespace wright {

struct Instance::Data {
  std::string name;
  std::string_view model;
  std::unique_ptr<Problem> problem = {};
  std::string label = {};        // its own `name` field, if any
  std::string fingerprint = {};  // of the fields that decide its schedules
  std::vector<std::string> job_names = {};
  std::vector<std::string> machine_names = {};
  // If it was read from a table: what the rows were taken for, and each column's heading and role.
  std::string_view table_rows = {};
  std::vector<std::pair<std::string, std::string_view>> table_columns = {};
  std::vector<std::string> warnings = {};  // of fields that have no effect
  double seconds_per_unit = 0;  // from `time_unit`; unless it is 0, people see times as h:mm
  // The fields that a sweep has set, each with its value as JSON.
  std::vector<std::pair<std::string, std::string>> swept = {};

  // Counted from 1; empty if it has no name.
  std::string_view job_name(int job) const {
    return job >= 1 && job <= std::ssize(job_names) ? job_names[job - 1] : std::string_view();
  }
  // In a long schedule each name is a cache miss, unless it is asked for ahead.
  void prefetch_job_name(int job) const { __builtin_prefetch(&job_names[job - 1]); }
  void prefetch_job_name(std::span<const Activity> schedule, const Activity& now) const {
    if (!job_names.empty() && &schedule.back() - &now >= 16) prefetch_job_name((&now)[16].job);
  }
  std::string_view machine_name(int machine) const {
    return machine >= 1 && machine <= std::ssize(machine_names) ? machine_names[machine - 1]
                                                                : std::string_view();
  }
};

}  // namespace wright
