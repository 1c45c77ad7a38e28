#include "host/io/tables/job_records.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "host/io/json_text.hpp"
#include "host/io/words.hpp"
#include "wright/wright.hpp"

namespace wright {
namespace {

// An instance that lacks its `model` is no record.
bool is_record(const Json& value) {
  if (!value.is_object() || value.empty()) return false;
  for (const char* field : {"model", "parts", "stages"})
    if (value.contains(field)) return false;
  const auto times = value.find("processing_time");
  return times == value.end() || !times->is_array() || value.contains("id") ||
         value.contains("job");
}

bool are_records(const std::vector<Json>& values) {
  return !values.empty() && std::ranges::all_of(values, is_record);
}

// A list or an object within a record gives a column for each of its items.
template <class Take>
void for_each_cell(const Json& record, Take take) {
  for (const auto& member : record.items()) {
    const Json& value = member.value();
    if (!value.is_structured()) {
      take(member.key(), value);
      continue;
    }
    for (int place = 0; const auto& item : value.items())
      take(value.is_array() ? fmt::format("{} {}", member.key(), ++place) : item.key(),
           item.value());
  }
}

// Record k is on line k, below a header on line 0.
Sheet grid_of_records(const std::vector<Json>& records) {
  Sheet::Builder builder;
  std::map<std::string, std::size_t> columns;
  for (const Json& record : records)
    for_each_cell(record, [&](const std::string& heading, const Json& /*cell*/) {
      if (columns.emplace(heading, columns.size()).second)
        builder.add(0, columns.size() - 1, heading);
    });
  for (int line = 0; const Json& record : records) {
    ++line;
    for_each_cell(record, [&](const std::string& heading, const Json& cell) {
      if (!cell.is_null())
        builder.add(line, columns[heading],
                    cell.is_string() ? cell.get<std::string>() : dump_json(cell));
    });
  }
  return builder.finish();
}

std::string about_records(std::string_view message) {
  if (message.starts_with("line 0: ")) return std::string(message.substr(8));
  return message.starts_with("line ") ? "record" + std::string(message.substr(4))
                                      : std::string(message);
}

Document read_records(const std::vector<Json>& records, TableHints hints) try {
  hints.rows = RowsAre::kJobs;
  Document document = read_job_table(grid_of_records(records), hints);
  for (std::string& warning : document.warnings) warning = about_records(warning);
  return document;
} catch (const InputError& error) {
  throw InputError(about_records(error.what()));
}

}  // namespace

std::optional<Document> read_job_records(const std::vector<Json>& values, const TableHints& hints) {
  if (!are_records(values)) return std::nullopt;
  const auto lists_records = [](const Json& member) {
    return member.is_array() && are_records(member.get_ref<const Json::array_t&>());
  };
  const Json& top = values.front();
  const auto lists = std::count_if(top.begin(), top.end(), lists_records);
  if (values.size() > 1)
    return lists == 0 ? std::optional(read_records(values, hints)) : std::nullopt;
  if (lists != 1) return std::nullopt;
  const auto list = std::find_if(top.begin(), top.end(), lists_records);
  Document document = read_records(list->get_ref<const Json::array_t&>(), hints);
  for (const auto& member : top.items()) {
    if (member.key() == list.key()) continue;
    if (is_one_of(member.key(), "name comment objective actual_time parameters"))
      document.json[member.key()] = member.value();
    else
      document.warnings.push_back(fmt::format("{} has no effect: only the records in {} are read",
                                              quote(member.key()), quote(list.key())));
  }
  return document;
}

}  // namespace wright
