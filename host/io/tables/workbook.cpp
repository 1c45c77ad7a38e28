#include "host/io/tables/workbook.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <chrono>
#include <map>
#include <pugixml.hpp>

#include <cmath>
#include "host/io/clock_text.hpp"
#include "host/io/files.hpp"
#include "host/io/tables/notation.hpp"
#include "host/io/words.hpp"

namespace wright {
namespace {

// Each takes about 64 bytes once parsed.
constexpr std::size_t kMostXmlItems = 6'000'000;
constexpr std::size_t kMostSheetsTried = 32;

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

// Writers differ in their namespace prefixes.
std::vector<pugi::xml_node> children(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node node : parent)
    if (local_name(node.name()) == name) found.push_back(node);
  return found;
}

pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return local_name(node.name()) == name; });
}

std::string rich_text(pugi::xml_node item) {
  std::string text = child(item, "t").child_value();
  for (const pugi::xml_node run : children(item, "r")) text += child(run, "t").child_value();
  return text;
}

class Archive {
 public:
  explicit Archive(std::string_view bytes) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    if (source != nullptr) archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (archive_) return;
    zip_source_free(source);
    throw InputError(
        "the workbook is damaged or cut short; save it again, or save the sheet as CSV");
  }

  // Empty if there is no such part. The sizes that an archive declares may be false.
  pugi::xml_document parse(const std::string& part) {
    pugi::xml_document document;
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
        zip_fopen(archive_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose);
    if (!file) return document;
    std::string xml;
    std::array<char, 1 << 16> buffer;
    zip_int64_t count = 0;
    while ((count = zip_fread(file.get(), buffer.data(), buffer.size())) > 0) {
      xml.append(buffer.data(), count);
      unpacked_ += count;
      items_ += std::count_if(buffer.data(), buffer.data() + count,
                              [](char c) { return c == '<' || c == '='; });
      if (unpacked_ > kLargestInputBytes || items_ > kMostXmlItems)
        throw InputError(fmt::format(
            "the workbook unpacks to over {} MiB or {} XML items, the most allowed; save the sheet "
            "as CSV",
            kLargestInputBytes >> 20, with_commas(kMostXmlItems)));
    }
    const pugi::xml_parse_result outcome = document.load_buffer(
        xml.data(), xml.size(), pugi::parse_default | pugi::parse_ws_pcdata_single);
    if (outcome.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (count < 0 || !outcome)
      throw InputError(
          fmt::format("the workbook's part {} is damaged; save it again, or save the sheet as CSV",
                      quote(part)));
    return document;
  }

 private:
  std::unique_ptr<zip_t, decltype(&zip_discard)> archive_{nullptr, zip_discard};
  std::size_t unpacked_ = 0;
  std::size_t items_ = 0;
};

class Workbook {
 public:
  struct Tab {
    std::string name;
    std::string part;
    bool is_hidden;
  };

  explicit Workbook(std::string_view bytes) : archive_(bytes) {
    std::map<std::string, std::string> parts;
    const pugi::xml_document links = archive_.parse("xl/_rels/workbook.xml.rels");
    for (const pugi::xml_node link : links.document_element()) {
      const std::string target = link.attribute("Target").value();
      parts[link.attribute("Id").value()] =
          target.starts_with('/') ? target.substr(1) : "xl/" + target;
    }
    const pugi::xml_document book = archive_.parse("xl/workbook.xml");
    for (const pugi::xml_node sheet : children(child(book.document_element(), "sheets"), "sheet")) {
      const pugi::xml_attribute id = sheet.find_attribute(
          [](pugi::xml_attribute attribute) { return local_name(attribute.name()) == "id"; });
      tabs_.push_back(
          {sheet.attribute("name").value(), parts[id.value()],
           std::string_view(sheet.attribute("state").as_string("visible")) != "visible"});
    }
    if (tabs_.empty())
      throw InputError(
          "this archive is no .xlsx workbook; save the sheet as .xlsx or CSV, or unpack it");
    const pugi::xml_document strings = archive_.parse("xl/sharedStrings.xml");
    for (const pugi::xml_node item : children(strings.document_element(), "si"))
      strings_.push_back(rich_text(item));
    find_styles();
  }

  const std::vector<Tab>& tabs() const { return tabs_; }

  // Nothing if it has no cells.
  std::optional<Sheet> read(const Tab& tab) {
    const pugi::xml_document document = archive_.parse(tab.part);
    Sheet::Builder builder;
    bool has_cells = false;
    int line = 0;
    for (const pugi::xml_node row :
         children(child(document.document_element(), "sheetData"), "row")) {
      line = std::clamp(row.attribute("r").as_int(), line + 1, std::max(line + 1, 1 << 24));
      std::size_t column = 0;
      for (const pugi::xml_node cell : children(row, "c")) {
        column = std::max(column + 1, column_in(cell.attribute("r").value()));
        const std::string text = text_of(cell);
        has_cells |= !trim(text).empty();
        builder.add(line, column, text);
      }
    }
    return has_cells ? std::optional(builder.finish('.', true)) : std::nullopt;
  }

 private:
  // 28 for `AB7`.
  static std::size_t column_in(std::string_view reference) {
    std::size_t column = 0;
    for (const char letter : reference.substr(0, 3))
      if (letter >= 'A' && letter <= 'Z') column = 26 * column + (letter - 'A' + 1);
    return column;
  }

  enum class Style : std::uint8_t { kPlain, kDate, kClock };

