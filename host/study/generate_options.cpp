// The options of `generate`, which the command line and Python share.
#include "host/io/option_values.hpp"
#include "host/io/words.hpp"
#include "host/study/generate.hpp"

namespace wright {
namespace {

// Combines each value in the list with each of the choices so far.
template <class Choice, class Set>
void cross(std::vector<Choice>& choices, const std::string& list, Set set) {
  std::vector<Choice> crossed;
  for (Choice choice : choices) {
    for (const std::string_view value : split(list, ",")) {
      set(choice, std::string(value));
      crossed.push_back(choice);
    }
  }
  if (crossed.empty()) throw InputError("give a number, or several with commas between");
  choices = crossed;
}

std::pair<int, int> parse_times(const std::string& text) {
  constexpr int kLongestDrawn = 1'000'000;
  const std::string joined = replaced(text, "..", ":");
  const std::vector<std::string_view> ends = split(joined, ":,-");
  if (ends.size() != 2 || text.starts_with('-'))
    throw InputError(quote(text) + " is not allowed; give LEAST:MOST, as in 10:50");
  const auto least = static_cast<int>(parse_whole(std::string(ends[0]), 0, kLongestDrawn));
  return {least, static_cast<int>(parse_whole(std::string(ends[1]), least, kLongestDrawn))};
}

}  // namespace

void GenerateRequest::set_option(std::string_view name, const std::string& value) {
  const auto whole = [](const std::string& text, int most) {
    return static_cast<int>(parse_whole(text, 1, most));
  };
  const auto cross_dates = [&](std::optional<double> DateShares::* share, double most) {
    cross(dates, value, [&](DateShares& shares, const std::string& text) {
      shares.*share = parse_number(text, 0, most);
    });
  };
  for (const auto& [size_name, size] : kSizeNames) {
    if (name != size_name) continue;
    return cross(sizes, value, [&, member = size](Sizes& each, const std::string& text) {
      each.*member = whole(text, 1'000'000);
    });
  }
  if (name == "seed")
    seed = parse_whole(value, 0, INT64_MAX);
  else if (name == "count")
    count = whole(value, 1'000'000);
  else if (name == "release-range")
    cross_dates(&DateShares::release_range, 100);
  else if (name == "tardiness-factor")
    cross_dates(&DateShares::tardiness_factor, 1);
  else if (name == "due-range")
    cross_dates(&DateShares::due_range, 100);
  else if (name == "times")
    times = parse_times(value);
  else if (name == "shape")
    shape = value;
  else if (name == "taillard-instance")
    taillard_number = whole(value, 120);
  else
    throw std::logic_error("generate has no option " + std::string(name));
}

}  // namespace wright
