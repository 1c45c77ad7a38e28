#include "host/io/tables/roles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "host/io/clock_text.hpp"
#include "host/io/tables/date_cells.hpp"
#include "host/io/tables/headings.hpp"
#include "host/io/tables/notation.hpp"
#include "host/io/tables/totals.hpp"
#include "host/io/words.hpp"
#include "wright/wright.hpp"

namespace wright {
namespace {

constexpr std::size_t kMostColumns = 1000;
constexpr std::array<std::string_view, 10> kRoleNames = {
    "job",     "time", "weight", "due", "release", "position-weight",
    "machine", "step", "ignore", "rank"};

Role parse_role(std::string_view word) {
  const auto found = std::ranges::find(kRoleNames, replaced(lower_case(word), "_", "-"));
  if (found == kRoleNames.end())
    throw InputError(fmt::format("--columns has the role {}{}; the roles are {}", quote(word),
                                 did_you_mean(word, kRoleNames), fmt::join(kRoleNames, ", ")));
  return static_cast<Role>(found - kRoleNames.begin());
}

bool are_distinct(const std::vector<std::string_view>& cells) {
  return std::set(cells.begin(), cells.end()).size() == cells.size();
}

// Each step decides only columns that are still open, so the surer signs come first.
class RoleFinder {
 public:
  RoleFinder(const Frame& frame, bool one_machine, std::vector<std::string>& warnings)
      : frame_(frame), one_machine_(one_machine), warnings_(warnings) {
    if (frame.sheet.columns() > kMostColumns)
      frame.sheet.refuse(0, fmt::format("the table has {} columns, and at most {} are allowed; if "
                                        "they are jobs, give --rows machines",
                                        frame.sheet.columns(), kMostColumns));
    for (std::size_t index = 0; index < frame.sheet.columns(); ++index)
      columns_.push_back(
          {index, frame.heading(index), meaning_of(frame.heading(index)), frame.sample(index)});
    if (frame.names_jobs_first) columns_[0].meaning = Meaning::kJob;
  }

  std::vector<Role> find(std::string_view told) {
    take_told(told);
    read_symbols();
    find_long_table();
    find_names();
    for (Column* column : open()) go_by_heading(*column);
    for (Column* column : open()) pass_over_text(*column);
    find_totals();
    const std::vector<Column*> times = open();
    for (Column* column : times) require_plain_time(*column, times);
    std::vector<Role> roles;
    for (const Column& column : columns_) roles.push_back(column.role.value_or(Role::kTime));
    if (columns_with(roles, Role::kTime).empty())
      frame_.sheet.refuse(0, "there is no column of times; name one with --columns HEADING=time");
    return roles;
  }

 private:
  struct Column {
    std::size_t index;
    std::string_view heading;
    Meaning meaning;
    std::vector<std::string_view> cells;
    std::optional<Role> role = {};

    std::size_t numbers() const { return std::ranges::count_if(cells, looks_like_number); }
  };

  std::vector<Column*> open(std::optional<Meaning> meaning = {}) {
    std::vector<Column*> found;
    for (Column& column : columns_)
      if (!column.role && column.meaning == meaning.value_or(column.meaning))
        found.push_back(&column);
    return found;
  }

  bool has(Role role) const { return std::ranges::count(columns_, role, &Column::role) > 0; }

  void ignore(Column& column, std::string_view why) {
    column.role = Role::kIgnore;
    warnings_.push_back(fmt::format("{} has no effect: {}", frame_.column_name(column.index), why));
  }

  // The flag that gives the column this role.
  static std::string flag_for(const Column& column, std::string_view role) {
    const bool needs_quotes = column.heading.find_first_of(",= '\"(") != std::string_view::npos;
    return fmt::format("--columns {}={}",
                       column.heading.empty() || needs_quotes
                           ? std::to_string(column.index + 1)
                           : printable(shortened(column.heading, 40)),
                       role);
  }

