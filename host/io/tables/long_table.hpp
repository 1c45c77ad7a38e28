// A table with a row for each operation: its job, its machine and its time.
#pragma once

#include "host/io/tables/roles.hpp"

namespace wright {

struct Routes {
  std::vector<std::string> machines;           // in the order that the jobs visit them
  std::vector<std::vector<std::size_t>> rows;  // by machine and job
};

// Refuses anything but each job on each machine once, all in one order.
Routes find_routes(const Frame&, const std::vector<Role>&);

}  // namespace wright
