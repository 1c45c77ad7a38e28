// Repeats an instance for each value of some fields.
#pragma once

#include <string>
#include <vector>

namespace wright {

// Fields and their values, as for --set.
using Overrides = std::vector<std::pair<std::string, std::string>>;

struct Sweep {
  std::vector<std::string> fields = {};
  std::vector<Overrides> settings = {{}};  // every combination; the first field changes slowest

  // `values` is a list with commas between its items, or a range FIRST:LAST:STEP.
  void add(const std::string& field, std::string_view values);
};

// What an instance's name gains, as in `[threshold=0.5]`. Empty for no setting.
std::string name_suffix(const Overrides& setting);

}  // namespace wright
