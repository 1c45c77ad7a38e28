#include <nlohmann/json.hpp>

#include "host/api/instance_data.hpp"
#include "host/io/files.hpp"
#include "host/io/json_text.hpp"

namespace wright {
namespace {

void apply_overrides(Json& document, const ReadOptions& options) {
  if (!document.is_object()) return;  // reading it will say so
  for (const auto& [field, text] : options.overrides) {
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

Instance parse_named(std::string_view text, const std::string& name, const ReadOptions& options) {
  Json document = parse_json(text);
  apply_overrides(document, options);
  return make_instance(document, name);
}

}  // namespace

Instance read_instance(const std::filesystem::path& file, const ReadOptions& options) {
  const std::string name = display_name(file);
  return naming(name, [&] { return parse_named(read_bytes(file), name, options); });
}

std::vector<Instance> read_instances(const std::filesystem::path& file,
                                     const ReadOptions& options) {
  return {read_instance(file, options)};
}

Instance parse_instance(std::string_view text, const ReadOptions& options) {
  return parse_named(text, "text", options);
}

}  // namespace wright
