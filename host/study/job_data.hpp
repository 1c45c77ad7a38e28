// Release dates, due dates and weights for generated instances of single-machine and flow-shop.
#pragma once

#include <optional>
#include <string>

#include "host/io/field.hpp"
#include "host/problem/random.hpp"

namespace wright {

// Each is a share of a lower bound on the makespan with no effects.
struct DateShares {
  std::optional<double> release_range = {};
  std::optional<double> tardiness_factor = {};
  std::optional<double> due_range = {};

  // For an instance's name; empty if none is set.
  std::string suffix() const;
};

// Adds the dates that are asked for, and whatever the objective needs and the document lacks.
void draw_job_data(Json& document, const DateShares&, Random&);

}  // namespace wright
