#pragma once

#include "host/io/file_format.hpp"
#include "host/report/gap_rows.hpp"

namespace wright {

// What a report may be written as. The first is for a name that asks for none.
inline const std::vector<Format> kGapReportFormats = {Format::kHtml, Format::kLatex, Format::kCsv,
                                                      Format::kTsv,  Format::kXlsx,  Format::kJson,
                                                      Format::kSvg};

// HTML is one file, with no script and nothing to fetch. LaTeX is the summary, and SVG its plot.
std::string gap_file(const GapStudy&, Format, bool summary_only);
// The summary, plots and flagged rows, as part of another page.
std::string gap_html_overview(const GapStudy&);

}  // namespace wright
