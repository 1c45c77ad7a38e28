#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "host/api/read.hpp"
#include "host/io/benchmark_layouts.hpp"
#include "host/io/encoding.hpp"
#include "host/io/files.hpp"
#include "host/io/json_text.hpp"
#include "host/io/tables/job_records.hpp"
#include "host/io/tables/job_table.hpp"
#include "host/io/tables/text_grid.hpp"
#include "host/io/tables/workbook.hpp"
#include "host/io/weighted_tardiness.hpp"
#include "host/io/words.hpp"

namespace wright {
namespace {

std::string detect_format(std::string_view text, const std::filesystem::path& name) {
  const std::string extension = lower_case(name.extension().string());
  const std::string_view content = trim(text);
  if (content.empty()) throw InputError("it is empty");
  if (content.starts_with('{') || extension == ".json" || extension == ".jsonl") return "json";
  if (extension == ".csv" || extension == ".tsv") return "table";
  if (content.starts_with('[')) return "json";
  return looks_like_benchmark(text) ? "or-library" : "table";
}

TableHints hints_from(const ReadOptions& options) {
  TableHints hints{.columns = options.columns};
  for (const auto& [field, value] : options.overrides) {
    if (field == "model") hints.model = replaced(value, "\"", "");
    hints.names_objective |= field == "objective";
  }
  if (options.rows == "jobs" || options.format == "job-rows")
    hints.rows = RowsAre::kJobs;
  else if (options.rows == "machines" || options.format == "machine-rows")
    hints.rows = RowsAre::kMachines;
  else if (!options.rows.empty())
    throw InputError(fmt::format("--rows is {}; it must be jobs or machines", quote(options.rows)));
  return hints;
}

std::vector<Document> just(Document document) {
  std::vector<Document> documents;  // a list in braces would copy it
  documents.push_back(std::move(document));
  return documents;
}

std::vector<Document> read_workbook(std::string_view bytes, const ReadOptions& options) {
  std::vector<std::string> warnings;
  Document document =
      read_job_table(grid_of_workbook(bytes, options.sheet, warnings), hints_from(options));
  document.warnings.insert(document.warnings.begin(), warnings.begin(), warnings.end());
  return just(std::move(document));
}

std::vector<Document> read_json_documents(std::string_view text, const TableHints& hints) {
  std::vector<Json> values = parse_json_values(text);
  if (std::optional<Document> table = read_job_records(values, hints))
    return just(std::move(*table));
  std::vector<Document> documents;
  for (Json& json : values) {
    const bool is_named = json.is_object() && json.contains("name") && json["name"].is_string();
    std::string label = is_named ? json["name"].get<std::string>() : "";
    documents.push_back({std::move(json), std::move(label)});
  }
  return documents;
}

std::vector<Document> read_documents(std::string_view bytes, const std::string& name,
                                     const ReadOptions& options) {
  if (is_zip_archive(bytes)) return read_workbook(bytes, options);
  const std::string text = decode_text(bytes);
  TableHints hints = hints_from(options);
  std::string format = options.format;
  if (format == "auto" && options.columns.empty() && !hints.rows)
    if (auto documents = read_weighted_tardiness(text); !documents.empty()) return documents;
  if (format == "auto") format = detect_format(text, name);
  if (format == "json") return read_json_documents(text, hints);
  const bool names_rows = format == "job-rows" || format == "machine-rows";
  if (is_one_of(format, "table csv tsv") ||
      (names_rows && !looks_like_benchmark(text) && text.find('\t') == std::string::npos)) {
    hints.is_spaced = is_spaced(text);
    return just(read_job_table(grid_of_text(text), hints));
  }
  if (format == "pairs" || format == "vrf") return read_benchmarks(text, Layout::kPairs);
  if (format == "taillard") return read_benchmarks(text, Layout::kMachineRows);
  if (format == "or-library" || names_rows)
    return read_benchmarks(text, !hints.rows                    ? Layout::kDetect
                                 : hints.rows == RowsAre::kJobs ? Layout::kJobRows
                                                                : Layout::kMachineRows);
  throw InputError(
      fmt::format("the input format is {}; it must be auto, json, table, csv, tsv, taillard, "
                  "machine-rows, job-rows, pairs, vrf or or-library",
                  quote(format)));
}

std::size_t choose(const std::vector<Document>& documents, const std::string& wanted) {
  for (std::size_t i = 0; i < documents.size(); ++i)
    if (lower_case(documents[i].label) == lower_case(wanted)) return i;
  for (std::size_t i = 0; i < documents.size(); ++i)
    if (std::to_string(i + 1) == wanted) return i;
  const std::string& example = documents.front().label;
  throw InputError(fmt::format("it has no instance {}; choose a number from 1 to {}{}",
                               quote(wanted), documents.size(),
                               example.empty() ? "" : ", or a name such as " + quote(example)));
}

Instance the_only(const std::vector<Instance>& instances, const std::string& name) {
  if (instances.size() > 1)
    throw InputError(fmt::format("{}: it holds {} instances; choose one with --instance", name,
                                 instances.size()));
  return instances.front();
}

}  // namespace

std::vector<ReadEntry> read_entries(std::string_view bytes, const std::string& name,
                                    const ReadOptions& options, const EntryOptions& wanted) {
  std::vector<Document> documents;
  std::optional<std::size_t> chosen;
  try {
    documents = read_documents(bytes, name, options);
    if (!options.instance.empty()) chosen = choose(documents, options.instance);
  } catch (const InputError& error) {
    return {{.name = name, .error = error.what()}};
  } catch (const std::bad_alloc&) {
    return {{.name = name, .error = kTooLargeForMemory}};
  }
  std::set<std::string> told;  // once for all the instances of a file
  const auto warn = [&](const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings)
      if (options.on_warning && told.insert(warning).second)
        options.on_warning(fmt::format("{}: {}", name, warning));
  };
  std::vector<ReadEntry> entries;
  for (std::size_t i = chosen.value_or(0); i <= chosen.value_or(documents.size() - 1); ++i) {
    auto [json, label, table, warnings] = std::move(documents[i]);
    warn(warnings);
    const std::string number = std::to_string(i + 1);
    const std::string own_name =
        documents.size() == 1 ? name : name + "#" + (label.empty() ? number : label);
    for (const Overrides& setting : wanted.sweep.settings) {
      const std::string suffix = name_suffix(setting);
      ReadEntry& entry = entries.emplace_back(
          ReadEntry{.name = own_name + suffix,
                    .numbered_name = fmt::format("{}#{}{}", name, number, suffix)});
      try {
        Json fields;
        // A large instance is copied only if another setting still needs it.
        if (&setting == &wanted.sweep.settings.back())
          fields.swap(json);
        else
          fields = json;
        apply_overrides(fields, options.overrides);
        apply_overrides(fields, setting);
        entry.instance = make_instance(fields, entry.name, table, setting);
        warn(entry.instance->data().warnings);
        if (wanted.keeps_fields) entry.fields = dump_json(fields);
      } catch (const InputError& error) {
        entry.error = error.what();
      } catch (const std::bad_alloc&) {
        entry.error = kTooLargeForMemory;
      }
      if (!entry.instance && wanted.stops_at_error) return entries;
    }
  }
  return entries;
}