  static Style style_of(const std::string& code) {
    const auto has = [&](const char* piece) { return code.find(piece) != std::string::npos; };
    if (has("yy") || has("mmm") || has("dd")) return Style::kDate;
    return has("h:m") || has("h]:m") || has("m:s") || has("m]:s") ? Style::kClock : Style::kPlain;
  }

  void find_styles() {
    const pugi::xml_document document = archive_.parse("xl/styles.xml");
    const pugi::xml_node styles = document.document_element();
    std::map<int, Style> formats;
    for (const int built_in : {14, 15, 16, 17, 22}) formats[built_in] = Style::kDate;
    for (const int built_in : {18, 19, 20, 21, 45, 46, 47}) formats[built_in] = Style::kClock;
    for (const pugi::xml_node format : child(styles, "numFmts"))
      formats[format.attribute("numFmtId").as_int()] =
          style_of(lower_case(format.attribute("formatCode").value()));
    for (const pugi::xml_node style : children(child(styles, "cellXfs"), "xf"))
      styles_.push_back(formats[style.attribute("numFmtId").as_int()]);
  }

  // With all its digits, unless it is a whole number of seconds but for rounding.
  static std::string clock_cell(double days) {
    const double seconds = days * kSecondsInDay;
    if (std::abs(seconds - std::round(seconds)) <= 1e-13 * seconds) return clock_text(seconds);
    const double rest = std::fmod(seconds, 60);
    return fmt::format("{}:{:018.15f}", clock_text(seconds - rest), rest);
  }

  std::string text_of(pugi::xml_node cell) const {
    const std::string_view type = cell.attribute("t").value();
    std::string value = child(cell, "v").child_value();
    if (type == "inlineStr") return rich_text(child(cell, "is"));
    if (value.empty()) {
      const pugi::xml_node formula = child(cell, "f");
      return formula.empty() || type == "str" ? "" : std::string("=") + formula.child_value();
    }
    if (type == "b") return value == "0" ? "FALSE" : "TRUE";
    if (type == "s") {
      const std::size_t index = child(cell, "v").text().as_ullong();
      if (index >= strings_.size())
        throw InputError("the workbook lacks the text of a cell; save it again");
      return strings_[index];
    }
    // A date is stored as a count of days, which must not pass for a time.
    const std::size_t style = cell.attribute("s").as_ullong();
    const double days = parse_decimal(value).value_or(-1);
    if (style >= styles_.size() || styles_[style] == Style::kPlain || days < 0 || days > 3e6)
      return value;
    if (styles_[style] == Style::kClock) return clock_cell(days);
    using namespace std::chrono;
    const year_month_day date(sys_days(year(1899) / 12 / 30) +
                              std::chrono::days(static_cast<int>(days)));
    return fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()),
                       static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
  }

  Archive archive_;
  std::vector<Tab> tabs_;
  std::vector<std::string> strings_;
  std::vector<Style> styles_;
};

bool holds_a_table(const Sheet& sheet) {
  std::size_t rows_with_numbers = 0;
  for (std::size_t row = 0; row < sheet.rows() && rows_with_numbers < 2; ++row) {
    std::size_t column = 0;
    while (column < sheet.columns() && !looks_like_number(sheet.cell(row, column))) ++column;
    rows_with_numbers += column < sheet.columns() ? 1 : 0;
  }
  return rows_with_numbers == 2;
}

Sheet chosen_sheet(Workbook& book, const std::string& wanted) {
  const std::vector<Workbook::Tab>& tabs = book.tabs();
  auto tab =
      std::ranges::find(tabs, folded(wanted), [](const auto& each) { return folded(each.name); });
  std::vector<std::string> names;
  for (std::size_t i = 0; i < tabs.size(); ++i) {
    if (tab == tabs.end() && std::to_string(i + 1) == wanted) tab = tabs.begin() + i;
    if (i < kMostSheetsTried) names.push_back(quote(tabs[i].name));
  }
  if (tab == tabs.end())
    throw InputError(fmt::format("it has no sheet {}; --sheet takes {}, or a number from 1 to {}",
                                 quote(wanted), fmt::join(names, ", "), tabs.size()));
  if (std::optional<Sheet> sheet = book.read(*tab)) return *sheet;
  throw InputError(fmt::format("the sheet {} is empty", quote(tab->name)));
}

}  // namespace

bool is_zip_archive(std::string_view bytes) { return bytes.starts_with("PK\3\4"); }

Sheet grid_of_workbook(std::string_view bytes, const std::string& wanted,
                       std::vector<std::string>& warnings) {
  Workbook book(bytes);
  if (!wanted.empty()) return chosen_sheet(book, wanted);
  std::optional<Sheet> best;
  std::string name;
  for (std::size_t i = 0; i < std::min(book.tabs().size(), kMostSheetsTried); ++i) {
    const Workbook::Tab& tab = book.tabs()[i];
    if (tab.is_hidden) continue;
    const std::optional<Sheet> sheet = book.read(tab);
    if (!sheet || (best && !holds_a_table(*sheet))) continue;
    if (best && holds_a_table(*best)) {
      warnings.push_back(
          fmt::format("the sheet {} is read, but {} holds numbers too; choose with --sheet",
                      quote(name), quote(tab.name)));
      break;
    }
    std::tie(best, name) = std::tie(sheet, tab.name);
  }
  if (!best) throw InputError("its visible sheets are empty");
  return *best;
}

}  // namespace wright
