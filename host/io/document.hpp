#pragma once

#include <nlohmann/json.hpp>

#include "host/io/field.hpp"

namespace wright {

// An instance in the JSON format, whatever it was read from.
struct Document {
  Json json;
  std::string label = {};  // its own name within the file, if it has one
};

}  // namespace wright
