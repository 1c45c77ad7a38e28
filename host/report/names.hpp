// How the enumerations of the API are spelt in output.
#pragma once

#include <array>

#include "wright/wright.hpp"

namespace wright {

inline const char* name_of(Status status) {
  return std::array{"optimal", "feasible", "infeasible", "unknown"}[static_cast<int>(status)];
}

inline const char* name_of(Backend backend) {
  return std::array{"auto", "cpu", "cuda"}[static_cast<int>(backend)];
}

inline const char* name_of(Stop stop) {
  return std::array{"time-limit", "gap", "interrupt", "gpu-fault"}[static_cast<int>(stop)];
}

inline const char* name_of(Activity::Kind kind) {
  return std::array{"setup", "work", "preprocess"}[static_cast<int>(kind)];
}

}  // namespace wright
