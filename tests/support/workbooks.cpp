#include "tests/support/workbooks.hpp"

#include <zip.h>

#include <algorithm>

namespace wright::test {

std::string workbook_of(std::string_view parts) {
  zip_source_t* file = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(file);
  zip_t* archive = zip_open_from_source(file, ZIP_TRUNCATE, nullptr);
  const auto add = [&](const char* name, std::string_view xml) {
    const zip_int64_t index =
        zip_file_add(archive, name, zip_source_buffer(archive, xml.data(), xml.size(), 0), 0);
    zip_set_file_compression(archive, index, xml.size() < 4096 ? ZIP_CM_STORE : ZIP_CM_DEFLATE, 0);
  };
  add("xl/workbook.xml",
      R"(<workbook><sheets><sheet name="First" r:id="a"/><sheet name="Second" r:id="b"/></sheets></workbook>)");
  add("xl/_rels/workbook.xml.rels",
      R"(<Relationships><Relationship Id="a" Target="a.xml"/><Relationship Id="b" Target="/xl/b.xml"/></Relationships>)");
  for (const char* name : {"xl/a.xml", "xl/b.xml", "xl/sharedStrings.xml", "xl/styles.xml"}) {
    const std::string_view xml = parts.substr(0, parts.find('\n'));
    if (!xml.empty()) add(name, xml);
    parts.remove_prefix(std::min(xml.size() + 1, parts.size()));
  }
  zip_close(archive);
  zip_stat_t status;
  zip_source_stat(file, &status);
  std::string bytes(status.size, '\0');
  zip_source_open(file);
  zip_source_read(file, bytes.data(), bytes.size());
  zip_source_close(file);
  zip_source_free(file);
  return bytes;
}

}  // namespace wright::test
