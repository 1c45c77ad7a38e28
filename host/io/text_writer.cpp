#include "host/io/text_writer.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <nlohmann/json.hpp>

#include "host/io/json_text.hpp"
#include "host/io/words.hpp"

namespace wright {
namespace {

class Digits {
 public:
  template <class... Number>
  explicit Digits(Number... number)
      : end_(std::to_chars(room_.data(), room_.data() + room_.size(), number...).ptr) {}
  Digits(const Digits&) = delete;
  Digits& operator=(const Digits&) = delete;
  ~Digits() = default;

  std::string_view view() const { return {room_.data(), end_}; }

 private:
  std::array<char, 320> room_;  // the largest double, written out
  const char* end_;
};

bool is_small_whole(double value) { return std::abs(value) < 1e15 && value == std::floor(value); }

bool is_plain_ascii(std::string_view text) {
  return std::ranges::all_of(text,
                             [](char c) { return c >= ' ' && c < 0x7F && c != '"' && c != '\\'; });
}

}  // namespace

TextWriter& TextWriter::overflow(std::string_view piece) {
  flush();
  sink_(piece);
  return *this;
}

TextWriter& TextWriter::pad(std::size_t length, std::size_t width) {
  for (; length < width; ++length) text(" ");
  return *this;
}

TextWriter& TextWriter::whole(long long value) { return text(Digits(value).view()); }

TextWriter& TextWriter::json_number(double value) {
  if (is_small_whole(value)) return whole(static_cast<long long>(value)).text(".0");
  if (!std::isfinite(value)) return text("null");
  const bool is_moderate = std::abs(value) >= 1e-4 && std::abs(value) < 1e15;
  return text(
      Digits(value, is_moderate ? std::chars_format::fixed : std::chars_format::scientific).view());
}

TextWriter& TextWriter::json_text(std::string_view value) {
  return is_plain_ascii(value) ? text("\"").text(value).text("\"") : text(dump_json(Json(value)));
}

TextWriter& TextWriter::to_left(std::string_view value, std::size_t width) {
  if (is_plain_ascii(value))
    text(value);
  else
    text(printable(value));
  pad(characters(value), width);
  return *this;
}

TextWriter& TextWriter::to_right(std::string_view value, std::size_t width) {
  pad(characters(value), width);
  return to_left(value, 0);
}

TextWriter& TextWriter::whole_to_right(long long value, std::size_t width) {
  const Digits digits(value);
  pad(digits.view().size(), width);
  return text(digits.view());
}

TextWriter& TextWriter::thousandths_to_right(double value, std::size_t width) {
  if (is_small_whole(value))
    return whole_to_right(static_cast<long long>(value), width - 4).text(".000");
  const Digits digits(value, std::chars_format::fixed, 3);
  pad(digits.view().size(), width);
  return text(digits.view());
}

void TextWriter::flush() {
  sink_({room_.data(), used_});
  used_ = 0;
}

std::string gathered(const std::function<void(const Sink&)>& write) {
  std::string text;
  write([&](std::string_view piece) { text += piece; });
  return text;
}

}  // namespace wright
