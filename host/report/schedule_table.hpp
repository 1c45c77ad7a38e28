#pragma once

#include "host/api/instance_data.hpp"
#include "host/io/text_writer.hpp"

namespace wright {

// Aligned for a terminal, after an empty line.
void write_schedule_table(const Instance::Data&, const std::vector<Activity>&, TextWriter&);

}  // namespace wright