  void note_guess(const Column& column, std::string_view reading, std::string_view other_role) {
    warnings_.push_back(fmt::format("{} {}, give {}", frame_.column_name(column.index), reading,
                                    flag_for(column, other_role)));
  }

  [[noreturn]] void refuse(const Column& column, std::string_view doubt,
                           std::string_view roles) const {
    std::vector<std::string> choices;
    for (const std::string_view role : split(roles, " ")) choices.push_back(flag_for(column, role));
    frame_.sheet.refuse(0,
                        fmt::format("{} {}; settle it with {}", frame_.column_name(column.index),
                                    doubt, fmt::join(choices, " or ")),
                        column.index);
  }

  Column& column_called(std::string_view name) {
    for (Column& column : columns_)
      if (folded(column.heading) == folded(name)) return column;
    for (Column& column : columns_)
      if (std::to_string(column.index + 1) == name ||
          (!heading_key(name).empty() && heading_key(column.heading) == heading_key(name)))
        return column;
    throw InputError(
        fmt::format("--columns names {}, but the table has no such column; give a heading, or a "
                    "number from 1 to {}",
                    quote(name), columns_.size()));
  }

  void take_told(std::string_view told) {
    const std::vector<std::string_view> items = split(told, ",");
    for (std::size_t place = 0; const std::string_view item : items) {
      const std::size_t equals = item.rfind('=');
      if (equals == std::string_view::npos && items.size() != columns_.size())
        throw InputError(
            fmt::format("--columns lists {} roles, but the table has {} columns; give a role for "
                        "each, or HEADING=ROLE for some",
                        items.size(), columns_.size()));
      Column& column = equals == std::string_view::npos
                           ? columns_[place]
                           : column_called(trim(item.substr(0, equals)));
      column.role = parse_role(trim(item.substr(equals + 1)));
      ++place;
    }
  }

  // A bare letter is a field if p stands beside it, or numbered machines, or a column called time.
  void read_symbols() {
    std::string letters;
    int numbered = 0;
    for (const Column* column : open()) {
      if (const std::string key = heading_key(column->heading); key.size() == 1) letters += key;
      numbered += stem_of(column->heading).empty() ? 0 : 1;
    }
    const bool is_alphabet =
        letters.size() > 1 && std::ranges::adjacent_find(letters, [](char a, char b) {
                                return b != a + 1;
                              }) == letters.end();
    const bool has_p = letters.find_first_of("pt") != std::string::npos &&
                       (letters.find_first_not_of("ptwdrj") == std::string::npos ||
                        std::ranges::count_if(
                            letters, [](char c) { return c == 'w' || c == 'd' || c == 'r'; }) > 1);
    const bool letters_count =
        one_machine_ ||
        (!is_alphabet && (has_p || numbered > 1 || !open(Meaning::kTime).empty() ||
                          std::ranges::any_of(columns_, [](const Column& c) {
                            return meaning_of_symbol(c.heading, true) == Meaning::kTime;
                          })));
    for (Column* column : open(Meaning::kUnknown)) {
      column->meaning = meaning_of_symbol(column->heading, !letters_count);
      if (letters_count && column->index == 0 && is_one_of(heading_key(column->heading), "i j"))
        column->meaning = Meaning::kJob;
    }
  }

  // Every value of the first column with every value of the second, once.
  bool pairs_up() {
    if (columns_.size() != 3 || open().size() != 3 ||
        (names_a_machine(columns_[1].heading) && names_a_machine(columns_[2].heading)))
      return false;
    std::set<std::string_view> firsts, seconds;
    std::set<std::pair<std::string_view, std::string_view>> pairs;
    for (std::size_t row = frame_.first_job; row < frame_.sheet.rows(); ++row) {
      firsts.insert(frame_.sheet.cell(row, 0));
      seconds.insert(frame_.sheet.cell(row, 1));
      if (firsts.size() * seconds.size() > frame_.jobs() ||
          !pairs.emplace(frame_.sheet.cell(row, 0), frame_.sheet.cell(row, 1)).second)
        return false;
    }
    return firsts.size() > 1 && seconds.size() > 1 &&
           (columns_[1].meaning == Meaning::kUnknown || columns_[1].meaning == Meaning::kJob) &&
           (columns_[2].meaning == Meaning::kUnknown || columns_[2].meaning == Meaning::kTime);
  }

