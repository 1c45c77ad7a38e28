// Landscapes and fronts as JSON. Their text, tables and plots are made from these documents.
#pragma once

#include "host/report/json.hpp"

namespace wright {

// `heading` is that of the instance.
Json landscape_json(Json heading, const Landscape&);
Json front_json(Json heading, const std::vector<std::string>& job_names, const Front&);

inline bool is_front(const Json& document) { return document.contains("front"); }
// Where a landscape's figures are. Those of an unfinished one are set apart.
inline const Json& figures_of(const Json& landscape) {
  return landscape.contains("seen") ? landscape["seen"] : landscape;
}
const Json& figures_of(Json&&) = delete;

}  // namespace wright
