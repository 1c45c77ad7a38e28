// What the CUDA kernels execute, as the PTX interpreter counts it. These are never times.
#pragma once

#include <string>

namespace wright::bench {

// A slot is one lane of one warp instruction, used or idle.
struct Census {
  double units;  // solutions scored, or children bounded
  double slots;
  double used_slots;
  double double_slots;
  double stack_bytes;
  double memory_bytes;
  double launches;
  double downloads;
  double allocations;

  bool operator==(const Census&) const = default;
};

// Solves that row of census.jsonl under the interpreter.
Census take_census(const std::string& row);

}  // namespace wright::bench
