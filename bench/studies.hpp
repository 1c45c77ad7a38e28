// Each study prints one table. Ratios compare rows that were measured in the same run.
#pragma once

#include <fmt/core.h>

#include <functional>

#include "host/report/table.hpp"
#include "wright/wright.hpp"

namespace wright::bench {

void composition_enumeration();

// A file of data/, with fields overridden as by --set.
Instance load(const std::string& relative,
              std::vector<std::pair<std::string, std::string>> overrides = {});
// The least of several timings: other work on the machine only ever adds.
double least_seconds(int repeats, const std::function<void()>& action);
// Throws unless two methods found the same optimum.
void require_agreement(double a, double b);
void print(const Rows&);

}  // namespace wright::bench
