#include "host/io/encoding.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>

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
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    throw InputError(fmt::format("this system cannot read {}; save the file as UTF-8", encoding));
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

// Western text has accented letters here and there. Whole words of them are another code page, and
// the pair that UTF-8 makes of one is a UTF-8 file with a stray byte.
bool could_be_western(std::string_view bytes) {
  int run = 0;
  unsigned char previous = 0;
  for (const unsigned char byte : bytes) {
    run = byte >= 0x80 ? run + 1 : 0;
    if (run > 3 || (previous == 0xC3 && byte >= 0x80 && byte < 0xC0)) return false;
    previous = byte;
  }
  return true;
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
        "this is a workbook or an archive, not text; save the sheet as CSV, or unpack the file");
  const char* wide = wide_encoding(bytes);
  Converted converted = to_utf8(bytes, wide != nullptr ? wide : "UTF-8");
  if (!converted.whole && wide == nullptr && !bytes.starts_with(kMark) && could_be_western(bytes))
    converted = to_utf8(bytes, "WINDOWS-1252");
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
