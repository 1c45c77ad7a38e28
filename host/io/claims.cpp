#include "host/io/claims.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "host/io/encoding.hpp"
#include "host/io/sheet.hpp"
#include "host/io/words.hpp"

namespace wright {
namespace {

std::map<std::string, std::size_t> find_columns(const Sheet::Row& header) {
  static const std::map<std::string, std::string> known = {
      {"instance", "instance"},  {"file", "instance"},    {"label", "label"},
      {"heuristic", "label"},    {"method", "label"},     {"solution", "solution"},
      {"sequence", "solution"},  {"batches", "solution"}, {"objective", "objective"},
      {"makespan", "objective"}, {"value", "objective"}};
  std::map<std::string, std::size_t> columns;
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    const auto meaning = known.find(heading_key(header.cells[column]));
    if (meaning != known.end() && !columns.emplace(meaning->second, column).second)
      header.refuse(fmt::format("two columns give the {}; keep one", meaning->second));
  }
  return columns;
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

std::vector<Claim> read_claims(std::string_view bytes) {
  Sheet sheet(decode_text(bytes));
  const std::vector<Sheet::Row>& rows = sheet.rows();
  const auto header = std::ranges::find_if(rows, [](const Sheet::Row& row) {
    const auto columns = find_columns(row);
    return columns.contains("instance") &&
           (columns.contains("solution") || columns.contains("objective"));
  });
  if (header == rows.end())
    rows.front().refuse(
        "no header found; the columns must be instance, label, and solution or objective or both");
  if (header + 1 == rows.end()) header->refuse("no claim follows the header");
  const std::map<std::string, std::size_t> columns = find_columns(*header);
  if (columns.contains("objective"))
    sheet.learn_notation(header - rows.begin() + 1, {columns.at("objective")});

  std::vector<Claim> claims;
  for (auto row = header + 1; row != rows.end(); ++row) {
    const auto cell = [&](const char* name) {
      return columns.contains(name) ? row->cells[columns.at(name)] : "";
    };
    for (std::size_t column = 0; column < row->cells.size(); ++column)
      if (header->cells[column].empty() && !row->cells[column].empty())
        row->refuse(
            "it has more cells than the header; put quotes around a cell that holds the delimiter");
    if (cell("instance").empty()) row->refuse("instance is empty; it must name an instance");
    Claim& claim = claims.emplace_back(Claim{row->line,
                                             cell("instance"),
                                             cell("label").empty() ? "claim" : cell("label"),
                                             cell("solution"),
                                             {}});
    if (cell("objective").empty()) continue;
    claim.objective = sheet.number(*row, columns.at("objective"), "objective");
    claim.precision = precision_of(cell("objective"), *claim.objective);
  }
  return claims;
}

}  // namespace wright
