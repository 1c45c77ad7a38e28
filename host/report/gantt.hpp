#pragma once

#include "wright/wright.hpp"

namespace wright {

// An SVG document. `verdict` goes under the title, as in "optimal, objective 10.35".
std::string gantt_chart(const Instance&, const std::vector<Activity>& schedule,
                        const std::string& verdict);

}  // namespace wright
