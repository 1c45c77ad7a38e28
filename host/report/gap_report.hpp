#pragma once

#include "host/report/gap_rows.hpp"

namespace wright {

std::string gap_text(const std::vector<GapRow>&, bool summary_only);
std::string gap_csv(const std::vector<GapRow>&, bool summary_only);
std::string gap_json(const std::vector<GapRow>&, bool summary_only);
// One file, with no script and nothing to fetch.
std::string gap_html(const std::vector<GapRow>&);
// Its summary, plots and flagged rows, as part of another page.
std::string gap_html_overview(const std::vector<GapRow>&);

}  // namespace wright
