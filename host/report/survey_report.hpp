// Landscapes and fronts for people and spreadsheets, from their JSON documents.
#pragma once

#include "host/io/file_format.hpp"
#include "host/report/survey_json.hpp"

namespace wright {

// As text, JSON lines, or a table with a row for each bin or point.
std::string survey_file(const std::vector<Json>& documents, Format);
// As SVG: a histogram with the ranked values marked, or the front.
std::string survey_plot(const Json& document);

}  // namespace wright
