// Lists, landscapes and fronts, with the settings that the public API leaves out.
#pragma once

#include "host/api/solve.hpp"

namespace wright {

inline constexpr std::uint64_t kMostListed = 1'000'000;
inline constexpr int kMostBins = 4096;

inline bool asks_for_list(const Options& options) {
  return options.best > 0 || options.all_optima || options.within.has_value();
}

Solved list_in(const Setting&, const Instance&, const Options&);
Solved landscape_in(const Setting&, const Instance&, const LandscapeOptions&, const Options&);
Solved front_in(const Setting&, const Instance&, const std::vector<std::string>& objectives,
                const Options&);

}  // namespace wright
