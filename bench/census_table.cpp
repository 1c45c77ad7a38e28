#include "bench/census.hpp"
#include "bench/studies.hpp"

namespace wright::bench {

void census() {
  Rows rows = {{"row", "units", "slots each", "lanes used", "doubles each", "stack bytes each",
                "million slots", "memory MB", "launches", "downloads", "allocations"}};
  for (const char* row : {"compositions", "forgetting-orders", "classical-orders", "classical-tree",
                          "learning-tree"}) {
    const Census counts = take_census(row);
    const auto whole = [](double count) { return fmt::format("{:.0f}", count); };
    const auto tenths = [](double count) { return fmt::format("{:.1f}", count); };
    rows.push_back({row, whole(counts.units), tenths(counts.slots / counts.units),
                    whole(100 * counts.used_slots / counts.slots) + "%",
                    tenths(counts.double_slots / counts.units),
                    tenths(counts.stack_bytes / counts.units), tenths(counts.slots / 1e6),
                    tenths(counts.memory_bytes / 1e6), whole(counts.launches),
                    whole(counts.downloads), whole(counts.allocations)});
  }
  print(rows);
}

}  // namespace wright::bench