  void find_long_table() {
    std::vector<Column*> places = open(Meaning::kMachine);
    std::ranges::copy(open(Meaning::kStep), std::back_inserter(places));
    const std::vector<Column*> jobs = open(Meaning::kJob);
    const auto repeated =
        std::ranges::find_if(jobs, [](const Column* c) { return !are_distinct(c->cells); });
    const bool has_times = !open(Meaning::kTime).empty();
    if (!has(Role::kMachine) && !places.empty() &&
        (repeated != jobs.end() || (has_times && places[0]->meaning == Meaning::kMachine))) {
      // Beside a column of machines, `operation` or `stage` counts the steps of the route.
      std::ranges::stable_partition(places, [](const Column* c) {
        return c->meaning == Meaning::kMachine &&
               !is_one_of(words_of(c->heading)[0], "operation operations stage process");
      });
      places[0]->role = Role::kMachine;
      if (places.size() > 1 && !has(Role::kStep) && places[1]->numbers() == places[1]->cells.size())
        places[1]->role = Role::kStep;
    } else if (!has(Role::kMachine) && pairs_up()) {
      const std::size_t machine = names_a_machine(columns_[0].cells[0]) ||
                                          names_a_job(columns_[1].cells[0]) ||
                                          columns_[1].meaning == Meaning::kJob
                                      ? 0
                                      : 1;
      columns_[machine].role = Role::kMachine;
      columns_[1 - machine].role = Role::kJob;
    }
    if (has(Role::kMachine) && !has(Role::kJob) && repeated != jobs.end())
      (*repeated)->role = Role::kJob;
  }

  // Whole numbers that no one would take for times: each of a run once, or long and alike.
  bool numbers_jobs(const Column& column) const {
    std::vector<double> values;
    for (const std::string_view cell : column.cells)
      if (!cell.empty() && std::ranges::all_of(cell, is_digit))
        values.push_back(parse_decimal(cell).value_or(0));
    if (values.size() < 3 || values.size() + 1 < column.cells.size() ||
        !stem_of(column.heading).empty() || !are_distinct(column.cells))
      return false;
    const auto [least, most] = std::ranges::minmax(values);
    const bool is_run = most - least + 1 == static_cast<double>(values.size());
    const bool counts_up = is_run && least <= 1 && std::ranges::is_sorted(values);
    if (counts_up && !frame_.has_header() && values.size() < 5)
      refuse(column, "could number the jobs or be a machine's times", "job time");
    if (counts_up || (is_run && values.size() >= 5 && (least <= 1 || least >= 100))) return true;
    const bool dwarfs_others = std::ranges::all_of(columns_, [&](const Column& other) {
      return &other == &column || std::ranges::all_of(other.cells, [&](std::string_view cell) {
        return 2 * parse_decimal(cell).value_or(0) < least;
      });
    });
    if (least >= 100 && most - least < 0.2 * least && dwarfs_others && (least >= 1000 || is_run))
      refuse(column, "could number the jobs or be a machine's times", "job time");
    return false;
  }

  // The last column whose names tell the jobs apart, or else the last.
  Column& choose_names(const std::vector<Column*>& called) {
    const auto telling = std::find_if(called.rbegin(), called.rend(),
                                      [](const Column* c) { return are_distinct(c->cells); });
    if (telling == called.rend() || telling == called.rbegin()) return *called.back();
    note_guess(*called.back(),
               fmt::format("repeats, so {} names the jobs; to name them by this column",
                           frame_.column_name((*telling)->index)),
               "job");
    return **telling;
  }

