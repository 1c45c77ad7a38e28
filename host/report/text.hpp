// Output for people.
#pragma once

#include "host/io/clock_text.hpp"
#include "host/io/text_writer.hpp"
#include "host/problem/instance_data.hpp"

namespace wright {

void write_text(const Instance&, const Result&, const Sink&);
std::string to_text(const Instance&, const Solution&, const Evaluation&);
// For a result that was read back, and so has names but no problem. `more` follows the method.
void write_text(const Instance::Data&, const Outline&, const Result&, std::string_view more,
                const Sink&);
std::string instance_lines(std::string_view name, std::string_view model, const Outline&);
// The method, the back end, the counts and the time.
std::string effort_text(const Result&);
// One of the lines above a schedule.
std::string labelled_line(std::string_view label, std::string_view value);
// One line, for a chart.
std::string verdict_text(const Result&);
std::string verdict_text(const Evaluation&);

// "1.23 G"
std::string with_si_prefix(double value);

}  // namespace wright
