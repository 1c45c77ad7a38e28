#pragma once

#include "host/io/text_writer.hpp"
#include "host/problem/instance_data.hpp"
#include "host/report/job_ends.hpp"

namespace wright {

// Both are aligned for a terminal, after an empty line.
void write_schedule_table(const Instance::Data&, const std::vector<Activity>&, TextWriter&);
void write_job_table(const Instance::Data&, const std::vector<JobEnd>&, TextWriter&);

}  // namespace wright
