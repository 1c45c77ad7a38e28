#include "host/io/claims.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "host/io/encoding.hpp"
#include "host/io/tables/headings.hpp"
#include "host/io/tables/notation.hpp"
#include "host/io/tables/text_grid.hpp"
#include "host/io/tables/workbook.hpp"
#include "host/io/words.hpp"

namespace wright {
namespace {

constexpr std::size_t kMostTitleLines = 100;

using Columns = std::map<std::string_view, std::size_t>;

// For each content, the surer headings first.
constexpr std::pair<std::string_view, std::string_view> kHeadings[] = {
    {"instance", "instance file"},
    {"instance", "instances instancename instanceid inst filename problem dataset benchmark case"},
    {"instance", "name id"},
    {"label", "label heuristic method"},
    {"label", "algorithm algo alg solver approach metaheuristic algorithmname methodname"},
    {"solution", "solution sequence batches"},
    {"solution", "order permutation joborder jobsequence schedule"},
    {"objective", "objective makespan value"},
    {"objective",
     "objectivevalue obj cmax cost result score fitness flowtime totalflowtime totalcompletiontime "
     "tardiness totaltardiness"},
    {"objective",
     "bestknown bestknownvalue bestknownsolution bestknownmakespan bks bkv best bestmakespan "
     "bestvalue optimum optimal opt"},
    {"objective", "upperbound ub"}};

Columns find_columns(const Sheet& sheet, std::size_t row) {
  std::vector<std::string> keys;
  for (std::size_t column = 0; column < std::min<std::size_t>(sheet.columns(), 1000); ++column)
    keys.push_back(heading_key(sheet.cell(row, column)));
  Columns columns;
  for (const auto& [content, headings] : kHeadings) {
    if (columns.contains(content)) continue;
    for (std::size_t column = 0; column < keys.size(); ++column)
      if (is_one_of(keys[column], headings) && !columns.emplace(content, column).second)
        sheet.refuse(row, fmt::format("two columns give the {}; keep one", content));
  }
  return columns;
}

bool is_complete(const Columns& columns) {
  return columns.contains("instance") &&
         (columns.contains("solution") || columns.contains("objective"));
}

// From the significant digits written, which does not depend on the separators.
double precision_of(std::string_view cell, double value) {
  std::string digits(cell.substr(0, cell.find_first_of("eE")));
  std::erase_if(digits, [](char c) { return c < '0' || c > '9'; });
  const std::size_t first = digits.find_first_not_of('0');
  if (value == 0 || first == std::string::npos) return 0;
  return 0.5 * std::pow(10, std::floor(std::log10(std::abs(value))) + 1 -
                                static_cast<double>(digits.size() - first));
}

}  // namespace

std::vector<Claim> read_claims(std::string_view bytes, std::vector<std::string>& warnings) {
  const Sheet sheet = is_zip_archive(bytes) ? grid_of_workbook(bytes, "", warnings)
                                            : grid_of_text(decode_text(bytes));
  std::size_t header = 0;
  while (!is_complete(find_columns(sheet, header)))
    if (++header == std::min(sheet.rows(), kMostTitleLines))
      sheet.refuse(0,
                   "no header found; the columns must be instance, label, and solution or "
                   "objective or both");
  const Columns columns = find_columns(sheet, header);
  const Notation notation(sheet, header + 1,
                          columns.contains("objective") ? std::vector{columns.at("objective")}
                                                        : std::vector<std::size_t>{});

  std::vector<Claim> claims;
  for (std::size_t row = header + 1; row < sheet.rows(); ++row) {
    const auto cell = [&](const char* name) {
      return std::string(columns.contains(name) ? sheet.cell(row, columns.at(name)) : "");
    };
    const bool is_summary =
        meaning_of(cell(cell("instance").empty() ? "label" : "instance")) == Meaning::kSummary;
    if (is_summary && cell("solution").empty()) {
      warnings.push_back(
          fmt::format("line {} has no effect: it sums up the claims", sheet.line(row)));
      continue;
    }
    // pandas leaves its index, the first column, without a heading.
    for (std::size_t column = 1; column < sheet.columns(); ++column)
      if (sheet.cell(header, column).empty() && !sheet.cell(row, column).empty())
        sheet.refuse(
            row,
            "it has more cells than the header; put quotes around a cell that holds the delimiter");
    if (cell("instance").empty()) sheet.refuse(row, "instance is empty; it must name an instance");
    Claim& claim = claims.emplace_back(Claim{sheet.line(row),
                                             cell("instance"),
                                             cell("label").empty() ? "claim" : cell("label"),
                                             cell("solution"),
                                             {}});
    if (cell("objective").empty()) continue;
    claim.objective = notation.number(sheet, row, columns.at("objective"), "objective");
    claim.precision = precision_of(cell("objective"), *claim.objective);
  }
  if (claims.empty()) sheet.refuse(header, "no claim follows the header");
  return claims;
}

}  // namespace wright
