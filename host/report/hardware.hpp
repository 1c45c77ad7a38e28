// The machine, as `wright devices` and `wright bench` show it.
#pragma once

#include "host/io/field.hpp"
#include "kernels/cuda/launch.hpp"

namespace wright {

struct Hardware {
  std::string cpu_name;
  int threads;
  std::string vector_target;
  std::uint64_t memory_bytes;
  kernels::cuda::Inventory cuda;
};

std::string hardware_text(const Hardware&);
Json hardware_json(const Hardware&);

}  // namespace wright
