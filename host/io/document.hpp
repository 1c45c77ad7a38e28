#pragma once

#include <nlohmann/json.hpp>

#include "host/io/field.hpp"
#include "host/io/table_reading.hpp"

namespace wright {

// An instance in the JSON format, whatever it was read from.
struct Document {
  Json json;
  std::string label = {};  // its own name within the file, if it has one
  TableReading table = {};
  std::vector<std::string> warnings = {};
};

}  // namespace wright