  void find_names() {
    if (const std::vector<Column*> called = open(Meaning::kJob); !called.empty()) {
      if (!has(Role::kJob)) choose_names(called).role = Role::kJob;
      for (Column* other : open(Meaning::kJob)) other->role = Role::kIgnore;
    }
    Column& first = columns_[0];
    const bool may_name = first.meaning == Meaning::kUnknown || first.meaning == Meaning::kOther ||
                          first.meaning == Meaning::kMachine;
    if (first.role || !may_name || columns_.size() == 1) return;
    if ((frame_.has_header() && first.heading.empty()) ||
        2 * first.numbers() < first.cells.size() ||
        (first.meaning == Meaning::kOther ? are_distinct(first.cells) : numbers_jobs(first)))
      first.role = has(Role::kJob) ? Role::kIgnore : Role::kJob;
  }

  void go_by_heading(Column& column) {
    switch (column.meaning) {
      case Meaning::kWeight:
        return take_weights(column);
      case Meaning::kDueDate:
        return take_dates(column, Role::kDueDate);
      case Meaning::kPositionWeight:
        return take_field(column, Role::kPositionWeight);
      case Meaning::kReleaseDate:
        return take_dates(column, Role::kReleaseDate);
      case Meaning::kQuantity:
        return pass_over_quantities(column);
      case Meaning::kSetup:
        refuse(column, "holds setups, which these models do not have; add the setups to the times",
               "ignore time");
      case Meaning::kStep:
      case Meaning::kOther:
        return ignore(column, "it is not taken for a machine");
      default:
        return;
    }
  }

  void take_field(Column& column, Role role) {
    if (column.numbers() == 0) return ignore(column, "it holds no numbers");
    column.role = role;
  }

  void take_weights(Column& column) {
    take_field(column, Role::kWeight);
    const std::string key = heading_key(column.heading);
    const bool is_priority = std::ranges::any_of(
        std::array{"prio", "urgen", "приоритет", "优先", "優先"},
        [&](const char* piece) { return key.find(piece) != std::string::npos; });
    if (is_priority && column.role == Role::kWeight && key.find("weight") == std::string::npos)
      note_guess(
          column,
          "is taken for a weight, so a larger number is more urgent; if 1 is the most urgent",
          "rank");
  }

  bool times_are_clocks() const {
    return std::ranges::any_of(columns_, [](const Column& other) {
      return (other.meaning == Meaning::kTime || other.meaning == Meaning::kUnknown) &&
             other.role.value_or(Role::kTime) == Role::kTime &&
             std::ranges::any_of(other.cells,
                                 [](auto cell) { return parse_clock(cell).has_value(); });
    });
  }

  // Whether a heading gives the times in a unit that is not this word's.
  bool conflicts_with_times(std::string_view word) const {
    const char unit = unit_in(word);
    return unit != 0 && std::ranges::any_of(columns_, [&](const Column& other) {
             const bool holds_times =
                 other.meaning == Meaning::kTime || other.meaning == Meaning::kUnknown;
             return holds_times && unit_in(other.heading) != 0 && unit_in(other.heading) != unit;
           });
  }

  // Due dates that cannot be used are left out, since many objectives need none. Release dates
  // always matter.
  void take_dates(Column& column, Role role) {
    const auto cannot_use = [&](const std::string& why) {
      if (role == Role::kReleaseDate) refuse(column, why, "ignore release");
      column.role = Role::kIgnore;
      note_guess(column, "is left out: it " + why + "; to take its numbers as they are", "due");
    };
    const std::string_view word = common_word(column.cells);
    if (are_calendar_digits(column.cells))
      return cannot_use(
          "holds days of the calendar; write each as the time from the start, in the unit of the "
          "times");
    if (conflicts_with_times(word) || (!word.empty() && times_are_clocks()))
      return cannot_use(
          fmt::format("counts in {}, which is not the unit of the times", quote(word)));
    if (!frame_.sheet.is_workbook() && !times_are_clocks() &&
        std::ranges::any_of(column.cells, [](auto cell) { return parse_clock(cell).has_value(); }))
      return cannot_use("holds h:mm, which counts as minutes, but the times are plain numbers");
    if (role == Role::kDueDate && word.empty()) return take_field(column, role);
    column.role = role;
    if (!word.empty())
      note_guess(
          column,
          fmt::format("is read without {}, in the unit of the times; to leave it out", quote(word)),
          "ignore");
  }

