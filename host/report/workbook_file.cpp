// Writes the few parts that an .xlsx workbook must have (ECMA-376, part 1, section 12).
#include <fmt/core.h>
#include <zip.h>

#include <map>

#include "host/io/json_text.hpp"
#include "host/io/words.hpp"
#include "host/report/data_table.hpp"
#include "host/report/svg.hpp"
#include "wright/wright.hpp"

namespace wright {
namespace {

constexpr std::size_t kMostSheetRows = 1 << 20;
constexpr const char* kSchemas = "http://schemas.openxmlformats.org";

using Parts = std::map<std::string, std::string>;

// "AB" for 27.
std::string column_letters(std::size_t column) {
  return (column < 26 ? "" : column_letters(column / 26 - 1)) +
         static_cast<char>('A' + column % 26);
}

std::string row_xml(std::size_t number, const std::vector<Json>& cells) {
  std::string xml = fmt::format(R"(<row r="{}">)", number);
  for (std::size_t column = 0; column < cells.size(); ++column) {
    const Json& cell = cells[column];
    const std::string place = column_letters(column) + std::to_string(number);
    if (cell.is_number())
      xml += fmt::format(R"(<c r="{}"><v>{}</v></c>)", place, cell.dump());
    else if (!cell.is_null())
      xml += fmt::format(R"(<c r="{}" t="inlineStr"><is><t>{}</t></is></c>)", place,
                         escaped(cell.is_string() ? cell.get<std::string>() : dump_json(cell)));
  }
  return xml + "</row>";
}

std::string sheet_xml(const DataTable& table) {
  if (table.rows.size() >= kMostSheetRows)
    throw InputError(fmt::format("a sheet holds at most {} rows; write a .csv file instead",
                                 with_commas(kMostSheetRows)));
  std::string xml = fmt::format(
      R"(<worksheet xmlns="{}/spreadsheetml/2006/main"><sheetFormatPr defaultColWidth="14" defaultRowHeight="15"/><sheetData>)",
      kSchemas);
  xml += row_xml(1, {table.columns.begin(), table.columns.end()});
  for (std::size_t number = 2; const std::vector<Json>& row : table.rows)
    xml += row_xml(number++, row);
  return xml + "</sheetData></worksheet>";
}

std::string link_xml(int id, const char* type, const std::string& target) {
  return fmt::format(
      R"(<Relationship Id="r{}" Type="{}/officeDocument/2006/relationships/{}" Target="{}"/>)", id,
      kSchemas, type, target);
}

std::string links_xml(const std::string& links) {
  return fmt::format(R"(<Relationships xmlns="{}/package/2006/relationships">{}</Relationships>)",
                     kSchemas, links);
}

std::string type_xml(const std::string& part, const char* type) {
  return fmt::format(
      R"(<Override PartName="/{}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"/>)",
      part, type);
}

std::string zipped(const Parts& parts) {
  const auto require = [](bool succeeded) {
    if (!succeeded) throw std::runtime_error("the workbook could not be packed");
  };
  const std::unique_ptr<zip_source_t, decltype(&zip_source_free)> file(
      zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
  require(file != nullptr);
  zip_t* archive = zip_open_from_source(file.get(), ZIP_TRUNCATE, nullptr);
  require(archive != nullptr);
  zip_source_keep(file.get());  // closing the archive would free it
  for (const auto& [name, xml] : parts)
    require(zip_file_add(archive, name.c_str(),
                         zip_source_buffer(archive, xml.data(), xml.size(), 0), 0) >= 0);
  zip_stat_t status;
  require(zip_close(archive) == 0 && zip_source_stat(file.get(), &status) == 0 &&
          zip_source_open(file.get()) == 0);
  std::string bytes(status.size, '\0');
  require(zip_source_read(file.get(), bytes.data(), bytes.size()) == std::ssize(bytes));
  zip_source_close(file.get());
  return bytes;
}

}  // namespace

std::string workbook_file(const std::vector<DataTable>& tables) {
  Parts parts;
  std::string sheets;
  std::string links;
  std::string types = type_xml("xl/workbook.xml", "sheet.main");
  for (int id = 1; const DataTable& table : tables) {
    const std::string part = fmt::format("worksheets/sheet{}.xml", id);
    parts["xl/" + part] = sheet_xml(table);
    sheets += fmt::format(R"(<sheet name="{0}" sheetId="{1}" r:id="r{1}"/>)", table.name, id);
    links += link_xml(id++, "worksheet", part);
    types += type_xml("xl/" + part, "worksheet");
  }
  parts["xl/workbook.xml"] = fmt::format(
      R"(<workbook xmlns="{0}/spreadsheetml/2006/main" xmlns:r="{0}/officeDocument/2006/relationships"><sheets>{1}</sheets></workbook>)",
      kSchemas, sheets);
  parts["xl/_rels/workbook.xml.rels"] = links_xml(links);
  parts["_rels/.rels"] = links_xml(link_xml(1, "officeDocument", "xl/workbook.xml"));
  parts["[Content_Types].xml"] = fmt::format(
      R"(<Types xmlns="{}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{}</Types>)",
      kSchemas, types);
  return zipped(parts);
}

}  // namespace wright
