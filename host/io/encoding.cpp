#include "host/io/encoding.hpp"

#include <fmt/core.h>
#include <iconv.h>
#include <uchardet/uchardet.h>

#include <algorithm>
#include <array>
#include <memory>

#include "wright/wright.hpp"

namespace wright {
namespace {

using namespace std::string_view_literals;

struct Converted {
  std::string text;  // as far as it got
  bool whole;
};

Converted to_utf8(std::string_view bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return {"", false};
  std::string text(bytes.size() * 3, '\0');
  char* in = const_cast<char*>(bytes.data());  // iconv only reads it
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  if (in_left > 0) iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  text.resize(text.size() - out_left);
  return {std::move(text), in_left == 0};
}

// Without a mark, wide encodings show in the zero bytes of digits and punctuation.
const char* wide_encoding(std::string_view bytes) {
  constexpr std::array kMarks = {
      std::pair{"\xFF\xFE\0\0"sv, "UTF-32LE"}, std::pair{"\0\0\xFE\xFF"sv, "UTF-32BE"},
      std::pair{"\xFF\xFE"sv, "UTF-16LE"}, std::pair{"\xFE\xFF"sv, "UTF-16BE"}};
  for (const auto& [mark, encoding] : kMarks)
    if (bytes.starts_with(mark)) return encoding;
  const std::string_view sample = bytes.substr(0, 4096);
  std::array<std::size_t, 4> zeros{};
  for (std::size_t i = 0; i < sample.size(); ++i) zeros[i % 4] += sample[i] == 0 ? 1 : 0;
  const auto often = [&](int place) { return zeros[place] > sample.size() / 16; };
  if (often(1) && often(2)) return often(3) ? "UTF-32LE" : "UTF-32BE";
  if (often(1) && often(3)) return "UTF-16LE";
  return often(0) && often(2) ? "UTF-16BE" : nullptr;
}

bool is_high(char byte) { return (byte & 0x80) != 0; }

// ASCII that needs no change.
bool is_plain(char byte) { return !is_high(byte) && byte != 0 && byte != '\r' && byte != '\x1A'; }

// The pair that UTF-8 makes of an accented letter, or a run of valid text before the fault.
bool is_damaged_utf8(std::string_view bytes, std::string_view valid_start) {
  for (std::size_t i = 1; i + 1 < bytes.size(); ++i)
    if (!is_high(bytes[i - 1]) && bytes[i] == '\xC3' && (bytes[i + 1] & 0xC0) == 0x80 &&
        (i + 2 == bytes.size() || !is_high(bytes[i + 2])))
      return true;
  return std::ranges::count_if(valid_start, is_high) >= 8;
}

// Western text has an accented letter here and there: not words of them, nor signs inside words.
bool could_be_western(std::string_view bytes) {
  int run = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    run = is_high(bytes[i]) ? run + 1 : 0;
    const bool is_sign =
        "\xA3\xA5\xAF\xB3\xB9\xBE\xBF\x8C\x9F"sv.find(bytes[i]) != std::string_view::npos;
    const bool is_in_word =
        i > 0 && i + 1 < bytes.size() && bytes[i - 1] >= 'A' && bytes[i + 1] >= 'a';
    if (run > 3 || (is_sign && is_in_word)) return false;
  }
  return true;
}

// uchardet needs more text than a table may have, so it is asked only if Windows-1252 does not fit.
Converted from_code_page(std::string_view bytes) {
  if (could_be_western(bytes))
    if (Converted western = to_utf8(bytes, "WINDOWS-1252"); western.whole) return western;
  const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(),
                                                                       uchardet_delete);
  const std::string_view sample =
      bytes.substr(std::ranges::find_if(bytes, is_high) - bytes.begin(), 1 << 18);
  uchardet_handle_data(detector.get(), sample.data(), sample.size());
  uchardet_data_end(detector.get());
  const std::string_view name = uchardet_get_charset(detector.get());
  // Windows adds characters to the East Asian standards.
  const char* encoding = name == "SHIFT_JIS" ? "CP932" : name == "EUC-KR" ? "CP949" : name.data();
  return name.empty() ? Converted{"", false} : to_utf8(bytes, encoding);
}

[[noreturn]] void refuse_at(std::string_view text_before, std::string_view fault) {
  throw InputError(fmt::format("line {}: {}; save the file as UTF-8 text",
                               std::ranges::count(text_before, '\n') + 1, fault));
}

}  // namespace

std::string decode_text(std::string_view bytes) {
  constexpr std::string_view kMark = "\xEF\xBB\xBF";
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0") ||
      bytes.starts_with("\x1F\x8B"))
    throw InputError(
        "this is an archive or an old workbook; unpack it, or save the sheet as CSV or .xlsx");
  const char* wide = wide_encoding(bytes);
  if (wide == nullptr && std::ranges::all_of(bytes, is_plain)) return std::string(bytes);
  Converted converted = to_utf8(bytes, wide != nullptr ? wide : "UTF-8");
  if (!converted.whole && wide == nullptr && !bytes.starts_with(kMark) &&
      !is_damaged_utf8(bytes, converted.text))
    if (Converted guessed = from_code_page(bytes); guessed.whole) converted = std::move(guessed);
  if (!converted.whole)
    refuse_at(converted.text, "a character is broken or in an unknown encoding");

  std::string_view raw = converted.text;
  while (raw.starts_with(kMark)) raw.remove_prefix(kMark.size());
  if (raw.ends_with('\x1A')) raw.remove_suffix(1);  // DOS's end of file
  std::string text;
  text.reserve(raw.size());
  for (std::size_t i = 0; i < raw.size(); ++i) {
    if (raw[i] == 0) refuse_at(text, "it holds a NUL byte");
    if (raw[i] != '\r')
      text += raw[i];
    else if (i + 1 == raw.size() || raw[i + 1] != '\n')
      text += '\n';
  }
  return text;
}

}  // namespace wright
