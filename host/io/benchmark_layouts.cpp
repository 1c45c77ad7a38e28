#include "host/io/benchmark_layouts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "host/io/words.hpp"
#include "wright/wright.hpp"

namespace wright {
namespace {

struct Line {
  int number;
  std::string_view text;  // trimmed, not empty

  std::vector<std::string_view> words() const { return split(text, " \t"); }
  bool starts_with_number() const {
    return parse_decimal(text.substr(0, text.find_first_of(" \t"))).has_value();
  }

  [[noreturn]] void refuse(const std::string& fault) const {
    throw InputError(fmt::format("line {}: {}", number, fault));
  }

  std::vector<double> numbers() const {
    std::vector<double> values;
    for (const std::string_view word : words()) {
      const std::optional<double> value = parse_decimal(word);
      if (!value || !Range{}.holds(*value))
        refuse(fmt::format("{} is not allowed; it must be {}", quote(word), Range{}.describe()));
      values.push_back(*value);
    }
    return values;
  }

  // OR-Library's `instance NAME`.
  std::optional<std::string_view> instance_name() const {
    if (lower_case(text.substr(0, 8)) != "instance") return std::nullopt;
    const std::vector<std::string_view> all = words();
    return all.size() == 2 && all[0].size() == 8 ? std::optional(all[1]) : std::nullopt;
  }

  bool is_taillard_caption() const { return lower_case(text.substr(0, 14)) == "number of jobs"; }

  // `jobs machines`, which Taillard follows with a seed and two bounds.
  bool is_size_line() const {
    const std::vector<std::string_view> all = words();
    return all.size() >= 2 && all.size() <= 5 &&
           text.find_first_not_of("0123456789 \t") == std::string_view::npos;
  }
};

std::vector<Line> content_lines(std::string_view text) {
  std::vector<Line> lines;
  for (int number = 1; !text.empty(); ++number) {
    const std::size_t length = std::min(text.find('\n'), text.size());
    const std::string_view line = trim(text.substr(0, length));
    if (!line.empty() && !line.starts_with('#')) lines.push_back({number, line});
    text.remove_prefix(std::min(length + 1, text.size()));
  }
  return lines;
}

// Machines are numbered in order, from 0 or from 1.
bool is_pair_row(const std::vector<double>& row, std::size_t machines) {
  if (row.size() != 2 * machines || (row[0] != 0 && row[0] != 1)) return false;
  for (std::size_t k = 0; k < machines; ++k)
    if (row[2 * k] != row[0] + static_cast<double>(k)) return false;
  return true;
}

class BenchmarkReader {
 public:
  BenchmarkReader(std::string_view text, Layout layout)
      : lines_(content_lines(text)), layout_(layout) {}

  std::vector<Document> read_all() {
    // OR-Library's file opens with prose, in which a line may start with a number.
    const auto first_named = std::ranges::find_if(
        lines_, [](const Line& line) { return line.instance_name().has_value(); });
    if (std::none_of(lines_.begin(), first_named,
                     [](const Line& line) { return line.is_size_line(); }) &&
        first_named != lines_.end())
      next_ = first_named - lines_.begin();
    std::vector<Document> documents;
    while (std::optional<Document> document = read_one()) documents.push_back(std::move(*document));
    if (documents.empty())
      throw InputError("no instance found; a line `jobs machines` must come before the times");
    return documents;
  }

 private:
  std::optional<Document> read_one() {
    std::string label;
    bool is_taillard = false;
    for (; next_ < lines_.size() && !lines_[next_].starts_with_number(); ++next_) {
      if (const auto name = lines_[next_].instance_name()) label = *name;
      is_taillard |= lines_[next_].is_taillard_caption();
    }
    if (next_ == lines_.size()) {
      if (is_taillard || !label.empty())
        lines_.back().refuse("the file ends before the instance announced here; is it cut short?");
      return std::nullopt;
    }
    const Line& size_line = lines_[next_++];
    if (!size_line.is_size_line() ||
        (has_read_one_ && label.empty() && !is_taillard && size_line.words().size() != size_words_))
      size_line.refuse(has_read_one_ ? "this row is more than the instance's first line announces"
                                     : "expected `jobs machines`, as in `20 5`");
    const std::vector<double> sizes = size_line.numbers();
    if (std::min(sizes[0], sizes[1]) < 1 || std::max(sizes[0], sizes[1]) > 1e6)
      size_line.refuse("jobs and machines must be from 1 to 1000000");
    has_read_one_ = true;
    size_words_ = sizes.size();
    jobs_ = static_cast<std::size_t>(sizes[0]);
    machines_ = static_cast<std::size_t>(sizes[1]);
    size_line_ = size_line.number;
    if (next_ < lines_.size() && lower_case(lines_[next_].text).starts_with("processing")) ++next_;
    const Layout layout = layout_ != Layout::kDetect ? layout_
                          : is_taillard              ? Layout::kMachineRows
                                                     : detect();
    return Document{{{"model", "flow-shop"}, {"processing_time", read_times(layout)}}, label};
  }

