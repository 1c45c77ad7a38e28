// Solutions as people write them: a JSON object, a whole result, or a plain list.
#pragma once

#include "wright/wright.hpp"

namespace wright {

struct ParsedSolution {
  Solution solution;
  // Where numbers fit both the jobs' positions and their ids: the other reading, and a warning.
  std::optional<Solution> alternative = {};
  std::string doubt = {};
};

// Refuses what does not fit the instance.
ParsedSolution parse_solution(const Instance&, std::string_view text);

}  // namespace wright
