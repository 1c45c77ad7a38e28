#pragma once

#include "host/io/table_reading.hpp"
#include "host/problem/problem.hpp"

namespace wright {

struct Instance::Data {
  std::string name;
  const ModelInfo* model;
  std::unique_ptr<Problem> problem;
  std::string label;        // its own `name` field, if any
  std::string fingerprint;  // of the fields that decide its schedules
  std::vector<std::string> job_names;
  std::vector<std::string> machine_names;
  std::optional<TableReading> table;
  std::vector<std::string> warnings;  // of fields that have no effect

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

// One instance of a file, or why it or the whole file cannot be read.
struct ReadEntry {
  std::string name;
  std::optional<Instance> instance = {};
  std::string error = {};
  std::string fields = {};  // as JSON, if asked for
};

struct EntryOptions {
  bool stops_at_error = false;
  bool keeps_fields = false;
};

std::vector<ReadEntry> read_entries(std::string_view bytes, const std::string& name,
                                    const ReadOptions&, EntryOptions = {});

std::vector<Instance> parse_instances(std::string_view bytes, const std::string& name,
                                      const ReadOptions&);

const ModelInfo& model_of(const Field& document);
void apply_overrides(Json& document, const std::vector<std::pair<std::string, std::string>>&);
// Validates a document in the JSON instance format.
Instance make_instance(const Json& document, std::string name, std::optional<TableReading> = {});

}  // namespace wright
