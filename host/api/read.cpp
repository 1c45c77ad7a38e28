#include <fmt/format.h>

#include <algorithm>

#include "host/api/instance_data.hpp"
#include "host/io/benchmark_layouts.hpp"
#include "host/io/encoding.hpp"
#include "host/io/files.hpp"
#include "host/io/job_table.hpp"
#include "host/io/json_text.hpp"
#include "host/io/words.hpp"

namespace wright {
namespace {

std::string detect_format(std::string_view text, const std::filesystem::path& name) {
  const std::string extension = lower_case(name.extension().string());
  const std::string_view content = trim(text);
  if (content.empty()) throw InputError("it is empty");
  if (content.starts_with('{') || extension == ".json" || extension == ".jsonl") return "json";
  if (extension == ".csv" || extension == ".tsv") return "csv";
  if (content.starts_with('[')) return "json";
  return looks_like_benchmark(text) ? "or-library" : "csv";
}

std::string model_asked_for(const ReadOptions& options) {
  std::string model;
  for (const auto& [field, value] : options.overrides)
    if (field == "model") model = replaced(value, "\"", "");
  return model;
}

std::vector<Document> read_json_documents(std::string_view text) {
  std::vector<Document> documents;
  for (Json& json : parse_json_values(text)) {
    const bool is_named = json.is_object() && json.contains("name") && json["name"].is_string();
    std::string label = is_named ? json["name"].get<std::string>() : "";
    documents.push_back({std::move(json), std::move(label)});
  }
  return documents;
}

std::vector<Document> read_documents(std::string_view text, const std::string& name,
                                     const ReadOptions& options) {
  const std::string format = options.format == "auto" ? detect_format(text, name) : options.format;
  if (format == "json") return read_json_documents(text);
  if (format == "csv" || format == "tsv") return {read_job_table(text, model_asked_for(options))};
  if (format == "or-library") return read_benchmarks(text, Layout::kDetect);
  if (format == "taillard" || format == "machine-rows")
    return read_benchmarks(text, Layout::kMachineRows);
  if (format == "job-rows") return read_benchmarks(text, Layout::kJobRows);
  if (format == "pairs" || format == "vrf") return read_benchmarks(text, Layout::kPairs);
  throw InputError(
      fmt::format("the input format is {}; it must be auto, json, csv, tsv, taillard, "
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
                                    const ReadOptions& options) {
  std::vector<Document> documents;
  std::optional<std::size_t> chosen;
  try {
    documents = read_documents(decode_text(bytes), name, options);
    if (!options.instance.empty()) chosen = choose(documents, options.instance);
  } catch (const InputError& error) {
    return {{.name = name, .error = error.what()}};
  }
  std::vector<ReadEntry> entries;
  for (std::size_t i = chosen.value_or(0); i <= chosen.value_or(documents.size() - 1); ++i) {
    auto& [json, label] = documents[i];
    ReadEntry& entry = entries.emplace_back(ReadEntry{name});
    if (documents.size() > 1) entry.name += "#" + (label.empty() ? std::to_string(i + 1) : label);
    try {
      apply_overrides(json, options.overrides);
      entry.instance = make_instance(json, entry.name);
    } catch (const InputError& error) {
      entry.error = error.what();
    }
  }
  return entries;
}

void apply_overrides(Json& document,
                     const std::vector<std::pair<std::string, std::string>>& overrides) {
  if (!document.is_object()) return;  // reading it will say so
  for (const auto& [field, text] : overrides) {
    const bool is_json = Json::accept(text) || text.starts_with('[') || text.starts_with('{');
    const Json value =
        is_json ? naming("--set " + field, [&] { return parse_json(text); }) : Json(text);
    // A null counts as absent, and a misspelt field must still be refused.
    if (value.is_null() && document.contains(field))
      document.erase(field);
    else
      document[field] = value;
  }
}

std::vector<Instance> parse_instances(std::string_view bytes, const std::string& name,
                                      const ReadOptions& options) {
  std::vector<Instance> instances;
  for (ReadEntry& entry : read_entries(bytes, name, options)) {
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
