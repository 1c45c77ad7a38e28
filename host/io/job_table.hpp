// A spreadsheet with a row for each job: docs/formats.md.
#pragma once

#include "host/io/document.hpp"

namespace wright {

// `model` is flow-shop, single-machine, or empty to go by the headings.
Document read_job_table(std::string_view text, std::string_view model);

}  // namespace wright
