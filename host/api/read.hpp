// Reading instances, with the settings that the public API leaves out.
#pragma once

#include "host/io/table_reading.hpp"
#include "host/models/registry.hpp"
#include "host/problem/instance_data.hpp"

namespace wright {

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

void apply_overrides(Json& document, const std::vector<std::pair<std::string, std::string>>&);
// Validates a document in the JSON instance format.
Instance make_instance(const Json& document, std::string name, TableReading = {});

}  // namespace wright
