// What the plain evaluators have in common.
#pragma once

#include "wright/wright.hpp"

namespace wright {

// Refuses sizes that are off the grid or do not sum to `parts`.
std::vector<int> batch_sizes_in_steps(const std::vector<double>& batches, double parts,
                                      double step);

void shift(std::vector<Activity>& schedule, double by);
void mark_late(Evaluation&, double time_needed, double due_date);

}  // namespace wright
