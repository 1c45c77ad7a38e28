#include "host/io/json_text.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <set>

#include "host/io/files.hpp"
#include "host/io/words.hpp"
#include "wright/wright.hpp"

namespace wright {
namespace {

// A first pass that builds nothing, so that hostile nesting costs neither stack nor memory.
class ShapeCheck final : public nlohmann::json_sax<Json> {
 public:
  bool null() override { return true; }
  bool boolean(bool /*value*/) override { return true; }
  bool number_integer(number_integer_t /*value*/) override { return true; }
  bool number_unsigned(number_unsigned_t /*value*/) override { return true; }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return true; }
  bool string(string_t& /*value*/) override { return true; }
  bool binary(binary_t& /*value*/) override { return true; }
  bool start_object(std::size_t /*size*/) override { return enter(); }
  bool start_array(std::size_t /*size*/) override { return enter(); }
  bool end_object() override { return leave(); }
  bool end_array() override { return leave(); }

  bool key(string_t& name) override {
    if (!open_.back().insert(name).second)
      throw InputError(fmt::format("the field {} is given twice; give it once", quote(name)));
    if (open_.back().size() > kMostFields)
      throw InputError(fmt::format("an object has over {} fields, the most allowed", kMostFields));
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const Json::exception& error) override {
    std::string_view message = error.what();
    message.remove_prefix(message.find("] ") + 2);  // the library's error code
    throw InputError("not valid JSON: " + printable(message.substr(0, 240)));
  }

 private:
  static constexpr std::size_t kDeepest = 16;
  static constexpr std::size_t kMostFields = 256;

  bool enter() {
    if (open_.size() == kDeepest)
      throw InputError(
          fmt::format("the JSON is nested too deeply; at most {} levels are allowed", kDeepest));
    open_.emplace_back();
    return true;
  }

  bool leave() {
    open_.pop_back();
    return true;
  }

  std::vector<std::set<std::string>> open_;  // the field names seen at each level
};

}  // namespace

Json parse_json(std::string_view text) {
  // The parser would take it for the end and ignore the rest.
  if (text.find('\0') != std::string_view::npos)
    throw InputError("not valid JSON: it holds a NUL byte");
  ShapeCheck check;
  Json::sax_parse(text, &check);
  return Json::parse(text);
}

std::vector<Json> parse_json_values(std::string_view text) {
  const std::string_view content = trim(text);
  const std::size_t line_end = content.find('\n');
  if (line_end == std::string_view::npos || !Json::accept(content.substr(0, line_end))) {
    Json whole = parse_json(text);
    const bool is_list_of_objects = whole.is_array() && !whole.empty() && whole.front().is_object();
    std::vector<Json> values;
    if (is_list_of_objects)
      values.swap(whole.get_ref<Json::array_t&>());
    else
      values.push_back(std::move(whole));
    return values;
  }
  std::vector<Json> values;
  for (int number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    if (!trim(line).empty())
      values.push_back(naming(fmt::format("line {}", number), [&] { return parse_json(line); }));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
  return values;
}

std::string dump_json(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace wright
