// The plots of a gap study, each as an SVG document.
#pragma once

#include "host/report/gap_rows.hpp"

namespace wright {

std::string profile_plot(const std::vector<GapSummary>&);
std::string mean_bars(const std::vector<GapSummary>&);
// Each heuristic's mean gap, and the proofs' mean time, from group to group.
std::string group_plot(const GapStudy&);

// One value of a group as people see it. A size such as [12, 2] becomes 12x2.
Json group_label(const std::string& field, const Json& value);

}  // namespace wright
