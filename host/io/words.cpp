#include "host/io/words.hpp"

#include <algorithm>
#include <charconv>
#include <clocale>
#include <cmath>
#include <cwctype>
#include <numeric>
#include <vector>

#include "wright/wright.hpp"

namespace wright {
namespace {

constexpr std::size_t kLongestQuote = 60;

bool starts_character(char byte) { return (byte & 0xC0) != 0x80; }

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string printable(std::string_view text) {
  std::string shown(text);
  std::ranges::replace_if(shown, [](unsigned char c) { return c < ' ' || c == 0x7F; }, '?');
  return shown;
}

std::size_t characters(std::string_view utf8) {
  return std::ranges::count_if(utf8, starts_character);
}

std::string shortened(std::string_view utf8, std::size_t most) {
  if (characters(utf8) <= most) return std::string(utf8);
  std::size_t cut = 0;
  for (std::size_t kept = 0; !starts_character(utf8[cut]) || ++kept < most;) ++cut;
  return std::string(utf8.substr(0, cut)) + "\u2026";
}

std::string quote(std::string_view text) {
  return '"' + printable(shortened(text, kLongestQuote)) + '"';
}

std::string did_you_mean(std::string_view word, std::span<const std::string_view> known) {
  if (word.empty() || word.size() > kLongestQuote || known.empty()) return "";
  const auto distance = [&](std::string_view other) {
    return edit_distance(lower_case(word), other);
  };
  const std::string_view nearest = *std::ranges::min_element(known, {}, distance);
  if (distance(nearest) > std::min<std::size_t>(3, word.size() / 3)) return "";
  return " (did you mean " + std::string(nearest) + "?)";
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower)
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  return lower;
}

bool is_one_of(std::string_view word, std::string_view words) {
  for (std::size_t at = 0; !word.empty() && (at = words.find(word, at)) != words.npos; ++at) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
      return true;
  }
  return false;
}

std::string folded(std::string_view utf8) {
  constexpr std::u16string_view kAccented = u"àáâãäåąçćčďèéêëęěğìíîïıłñńňòóôõöøőřśşšťùúûüůűýźżž";
  constexpr std::string_view kPlain = "aaaaaaacccdeeeeeegiiiiilnnnooooooorssstuuuuuuyzzz";
  static_assert(kAccented.size() == kPlain.size());
  static const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  const std::string text = lower_case(utf8);
  std::string plain;
  // The alphabets that have letter case take two bytes.
  for (std::size_t i = 0; i < text.size(); ++i) {
    if ((text[i] & 0xE0) != 0xC0 || i + 1 == text.size()) {
      plain += text[i];
      continue;
    }
    wint_t letter = (text[i] & 0x1F) << 6 | (text[i + 1] & 0x3F);
    ++i;
    if (unicode != nullptr) letter = towlower_l(letter, unicode);
    if (const std::size_t at = kAccented.find(static_cast<char16_t>(letter)); at != kAccented.npos)
      plain += kPlain[at];
    else if (letter == u'ß')
      plain += "ss";
    else if (letter < 0x80)
      plain += static_cast<char>(letter);
    else
      plain += {static_cast<char>(0xC0 | letter >> 6), static_cast<char>(0x80 | (letter & 0x3F))};
  }
  return plain;
}

std::string_view trim(std::string_view text) {
  const auto is_ink = [](char c) { return c > ' ' && c < 0x7F; };
  for (std::size_t before = 0; before != text.size() && !text.empty();) {
    if (is_ink(text.front()) && is_ink(text.back())) break;
    before = text.size();
    for (const std::string_view space : {" ", "\t", "\n", "\u00A0", "\u200B", "\uFEFF"}) {
      while (text.starts_with(space)) text.remove_prefix(space.size());
      while (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

void for_each_line(std::string_view text, const std::function<void(int, std::string_view)>& take) {
  for (int number = 1; !text.empty(); ++number) {
    const std::size_t length = std::min(text.find('\n'), text.size());
    if (length > kLongestLine)
      throw InputError("line " + std::to_string(number) +
                       ": it is over 16 MiB long, the most allowed");
    if (const std::string_view line = trim(text.substr(0, length)); !line.empty())
      take(number, line);
    text.remove_prefix(std::min(length + 1, text.size()));
  }
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  for (std::size_t start = 0;
       (start = text.find_first_not_of(separators, start)) != std::string_view::npos;) {
    pieces.push_back(text.substr(start, text.find_first_of(separators, start) - start));
    start += pieces.back().size();
  }
  return pieces;
}

std::string replaced(std::string_view text, std::string_view old_piece,
                     std::string_view new_piece) {
  std::string result;
  for (std::size_t at = 0; (at = text.find(old_piece)) != std::string_view::npos;
       text.remove_prefix(at + old_piece.size()))
    result.append(text.substr(0, at)).append(new_piece);
  return result.append(text);
}

std::optional<double> parse_decimal(std::string_view text) {
  if (long long whole = 0;
      !text.empty() && text.size() < 16 && std::ranges::all_of(text, is_digit)) {
    for (const char digit : text) whole = 10 * whole + (digit - '0');
    return static_cast<double>(whole);
  }
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || stop != text.data() + text.size() || !std::isfinite(value))
    return std::nullopt;
  return value;
}

std::string with_commas(unsigned long long number) {
  std::string digits = std::to_string(number);
  for (auto at = std::ssize(digits) - 3; at > 0; at -= 3) digits.insert(at, ",");
  return digits;
}

}  // namespace wright
