#include "host/io/json_text.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <set>

#include "host/io/files.hpp"
#include "host/io/words.hpp"
#include "wright/wright.hpp"

namespace wright {
namespace {

constexpr std::size_t kLongestList = 2'000'000;
constexpr std::size_t kMostDocuments = 1'000'000;

// A first pass that builds nothing, so that text past the limits costs neither stack nor memory.
class ShapeCheck final : public nlohmann::json_sax<Json> {
 public:
  // Of all the texts that it has seen, as they will be in memory.
  void check(std::string_view text) {
    // The parser would take it for the end and ignore the rest.
    if (text.find('\0') != std::string_view::npos)
      throw InputError("not valid JSON: it holds a NUL byte");
    Json::sax_parse(text, this);
  }

  bool null() override { return add(1); }
  bool boolean(bool /*value*/) override { return add(1); }
  bool number_integer(number_integer_t /*value*/) override { return add(1); }
  bool number_unsigned(number_unsigned_t /*value*/) override { return add(1); }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return add(1); }
  bool string(string_t& /*value*/) override { return add(4); }
  bool binary(binary_t& /*value*/) override { return add(4); }
  bool start_object(std::size_t /*size*/) override { return enter(); }
  bool start_array(std::size_t /*size*/) override { return enter(); }
  bool end_object() override { return leave(); }
  bool end_array() override { return leave(); }

  bool key(string_t& name) override {
    if (!open_.back().fields.insert(name).second)
      throw InputError(fmt::format("the field {} is given twice; give it once", quote(name)));
    weight_ += 2;
    if (open_.back().fields.size() > kMostFields)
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

  // In units of 16 bytes: what fits a gigabyte, with room for the lists to grow.
  static constexpr std::size_t kMostWeight = 28'000'000;

  struct Level {
    std::set<std::string> fields;
    std::size_t items = 0;
  };

  bool add(std::size_t weight) {
    if (!open_.empty() && ++open_.back().items > kLongestList)
      throw InputError(
          fmt::format("a list has over {} items, the most allowed", with_commas(kLongestList)));
    weight_ += weight;
    if (weight_ > kMostWeight)
      throw InputError(
          fmt::format("it holds over {} numbers or their equivalent in text and lists, the most "
                      "allowed; split the file",
                      with_commas(kMostWeight)));
    return true;
  }

  bool enter() {
    add(5);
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

  std::vector<Level> open_;
  std::size_t weight_ = 0;
};

}  // namespace

Json parse_json(std::string_view text) {
  ShapeCheck().check(text);
  return Json::parse(text);
}

std::vector<Json> parse_json_values(std::string_view text) {
  const std::string_view content = trim(text);
  const std::size_t line_end = content.find('\n');
  std::vector<Json> values;
  const auto require_few = [](std::size_t count) {
    if (count > kMostDocuments)
      throw InputError(fmt::format("it holds over {} objects, the most allowed; split the file",
                                   with_commas(kMostDocuments)));
  };
  if (line_end == std::string_view::npos || !Json::accept(content.substr(0, line_end))) {
    Json whole = parse_json(text);
    if (whole.is_array() && !whole.empty() && whole.front().is_object())
      values.swap(whole.get_ref<Json::array_t&>());
    else
      values.push_back(std::move(whole));
    require_few(values.size());
    return values;
  }
  ShapeCheck shape;
  std::vector<std::string_view> lines;
  for (int number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (trim(line).empty()) continue;
    naming(fmt::format("line {}", number), [&] { shape.check(line); });
    lines.push_back(line);
    require_few(lines.size());
  }
  for (const std::string_view line : lines) values.push_back(Json::parse(line));
  return values;
}

std::string dump_json(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace wright