  void pass_over_quantities(Column& column) {
    const bool times_are_per_lot = std::ranges::any_of(columns_, [](const Column& other) {
      const std::string heading = replaced(lower_case(other.heading), "/", "per ");
      return std::ranges::any_of(
          std::array{"per lot", "per batch", "per order", "per job"},
          [&](const char* unit) { return heading.find(unit) != std::string::npos; });
    });
    if (!times_are_per_lot && std::ranges::count(column.cells, "1") < std::ssize(column.cells))
      refuse(column,
             "holds quantities, so the times could be for one piece or for a whole job; if they "
             "are for one piece, multiply them by the quantities first",
             "ignore");
    ignore(column, "the times are taken to be for whole jobs");
  }

  // What starts like a number, a formula or an error may be a time that was mistyped.
  void pass_over_text(Column& column) {
    const auto could_be_time = [](std::string_view cell) {
      return !cell.empty() &&
             (is_digit(cell[0]) || cell[0] == '=' || cell[0] == '#' || looks_like_number(cell));
    };
    const auto is_code = [](std::string_view cell) {
      return cell.size() > 2 && cell[0] == '0' && std::ranges::all_of(cell, is_digit);
    };
    if (column.meaning == Meaning::kTime || !stem_of(column.heading).empty()) return;
    if (std::ranges::any_of(column.cells, is_code))
      refuse(column, "has leading zeros, so it may hold codes and not times", "ignore time");
    if (std::ranges::any_of(column.cells, could_be_time) || open().size() == 1) return;
    if (!has(Role::kJob) && are_distinct(column.cells))
      column.role = Role::kJob;
    else
      ignore(column, "it holds no numbers");
  }

  void find_totals() {
    for (Column* column : open(Meaning::kSummary))
      if (open().size() > 1) ignore(*column, "it sums up the others");
    std::vector<std::size_t> indices;
    for (const Column* column : open()) indices.push_back(column->index);
    if (const auto total = find_total_column(frame_, indices))
      ignore(columns_[*total], "it sums up the others");
  }

  void require_plain_time(const Column& column, const std::vector<Column*>& times) const {
    if (frame_.has_header() && column.heading.empty())
      refuse(column, "has values but no heading", "time ignore");
    if (column.meaning == Meaning::kTime || !stem_of(column.heading).empty() || times.size() == 1)
      return;
    const auto is_plain_time = [](const Column* c) {
      return c->meaning == Meaning::kTime && !is_one_of(heading_key(c->heading), "minutes hours") &&
             stem_of(c->heading).empty();
    };
    const auto numbered = std::ranges::count_if(
        times, [](const Column* c) { return is_one_of(stem_of(c->heading), "m machine"); });
    if (std::ranges::any_of(times, is_plain_time) || numbered > 1)
      refuse(column, "could be another machine's times or something else",
             "time ignore weight due release");
  }

  const Frame& frame_;
  bool one_machine_;
  std::vector<std::string>& warnings_;
  std::vector<Column> columns_;
};

}  // namespace

std::string_view name_of(Role role) { return kRoleNames[static_cast<int>(role)]; }

std::vector<Role> find_roles(const Frame& frame, std::string_view told, bool one_machine,
                             std::vector<std::string>& warnings) {
  return RoleFinder(frame, one_machine, warnings).find(told);
}

std::vector<std::size_t> columns_with(const std::vector<Role>& roles, Role role) {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < roles.size(); ++column)
    if (roles[column] == role) columns.push_back(column);
  return columns;
}

}  // namespace wright
