#include "host/io/tables/spaced_text.hpp"

#include <algorithm>
#include <map>

#include "host/io/tables/headings.hpp"
#include "host/io/tables/notation.hpp"
#include "host/io/tables/text_grid.hpp"
#include "host/io/words.hpp"

namespace wright {
namespace {

using Pieces = std::vector<std::string_view>;

std::string_view joined(std::string_view first, std::string_view last) {
  return {first.begin(), last.end()};
}

// Joins each word to the one before wherever `belongs` says so.
template <class Belongs>
Pieces glued(const Pieces& words, Belongs belongs) {
  Pieces cells;
  for (const std::string_view word : words) {
    if (!cells.empty() && belongs(cells.back(), word))
      cells.back() = joined(cells.back(), word);
    else
      cells.push_back(word);
  }
  return cells;
}

bool are_one_space_apart(std::string_view first, std::string_view second) {
  return second.data() == first.data() + first.size() + 1 && first.data()[first.size()] == ' ';
}

// Words one space apart are a name, and `Job 3` is one too if wider gaps part the other cells or
// if the rows all start alike.
Pieces cells_of_row(std::string_view line, bool first_word_repeats) {
  if (const std::size_t label = label_length(line); label > 0) {
    const bool commas_part =
        line.find(", ") != std::string_view::npos ||
        !std::ranges::all_of(split(line.substr(label), " \t"), looks_like_number);
    Pieces cells = split(line.substr(label), commas_part ? " \t,;[]" : " \t");
    cells.insert(cells.begin(), line.substr(0, label - 1));
    return cells;
  }
  const Pieces words = split(line, " \t");
  return glued(words, [&](std::string_view cell, std::string_view word) {
    if (!are_one_space_apart(cell, word) || looks_like_number(cell)) return false;
    if (cell.data() != line.data() && is_one_of(lower_case(cell), "day week hour shift period") &&
        looks_like_number(word))
      return true;
    const char* after = word.data() + word.size();
    const bool gap_follows = std::string_view(after, line.data() + line.size()).starts_with("  ");
    const bool is_second = word.data() == words[1].data();
    return (is_second && first_word_repeats) || (cell.data() == line.data() && gap_follows) ||
           (!looks_like_number(word) && (cell.data() == line.data() || word.starts_with('(')));
  });
}

// How likely these words are to be one heading.
int plausibility(std::span<const std::string_view> words) {
  const std::string_view text = joined(words.front(), words.back());
  const auto is_unit = [](std::string_view word) {
    return word.starts_with('(') || word.starts_with('[');
  };
  const bool closes_brackets = std::ranges::count(text, '(') == std::ranges::count(text, ')');
  if (is_unit(text) || !closes_brackets || is_linking_word(words.front()) ||
      is_linking_word(words.back()))
    return -100;
  const Meaning meaning = meaning_of(text);
  const std::vector<std::string> plain = words_of(text);
  if (is_serial_name(text)) return 4;
  if (meaning != Meaning::kUnknown && meaning != Meaning::kOther && meaning != Meaning::kUnit)
    return meaning_of(heading_key(text)) == meaning ? 4 : 3;
  if (plain.size() <= 1) return 1;
  return plain.size() == 2 && meaning_of(plain[1]) == Meaning::kTime ? 3 : 0;
}

// Groups words that are one space apart into `width` headings. Empty unless one way is clearly best
// and knows most of its headings, since the line may be a title.
Pieces likeliest_headings(const Pieces& words, std::size_t width) {
  constexpr std::size_t kMostWords = 60;
  constexpr std::size_t kMostInHeading = 6;
  if (words.size() <= width || words.size() > kMostWords) return {};
  struct Grouping {
    int score = -1000;
    bool is_tied = false;
    Pieces cells = {};
  };
  std::vector<Grouping> best(words.size() + 1);  // by the words used
  best[0].score = 0;
  for (std::size_t cell = 0; cell < width; ++cell) {
    std::vector<Grouping> longer(best.size());
    for (std::size_t end = 1; end <= words.size(); ++end) {
      for (std::size_t first = end - std::min(end, kMostInHeading); first < end; ++first) {
        if (best[first].score < 0) continue;
        const int score =
            best[first].score + plausibility(std::span(words).subspan(first, end - first));
        longer[end].is_tied |= score == longer[end].score;
        if (score <= longer[end].score) continue;
        longer[end] = {score, best[first].is_tied, best[first].cells};
        longer[end].cells.push_back(joined(words[first], words[end - 1]));
      }
    }
    best = std::move(longer);
  }
  const Grouping& whole = best.back();
  return whole.is_tied || whole.score <= 2 * static_cast<int>(width) ? Pieces{} : whole.cells;
}

// The first way to part it that gives a cell for each column, or for each but the jobs' names.
Pieces cells_of_header(std::string_view line, std::size_t width, bool may_lack_corner) {
  const Pieces words = split(line, " \t");
  const auto continues = [](std::string_view cell, std::string_view word) {
    return word.starts_with('(') || word.starts_with('[') || is_serial_name(joined(cell, word)) ||
           meaning_of(joined(cell, word)) != Meaning::kUnknown;
  };
  const std::array ways = {glued(words, are_one_space_apart), words, glued(words, continues)};
  for (const Pieces& cells : ways)
    if (cells.size() == width) return cells;
  for (const Pieces& cells : ways)
    if (cells.size() + 1 == width && may_lack_corner &&
        (!looks_like_number(cells.back()) || cells[0] == "0" || cells[0] == "1"))
      return cells;
  return likeliest_headings(words, width);
}

}  // namespace

std::size_t label_length(std::string_view line) {
  const std::size_t colon = line.find_first_of(":=,;\t|");
  if (colon == 0 || colon == std::string_view::npos || (line[colon] != ':' && line[colon] != '=') ||
      line.size() == colon + 1 || (line[colon + 1] != ' ' && line[colon + 1] != '\t'))
    return 0;
  const std::string_view rest = line.substr(colon + 1);
  const bool is_numeric = rest.find_first_not_of("0123456789.,; \t[]") == std::string_view::npos &&
                          std::ranges::any_of(rest, is_digit);
  return is_numeric ? colon + 1 : 0;
}

Sheet grid_of_spaced_text(std::string_view text) {
  Pieces sample =
      split(text.substr(0, text.size() > 1 << 16 ? text.rfind('\n', 1 << 16) : text.size()), "\n");
  for (std::string_view& line : sample) line = trim(line.substr(0, kLongestLine));
  std::erase_if(sample, [](std::string_view line) {
    return is_decoration(line) || std::ranges::none_of(split(line, " \t,"), looks_like_number);
  });
  std::map<std::string_view, std::size_t> first_words;
  for (const std::string_view line : sample) ++first_words[line.substr(0, line.find(' '))];
  const auto cells_of = [&](std::string_view line) {
    const auto first = first_words.find(line.substr(0, line.find(' ')));
    return cells_of_row(line, first != first_words.end() && first->second > 1);
  };
  // The middle row is past any title and header.
  const Pieces typical = sample.empty() ? Pieces{"0"} : cells_of(sample[sample.size() / 2]);
  const std::size_t width = typical.size();
  const bool has_names = !looks_like_number(typical[0]);
  const auto numbers_in = [](const Pieces& cells) {
    return std::ranges::count_if(cells, looks_like_number);
  };

  Sheet::Builder builder;
  bool is_in_body = false;
  for_each_line(text, [&](int number, std::string_view line) {
    if (is_decoration(line)) return;
    Pieces cells = cells_of(line);
    std::size_t column = 0;
    const bool is_full =
        is_in_body || (cells.size() == width && numbers_in(cells) >= numbers_in(typical));
    if (!is_full) {
      const bool is_indented = line.begin() != text.begin() && *std::prev(line.begin()) == ' ';
      cells = cells_of_header(line, width, has_names || is_indented);
      column = cells.empty() ? 0 : width - cells.size();
      if (cells.empty())
        cells = looks_like_number(line.substr(0, line.find(' '))) ? cells_of(line) : Pieces{line};
    } else if (cells.size() + 1 == width && looks_like_number(cells[0]) && has_names) {
      column = 1;  // a row without its name, as totals often are
    }
    is_in_body = is_full;
    for (const std::string_view cell : cells) builder.add(number, column++, cell);
  });
  return builder.finish();
}

}  // namespace wright
