// The inner loop of the recursions that build bound tables.
#pragma once

#include <cstddef>

namespace wright::kernels {

// The least weight × x[i] + y[i], plus z[i] if z is given; infinite if count is 0.
double least_sum(std::size_t count, double weight, const double* x, const double* y,
                 const double* z = nullptr);

}  // namespace wright::kernels
