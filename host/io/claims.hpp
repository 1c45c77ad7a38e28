// What users say their own heuristic found: a table of instance, label, and solution or objective.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace wright {

struct Claim {
  int line = 0;  // 0 if it is from no file
  std::string instance = {};
  std::string label = {};
  std::string solution = {};  // empty if only the objective is given
  std::optional<double> objective = {};
  double precision = 0;                   // half a unit in the objective's last digit
  std::optional<std::size_t> entry = {};  // which instance, in place of its name
  std::string fault = {};                 // why the heuristic gave no solution
};

std::vector<Claim> read_claims(std::string_view bytes, std::vector<std::string>& warnings);

}  // namespace wright