  const Line& take_line(std::size_t rows_read) {
    if (next_ == lines_.size())
      lines_.back().refuse(
          fmt::format("the file ends after {} whole rows, but line {} announces {} jobs on {} "
                      "machines; is it cut short?",
                      rows_read, size_line_, jobs_, machines_));
    return lines_[next_++];
  }

  Layout detect() {
    const Line& line = take_line(0);
    --next_;
    const std::vector<double> row = line.numbers();
    const bool one_row_per_machine = lines_.size() - next_ == machines_ && row.size() == jobs_;
    if (is_pair_row(row, machines_) && !one_row_per_machine) return Layout::kPairs;
    if (row.size() == jobs_ && jobs_ == machines_ && jobs_ > 1 && size_words_ == 2)
      line.refuse(
          "with as many jobs as machines, a row could be either; say which with --input-format "
          "machine-rows or job-rows");
    if (row.size() == jobs_) return Layout::kMachineRows;
    if (row.size() == machines_) return Layout::kJobRows;
    if (row.size() == 2 * machines_) return Layout::kPairs;
    line.refuse(
        fmt::format("it has {} numbers; a row must have {} (one machine's jobs), {} (one job's "
                    "machines) or {} (pairs of machine and time)",
                    row.size(), jobs_, machines_, 2 * machines_));
  }

  // A long row may be wrapped, but it ends where a line ends.
  std::vector<double> read_row(std::size_t length, std::size_t rows_read, bool may_wrap) {
    const Line& line = take_line(rows_read);
    std::vector<double> row = line.numbers();
    const std::size_t on_first_line = row.size();
    if (rows_read == 0) first_line_length_ = on_first_line;
    while (may_wrap && on_first_line == first_line_length_ && row.size() < length &&
           next_ < lines_.size() && lines_[next_].starts_with_number())
      std::ranges::copy(lines_[next_++].numbers(), std::back_inserter(row));
    if (row.size() != length)
      line.refuse(fmt::format(
          "it has {} numbers, but a row must have {}, as line {} announces {} jobs on {} machines",
          on_first_line, length, size_line_, jobs_, machines_));
    return row;
  }

  Matrix read_times(Layout layout) {
    Matrix times;
    if (layout == Layout::kMachineRows) {
      while (times.size() < machines_) times.push_back(read_row(jobs_, times.size(), true));
      return times;
    }
    const bool pairs = layout == Layout::kPairs;
    for (std::size_t job = 0; job < jobs_; ++job) {
      const std::vector<double> row = read_row(pairs ? 2 * machines_ : machines_, job, false);
      if (pairs && !is_pair_row(row, machines_))
        lines_[next_ - 1].refuse(
            "the pairs must number the machines in order, from 0 or 1, as every job visits them "
            "so");
      times.resize(machines_);
      for (std::size_t k = 0; k < machines_; ++k) times[k].push_back(row[pairs ? 2 * k + 1 : k]);
    }
    return times;
  }

  std::vector<Line> lines_;
  Layout layout_;
  std::size_t next_ = 0;
  bool has_read_one_ = false;
  // Of the instance being read.
  std::size_t jobs_ = 0;
  std::size_t machines_ = 0;
  std::size_t size_words_ = 0;
  std::size_t first_line_length_ = 0;
  int size_line_ = 0;
};

}  // namespace

bool looks_like_benchmark(std::string_view text) {
  const std::vector<Line> lines = content_lines(text.substr(0, 1 << 16));
  if (lines.empty()) return false;
  if (lines.front().is_size_line()) {
    // Tabs between equally long rows are a table of jobs with no header.
    const auto is_like_first = [&](const Line& line) {
      return line.words().size() == lines.front().words().size();
    };
    const bool announces_rows =
        parse_decimal(lines.front().words()[0]) == static_cast<double>(lines.size() - 1) &&
        lines.front().words()[1] == "2";
    return announces_rows || lines.front().text.find('\t') == std::string_view::npos ||
           !std::ranges::all_of(lines, is_like_first);
  }
  return std::ranges::any_of(lines, [](const Line& line) {
    return line.is_taillard_caption() ||
           (line.is_size_line() && line.text.find('\t') == std::string_view::npos);
  });
}

std::vector<Document> read_benchmarks(std::string_view text, Layout layout) {
  return BenchmarkReader(text, layout).read_all();
}

}  // namespace wright
