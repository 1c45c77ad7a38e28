// Reading instances, with the settings that the public API leaves out.
#pragma once

#include "host/api/sweep.hpp"
#include "host/io/table_reading.hpp"
#include "host/models/registry.hpp"
#include "host/problem/instance_data.hpp"

namespace wright {

// One instance of a file, or why it or the whole file cannot be read.
struct ReadEntry {
  std::string name;
  std::optional<Instance> instance = {};
  std::string error = {};
  std::string fields = {};         // as JSON, if asked for
  std::string numbered_name = {};  // as in `file#3`, even if the instance has a name of its own
};

struct EntryOptions {
  bool stops_at_error = false;
  bool keeps_fields = false;
  Sweep sweep = {};
};

std::vector<ReadEntry> read_entries(std::string_view bytes, const std::string& name,
                                    const ReadOptions&, const EntryOptions& = {});

std::vector<Instance> parse_instances(std::string_view bytes, const std::string& name,
                                      const ReadOptions&, const Sweep& = {});

void apply_overrides(Json& document, const Overrides&);
// Validates a document in the JSON instance format.
Instance make_instance(const Json& document, std::string name, TableReading = {},
                       const Overrides& swept = {});

}  // namespace wright
