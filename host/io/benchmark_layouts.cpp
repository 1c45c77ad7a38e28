#include "host/io/benchmark_layouts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "host/io/tables/headings.hpp"
#include "host/io/tables/spaced_text.hpp"
#include "host/io/words.hpp"
#include "wright/wright.hpp"

namespace wright {
namespace {

constexpr std::size_t kMostLines = 3'000'000;
constexpr double kMostTimes = 8e6;  // in a file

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
    if (text.size() > 200 || text.find_first_not_of("0123456789 \t") != std::string_view::npos)
      return false;
    return words().size() >= 2 && words().size() <= 5;
  }
};

std::vector<Line> content_lines(std::string_view text) {
  std::vector<Line> lines;
  for_each_line(text, [&](int number, std::string_view line) {
    if (line.starts_with('#') || line.starts_with("```")) return;
    if (lines.size() == kMostLines)
      throw InputError(
          fmt::format("it has over {} lines, the most allowed", with_commas(kMostLines)));
    lines.push_back({number, names_a_machine(line.substr(0, label_length(line)))
                                 ? trim(line.substr(label_length(line)))
                                 : line});
  });
  return lines;
}

// The number of jobs and that of machines may have a line each.
bool has_sizes_apart(const std::vector<Line>& lines, std::size_t first) {
  const auto is_count = [&](std::size_t i) { return std::ranges::all_of(lines[i].text, is_digit); };
  return first + 2 < lines.size() && is_count(first) && is_count(first + 1) &&
         lines[first + 2].text.find_first_of(" \t") != std::string_view::npos &&
         lines[first + 2].starts_with_number();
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
    const bool are_apart = has_sizes_apart(lines_, next_);
    const Line& size_line = lines_[next_++];
    if (!are_apart &&
        (!size_line.is_size_line() || (has_read_one_ && label.empty() && !is_taillard &&
                                       size_line.words().size() != size_words_)))
      size_line.refuse(has_read_one_
                           ? "this row is one too many for the size on the instance's first line"
                           : "expected `jobs machines`, as in `20 5`");
    std::vector<double> sizes = size_line.numbers();
    if (are_apart) sizes.push_back(lines_[next_++].numbers()[0]);
    if (std::min(sizes[0], sizes[1]) < 1 || std::max(sizes[0], sizes[1]) > 1e6)
      size_line.refuse("jobs and machines must be from 1 to 1000000");
    times_read_ += sizes[0] * sizes[1] + 10;
    if (times_read_ > kMostTimes)
      size_line.refuse("with this instance the file has over 8,000,000 times, the most allowed");
    has_read_one_ = true;
    size_words_ = sizes.size();
    jobs_ = static_cast<std::size_t>(sizes[0]);
    machines_ = static_cast<std::size_t>(sizes[1]);
    size_line_ = size_line.number;
    if (next_ < lines_.size() && lower_case(lines_[next_].text).starts_with("processing")) ++next_;
    if (has_counts_swapped()) std::swap(jobs_, machines_);
    if (are_apart && has_due_dates()) {
      const std::vector<double> due_dates = read_row(jobs_, 0, false);
      return Document{{{"model", "flow-shop"},
                       {"objective", "total-tardiness"},
                       {"due_date", due_dates},
                       {"processing_time", read_times(Layout::kJobRows)}},
                      label};
    }
    const Layout layout = layout_ != Layout::kDetect ? layout_
                          : is_taillard              ? Layout::kMachineRows
                                                     : detect();
    return Document{{{"model", "flow-shop"}, {"processing_time", read_times(layout)}}, label};
  }

  // The user has said what a row is, and the first row shows that the machines were counted first.
  // A machine's row may be wrapped, so a length that divides the first count shows nothing.
  bool has_counts_swapped() const {
    if (next_ == lines_.size() || jobs_ == machines_ || has_due_dates()) return false;
    const std::size_t length = lines_[next_].words().size();
    if (layout_ == Layout::kJobRows) return length == jobs_;
    const bool is_wrapped =
        jobs_ > machines_ &&
        (jobs_ % machines_ == 0 || (next_ + jobs_ / machines_ < lines_.size() &&
                                    lines_[next_ + jobs_ / machines_].words().size() != length));
    return layout_ == Layout::kMachineRows && length == machines_ && !is_wrapped;
  }

  // Naderi's layout: a line of due dates stands before the jobs' rows.
  bool has_due_dates() const {
    return lines_.size() - next_ == jobs_ + 1 && lines_[next_].words().size() == jobs_ &&
           lines_.back().words().size() == machines_;
  }

  const Line& take_line(std::size_t rows_read) {
    if (next_ == lines_.size())
      lines_.back().refuse(fmt::format(
          "the file ends after {} whole rows, but line {} announces {} jobs on {} "
          "machines; is it cut short? If that line is a job too, give --input-format table",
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
          "with as many jobs as machines, a row could be a job or a machine; say which with --rows "
          "jobs or --rows machines");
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
            "the pairs must number the machines in order, from 0 or 1, because every job visits "
            "the machines in that order");
      times.resize(machines_);
      for (std::size_t k = 0; k < machines_; ++k) times[k].push_back(row[pairs ? 2 * k + 1 : k]);
    }
    return times;
  }

  std::vector<Line> lines_;
  Layout layout_;
  std::size_t next_ = 0;
  bool has_read_one_ = false;
  double times_read_ = 0;
  // Of the instance being read.
  std::size_t jobs_ = 0;
  std::size_t machines_ = 0;
  std::size_t size_words_ = 0;
  std::size_t first_line_length_ = 0;
  int size_line_ = 0;
};

}  // namespace

