// Output for people.
#pragma once

#include "host/io/text_writer.hpp"
#include "host/problem/problem.hpp"

namespace wright {

void write_text(const Instance&, const Result&, const Sink&);
std::string to_text(const Instance&, const Solution&, const Evaluation&);
// Without the schedule.
std::string summary_text(std::string_view instance, std::string_view model, const Outline&,
                         const Result&);
// One line, for a chart.
std::string verdict_text(const Result&);
std::string verdict_text(const Evaluation&);

// "1.23 G"
std::string with_si_prefix(double value);
std::string duration_text(double seconds);

}  // namespace wright
