#pragma once

#include "host/io/text_writer.hpp"
#include "host/problem/instance_data.hpp"

namespace wright {

// Aligned for a terminal, after an empty line.
void write_schedule_table(const Instance::Data&, const std::vector<Activity>&, TextWriter&);

}  // namespace wright
