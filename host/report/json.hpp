#pragma once

#include <nlohmann/json.hpp>

#include "host/io/json_text.hpp"
#include "wright/wright.hpp"

namespace wright {

inline constexpr int kResultFormat = 1;

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json(nullptr);
}

// The members that every document about an instance starts with.
Json heading_of(const Instance&);

// `solution`, and `sequence_names` if the jobs have names.
Json solution_members(const Solution&, const std::vector<std::string>& job_names);
// The same as cells of a table.
Json solution_cells(const Json& members);

// The members that merging shards changes.
void write_verdict(const Result&, Json&);
void write_effort(const Result&, Json&);

}  // namespace wright