void apply_overrides(Json& document, const Overrides& overrides) {
  if (!document.is_object()) return;  // reading it will say so
  for (const auto& [field, text] : overrides) {
    const bool is_json = Json::accept(text) || text.starts_with('[') || text.starts_with('{');
    const Json value =
        is_json ? naming("--set " + field, [&] { return parse_json(text); }) : Json(text);
    // `parameters.a` is one member of an object.
    if (const std::size_t dot = field.find('.'); dot != std::string::npos) {
      Json& group = document[field.substr(0, dot)];
      if (!group.is_object()) group = Json::object();
      apply_overrides(group, {{field.substr(dot + 1), text}});
      continue;
    }
    // A null counts as absent, and a misspelt field must still be refused.
    if (value.is_null() && document.contains(field))
      document.erase(field);
    else
      document[field] = value;
  }
}

std::vector<Instance> parse_instances(std::string_view bytes, const std::string& name,
                                      const ReadOptions& options, const Sweep& sweep) {
  std::vector<Instance> instances;
  for (ReadEntry& entry :
       read_entries(bytes, name, options, {.stops_at_error = true, .sweep = sweep})) {
    if (!entry.instance) throw InputError(entry.name + ": " + entry.error);
    instances.push_back(std::move(*entry.instance));
  }
  return instances;
}

std::vector<Instance> read_instances(const std::filesystem::path& file,
                                     const ReadOptions& options) {
  const std::string name = display_name(file);
  return parse_instances(naming(name, [&] { return read_bytes(file); }), name, options);
}

Instance read_instance(const std::filesystem::path& file, const ReadOptions& options) {
  return the_only(read_instances(file, options), display_name(file));
}

Instance parse_instance(std::string_view text, const ReadOptions& options) {
  return the_only(parse_instances(text, "text", options), "text");
}

}  // namespace wright
