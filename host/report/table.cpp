#include "host/report/table.hpp"

#include <algorithm>

#include "host/io/words.hpp"

namespace wright {
namespace {

bool looks_numeric(const std::string& cell) {
  return cell.find_first_not_of("0123456789.,+-e%x") == std::string::npos;
}

}  // namespace

std::string aligned(const Rows& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  std::vector<bool> numeric(widths.size(), true);
  for (const auto& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], characters(row[column]));
      if (&row != &rows.front() && !looks_numeric(row[column])) numeric[column] = false;
    }
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::string padding(widths[column] - characters(row[column]), ' ');
      line += numeric[column] ? padding + printable(row[column]) : printable(row[column]) + padding;
      line += "  ";
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

std::string csv_text(std::string_view text) {
  const std::string_view content = trim(text);
  const bool could_be_formula =
      (!content.empty() && std::string_view("=+-@").find(content[0]) != std::string_view::npos) ||
      text.starts_with('\t') || text.starts_with('\r');
  const std::string safe = (could_be_formula ? "'" : "") + std::string(text);
  return safe.find_first_of(",;\t\"\r\n") == std::string::npos
             ? safe
             : '"' + replaced(safe, "\"", "\"\"") + '"';
}

}  // namespace wright
