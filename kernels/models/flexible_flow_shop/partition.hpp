// Whether one stage, taken alone, can share its waiting jobs among routes of its machines. Each
// search gives up after so many steps, and then prunes nothing.
#pragma once

#include "kernels/models/flexible_flow_shop/outlook.hpp"

namespace wright::kernels::flexible {

// Lowers each machine's capacity to the work of its fullest route. False if they fall short.
bool measure_capacities(Outlook&, int stage, int steps);

// Whether some route begins so, and leaves the other machines no more than their capacities.
bool may_open(const Outlook&, const Model::Move&, int steps);

// Whether there are routes that hold each waiting job once.
bool may_partition(const Outlook&, int stage, int steps);

}  // namespace wright::kernels::flexible
