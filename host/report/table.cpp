#include "host/report/table.hpp"

#include <algorithm>

#include "host/io/words.hpp"

namespace wright {
namespace {

std::size_t characters(const std::string& utf8) {
  return std::ranges::count_if(utf8, [](char byte) { return (byte & 0xC0) != 0x80; });
}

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

}  // namespace wright
