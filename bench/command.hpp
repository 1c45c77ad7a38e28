#pragma once

#include <cstdio>
#include <nlohmann/json.hpp>

#include "host/io/document.hpp"

namespace wright::bench {

// The JSON that a shell command prints.
inline Json result_of(const std::string& command) {
  std::FILE* output = popen(command.c_str(), "r");  // NOLINT(bugprone-command-processor)
  if (output == nullptr) throw std::runtime_error("cannot run " + command);
  Json result = Json::parse(output, nullptr, false);
  if (pclose(output) != 0 || result.is_discarded()) throw std::runtime_error("failed: " + command);
  return result;
}

}  // namespace wright::bench
