// Results as one line of JSON. Their long lists are written as they are read, never as a tree.
#pragma once

#include "host/io/text_writer.hpp"
#include "wright/wright.hpp"

namespace wright {

void write_json(const Instance&, const Result&, const Sink&);
// `count` and `solutions`, each after a comma. Empty if the result has no list.
std::string list_members(const Result&, const std::vector<std::string>& job_names);

}  // namespace wright
