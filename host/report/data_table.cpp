#include "host/report/data_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <map>
#include "host/io/json_text.hpp"
#include "host/io/words.hpp"

namespace wright {
namespace {

std::string text_of(const Json& cell) {
  return cell.is_string() ? cell.get<std::string>() : dump_json(cell);
}

std::string delimited(const DataTable& table, char delimiter) {
  std::string text;
  const auto add_row = [&](std::vector<Json> cells) {
    cells.resize(table.columns.size());
    for (const Json& cell : cells)
      text += (cell.is_null()     ? ""
               : cell.is_number() ? cell.dump()
                                  : csv_text(text_of(cell))) +
              delimiter;
    if (!cells.empty()) text.back() = '\n';
  };
  add_row({table.columns.begin(), table.columns.end()});
  for (const std::vector<Json>& row : table.rows) add_row(row);
  return text;
}

std::string latex_text(std::string_view text) {
  std::string safe;
  for (const char c : printable(text)) {
    if (std::string_view("&%$#_{}").find(c) != std::string_view::npos)
      safe += {'\\', c};
    else if (std::string_view("\\^~<>|").find(c) != std::string_view::npos)
      safe += std::map<char, std::string>{{'\\', "\\textbackslash{}"}, {'^', "\\textasciicircum{}"},
                                          {'~', "\\textasciitilde{}"}, {'<', "\\textless{}"},
                                          {'>', "\\textgreater{}"},    {'|', "\\textbar{}"}}[c];
    else
      safe += c;
  }
  // At the start of a row, these would be read as options of the line break before.
  return safe.starts_with('[') || safe.starts_with('*') ? "{}" + safe : safe;
}

// It needs no package.
std::string latex(const DataTable& table) {
  std::string text = "\\begin{tabular}{";
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    const auto has_text = [&](const auto& row) {
      return column < row.size() && row[column].is_string();
    };
    text += std::ranges::any_of(table.rows, has_text) ? 'l' : 'r';
  }
  text += "}\n\\hline\n";
  Rows rows = table.as_text();
  for (std::vector<std::string>& row : rows) {
    for (std::string& cell : row) cell = latex_text(cell);
    text +=
        fmt::format("{} \\\\\n{}", fmt::join(row, " & "), &row == &rows.front() ? "\\hline\n" : "");
  }
  return text + "\\hline\n\\end{tabular}\n";
}

}  // namespace

void DataTable::add(const Json& object) {
  std::vector<Json>& row = rows.emplace_back();
  for (const auto& member : object.items()) {
    const std::size_t column = std::ranges::find(columns, member.key()) - columns.begin();
    if (column == columns.size()) columns.push_back(member.key());
    row.resize(std::max(row.size(), column + 1));
    row[column] = member.value();
  }
}

Rows DataTable::as_text() const {
  Rows text = {columns};
  for (std::vector<Json> row : rows) {
    row.resize(columns.size());
    std::vector<std::string>& cells = text.emplace_back();
    for (const Json& cell : row) {
      if (!cell.is_number_float() || cells.size() < labels) {
        cells.push_back(cell.is_null() ? "-" : text_of(cell));
        continue;
      }
      const double value = cell;
      cells.push_back(value == 0 || std::abs(value) >= 0.01 ? fmt::format("{:.3f}", value)
                                                            : fmt::format("{:.2g}", value));
    }
  }
  return text;
}

std::string table_file(const std::vector<DataTable>& tables, Format format) {
  if (format == Format::kXlsx) return workbook_file(tables);
  if (format == Format::kLatex) return latex(tables.front());
  if (format == Format::kText) return aligned(tables.front().as_text());
  return delimited(tables.front(), format == Format::kTsv ? '\t' : ',');
}

}  // namespace wright