bool looks_like_benchmark(std::string_view text) {
  std::vector<Line> lines = content_lines(text.substr(0, 1 << 16));
  if (text.size() > 1 << 16 && lines.size() > 1) lines.pop_back();  // it may be cut
  if (std::ranges::any_of(lines, &Line::is_taillard_caption)) return true;
  const auto first_number = std::ranges::find_if(lines, &Line::starts_with_number);
  if (has_sizes_apart(lines, first_number - lines.begin())) return true;
  const auto sizes = std::ranges::find_if(lines, &Line::is_size_line);
  if (sizes == lines.end()) return false;
  const std::vector<std::string_view> words = sizes->words();
  if (std::any_of(lines.begin(), sizes,
                  [](const Line& line) { return line.instance_name().has_value(); }))
    return true;
  if (words[0] == "0") return false;  // pandas' header
  const bool has_tabs = sizes->text.find('\t') != std::string_view::npos;
  if (has_tabs && sizes != lines.begin()) return false;
  const auto is_as_long = [&](const Line& line) {
    return !line.starts_with_number() || line.words().size() == words.size();
  };
  const bool has_header = sizes != lines.begin() && (sizes - 1)->words().size() >= words.size() &&
                          names_a_machine((sizes - 1)->text.substr((sizes - 1)->text.size() / 2));
  if (!std::all_of(sizes, lines.end(), is_as_long)) return sizes == first_number && !has_header;
  // Equally long rows are a bare matrix, unless the first announces the others or may be meant to.
  const auto says = [&](std::size_t word, std::size_t count) {
    return words[word] == std::to_string(count);
  };
  const auto rows = static_cast<std::size_t>(
      std::count_if(sizes + 1, lines.end(), std::mem_fn(&Line::starts_with_number)));
  const bool announces_rows =
      (says(0, rows) && (says(1, words.size()) || says(1, words.size() / 2))) ||
      (says(1, rows) && says(0, words.size()));
  return sizes == first_number && !has_header &&
         (has_tabs
              ? announces_rows && says(1, 2)
              : announces_rows ||
                    (words.size() == 2 && (says(0, 2) || says(1, 2) || says(1, 1) || rows == 0)) ||
                    (words.size() == 5 && words[2].size() > 5));
}

std::vector<Document> read_benchmarks(std::string_view text, Layout layout) {
  return BenchmarkReader(text, layout).read_all();
}

}  // namespace wright
