#include "host/io/option_values.hpp"

#include <fmt/core.h>

#include <charconv>

#include "host/io/words.hpp"

namespace wright {
namespace {

template <class T>
T parse_in_range(const std::string& text, T low, T high, const char* kind) {
  T value{};
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end || !(value >= low && value <= high))
    throw InputError(
        fmt::format("{} is not allowed; give {} from {} to {}", quote(text), kind, low, high));
  return value;
}

}  // namespace

Backend parse_backend(const std::string& text) {
  if (text == "auto") return Backend::kAuto;
  if (text == "cpu") return Backend::kCpu;
  if (text == "cuda") return Backend::kCuda;
  throw InputError(quote(text) + " is not allowed; give auto, cpu or cuda");
}

double parse_number(const std::string& text, double low, double high) {
  return parse_in_range(text, low, high, "a number");
}

long long parse_whole(const std::string& text, long long low, long long high) {
  return parse_in_range(text, low, high, "a whole number");
}

}  // namespace wright
