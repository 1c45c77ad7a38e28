#include "host/io/field.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "host/io/words.hpp"
#include "wright/wright.hpp"

namespace wright {
namespace {

std::string describe_value(const Json* value) {
  if (value == nullptr) return "missing";
  if (value->is_object()) return "an object";
  if (value->is_array()) return fmt::format("a list of {}", value->size());
  return value->is_string() ? quote(value->get_ref<const std::string&>()) : value->dump();
}

}  // namespace

bool Range::holds(double value) const {
  if (excludes_low && low == 0 && value < kSmallestPositiveInput) return false;
  return (excludes_low ? value > low : value >= low) &&
         (excludes_high ? value < high : value <= high);
}

std::string Range::describe() const {
  const bool is_positive = excludes_low && low == 0;
  return fmt::format("a number {} {:.12g}{} and {} {:.12g}{}",
                     excludes_low ? "above" : "of at least", low,
                     is_positive ? " (at least 1e-12)" : "", excludes_high ? "below" : "at most",
                     high, note.empty() ? "" : " (" + note + ")");
}

bool Field::present() const { return value_ != nullptr && !value_->is_null(); }

bool Field::is_list() const { return value_ != nullptr && value_->is_array(); }

bool Field::is_object() const { return value_ != nullptr && value_->is_object(); }

std::vector<std::string> Field::member_names() const {
  if (!is_object()) refuse(R"(an object, as in {"a": 1})");
  std::vector<std::string> names;
  for (const auto& member : value_->items()) names.push_back(member.key());
  return names;
}

bool Field::is_list_of_lists() const {
  return is_list() && !value_->empty() && value_->front().is_array();
}

Field Field::operator[](std::string_view name) const {
  if (value_ == nullptr || !value_->is_object()) refuse("an object");
  const auto member = value_->find(std::string(name));
  return {member == value_->end() ? nullptr : &*member,
          fmt::format("{}{}{}", path_, path_.empty() ? "" : ".", name)};
}

void Field::allow_only(std::span<const std::string_view> names) const {
  if (value_ == nullptr || !value_->is_object())
    refuse(fmt::format("an object with the fields {}", fmt::join(names, ", ")));
  for (const auto& member : value_->items()) {
    if (std::ranges::find(names, member.key()) != names.end()) continue;
    throw InputError(fmt::format("unknown field {}{}{}; the fields are {}", quote(member.key()),
                                 path_.empty() ? "" : " in " + path_,
                                 did_you_mean(member.key(), names), fmt::join(names, ", ")));
  }
}

double Field::number(const Range& range) const {
  if (!present() || !value_->is_number() || !range.holds(value_->get<double>()))
    refuse(range.describe());
  return value_->get<double>() + 0.0;  // -0 becomes 0
}

double Field::number_or(double fallback, const Range& range) const {
  return present() ? number(range) : fallback;
}

int Field::whole(int low, int high) const {
  const double value = present() && value_->is_number() ? value_->get<double>() : std::nan("");
  if (value != std::floor(value) || value < low || value > high)
    refuse(fmt::format("a whole number from {} to {}", low, high));
  return static_cast<int>(value);
}

std::string Field::text() const {
  if (!present() || !value_->is_string()) refuse("a text in quotes");
  return value_->get<std::string>();
}

std::size_t Field::one_of(const std::vector<std::string_view>& words) const {
  const std::string word = present() && value_->is_string() ? text() : "";
  const auto found = std::ranges::find(words, word);
  if (found == words.end())
    refuse(fmt::format("one of {}{}", fmt::join(words, ", "), did_you_mean(word, words)));
  return found - words.begin();
}

std::size_t Field::one_of_or_first(const std::vector<std::string_view>& words) const {
  return present() ? one_of(words) : 0;
}

Field Field::item(std::size_t index) const {
  return {&(*value_)[index], fmt::format("{}[{}]", path_, index + 1)};
}

void Field::require_list(const Length& length) const {
  if (is_list() && value_->size() >= length.least && value_->size() <= length.most) return;
  refuse(length.least == length.most
             ? fmt::format("a list of {}, one for each {}", length.least, length.per)
             : fmt::format("a list of {} to {}, one for each {}", length.least, length.most,
                           length.per));
}

std::vector<Field> Field::items(const Length& length) const {
  require_list(length);
  std::vector<Field> items;
  items.reserve(value_->size());
  for (std::size_t i = 0; i < value_->size(); ++i) items.push_back(item(i));
  return items;
}

std::vector<double> Field::numbers(const Length& length, const Range& range,
                                   std::optional<double> for_null) const {
  require_list(length);
  std::vector<double> numbers;
  numbers.reserve(value_->size());
  for (const Json& entry : *value_) {
    if (for_null && entry.is_null()) {
      numbers.push_back(*for_null);
      continue;
    }
    if (!entry.is_number() || !range.holds(entry.get<double>()))
      item(numbers.size()).refuse(range.describe());
    numbers.push_back(entry.get<double>() + 0.0);
  }
  return numbers;
}

std::vector<int> Field::wholes(const Length& length, int low, int high) const {
  require_list(length);
  std::vector<int> values;
  values.reserve(value_->size());
  for (const Json& entry : *value_) {
    const bool fits = entry.is_number_integer() && entry >= low && entry <= high;
    values.push_back(fits ? entry.get<int>() : item(values.size()).whole(low, high));
  }
  return values;
}

std::vector<std::string> Field::names(const Length& length) const {
  require_list(length);
  std::vector<std::string> names;
  names.reserve(value_->size());
  for (const Json& entry : *value_) {
    if (!entry.is_string() && !entry.is_number()) item(names.size()).refuse("a text in quotes");
    names.push_back(entry.is_string() ? entry.get<std::string>() : entry.dump());
  }
  return names;
}

Matrix Field::matrix(const Length& rows, Length columns, const Range& range) const {
  Matrix matrix;
  for (const Field& row : items(rows)) {
    matrix.push_back(row.numbers(columns, range));
    columns = exactly(matrix.front().size(), columns.per);
  }
  return matrix;
}

void Field::refuse(std::string_view allowed) const {
  throw InputError(fmt::format("{} is {}; it must be {}", path_.empty() ? "the content" : path_,
                               describe_value(value_), allowed));
}

}  // namespace wright
