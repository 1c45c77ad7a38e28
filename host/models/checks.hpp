// What the plain evaluators have in common.
#pragma once

#include <algorithm>

#include "host/io/field.hpp"
#include "host/problem/tolerance.hpp"
#include "wright/wright.hpp"

namespace wright {

// parts / step; refuses the instance unless that is a whole number up to `most`.
int count_steps(const Field& instance, double parts, double step, int most);
// steps × step, as the short decimal that a person would write.
double parts_in(int steps, double step);
// Refuses sizes that are off the grid or do not sum to `parts`.
std::vector<int> batch_sizes_in_steps(const std::vector<double>& batches, double parts,
                                      double step);

void shift(std::vector<Activity>& schedule, double by);
void mark_late(Evaluation&, double time_needed, double due_date);

}  // namespace wright
