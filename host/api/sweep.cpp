#include "host/api/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "host/io/words.hpp"
#include "wright/wright.hpp"

namespace wright {
namespace {

constexpr double kMostSettings = 100'000;

// A comma within brackets or quotes belongs to its value, as in `max(r, 2)`.
std::vector<std::string> items_of(std::string_view list) {
  std::vector<std::string> items(1);
  int depth = 0;
  bool is_quoted = false;
  for (const char c : list) {
    is_quoted ^= c == '"';
    if (!is_quoted)
      depth +=
          (c == '(' || c == '[' || c == '{' ? 1 : 0) - (c == ')' || c == ']' || c == '}' ? 1 : 0);
    if (c == ',' && depth == 0 && !is_quoted)
      items.emplace_back();
    else
      items.back() += c;
  }
  for (std::string& item : items) item = std::string(trim(item));
  return items;
}

// Empty if the text is no range.
std::vector<std::string> range_of(std::string_view text) {
  std::vector<double> numbers;
  for (const std::string_view part : split(text, ":")) {
    const std::optional<double> number = parse_decimal(part);
    if (!number) return {};
    numbers.push_back(*number);
  }
  if (numbers.size() < 2) return {};
  const double steps = numbers.size() == 3 ? (numbers[1] - numbers[0]) / numbers[2] : NAN;
  if (std::isnan(steps) || steps < 0 || steps > kMostSettings)
    throw InputError(quote(text) +
                     " is not allowed; give FIRST:LAST:STEP with a step that leads from the first "
                     "to the last, as in 0:1:0.25");
  std::vector<std::string> values;
  for (int i = 0; i <= steps + 1e-9; ++i) {
    const double value = numbers[0] + i * numbers[2];
    values.push_back(
        fmt::format("{:.12g}", std::abs(value) < 1e-9 * std::abs(numbers[2]) ? 0 : value));
  }
  return values;
}

}  // namespace

void Sweep::add(const std::string& field, std::string_view values) {
  if (std::ranges::count(fields, field) > 0)
    throw InputError(fmt::format("{} is swept twice; give all its values at once", quote(field)));
  std::vector<std::string> items = range_of(values);
  if (items.empty()) items = items_of(values);
  if (std::ranges::count(items, "") > 0)
    throw InputError(
        fmt::format("{} lacks a value; give them as in threshold=0.25,0.5", quote(field)));
  if (static_cast<double>(settings.size() * items.size()) > kMostSettings)
    throw InputError("that is over 100,000 combinations, the most allowed");
  std::vector<Overrides> crossed;
  for (const Overrides& setting : settings)
    for (const std::string& item : items) crossed.emplace_back(setting).emplace_back(field, item);
  settings = std::move(crossed);
  fields.push_back(field);
}

std::string name_suffix(const Overrides& setting) {
  std::string suffix;
  for (const auto& [field, value] : setting)
    suffix += fmt::format("{}{}={}", suffix.empty() ? '[' : ',', field, replaced(value, "\"", ""));
  return suffix.empty() ? "" : suffix + "]";
}

}  // namespace wright
