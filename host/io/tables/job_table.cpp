#include "host/io/tables/job_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "host/io/clock_text.hpp"
#include "host/io/tables/date_cells.hpp"
#include "host/io/tables/headings.hpp"
#include "host/io/tables/long_table.hpp"
#include "host/io/tables/misfits.hpp"
#include "host/io/tables/notation.hpp"
#include "host/io/tables/totals.hpp"
#include "host/io/words.hpp"
#include "wright/wright.hpp"

namespace wright {
namespace {

constexpr std::size_t kMostJobs = 1'000'000;
constexpr std::array kFields = {
    std::pair{Role::kWeight, "weight"}, std::pair{Role::kRank, "weight"},
    std::pair{Role::kDueDate, "due_date"}, std::pair{Role::kReleaseDate, "release_date"},
    std::pair{Role::kPositionWeight, "position_weight"}};

using Rows = std::vector<std::size_t>;

class JobTable {
 public:
  JobTable(const Frame& frame, const TableHints& hints, Document& document)
      : frame_(frame),
        hints_(hints),
        document_(document),
        roles_(
            find_roles(frame, hints.columns, hints.model == "single-machine", document.warnings)),
        times_(columns_with(roles_, Role::kTime)),
        notation_(frame.sheet, frame.first_job, numeric_columns()),
        names_(column_for(Role::kJob)) {}

  void read() {
    const bool is_long = column_for(Role::kMachine).has_value();
    Routes routes = is_long ? find_routes(frame_, roles_) : Routes{{}, {job_rows()}};
    const Rows& jobs = routes.rows.front();
    if (jobs.size() > kMostJobs)
      throw InputError(fmt::format("the table has {} jobs, and at most {} are allowed",
                                   with_commas(jobs.size()), with_commas(kMostJobs)));
    check_clocks(routes);
    Json times = Json::array();
    for (const Rows& rows : routes.rows)
      for (const std::size_t column : times_) times.push_back(values(column, rows));
    if (!is_long && frame_.has_header())
      for (const std::size_t column : times_) routes.machines.emplace_back(frame_.heading(column));

    Json& json = document_.json;
    const bool is_single = is_one_machine(times.size());
    json["model"] = is_single ? "single-machine" : "flow-shop";
    json["processing_time"] = std::move(is_single ? times[0] : times);
    if (!routes.machines.empty() && !(is_single && !is_long && calls_it_time()))
      json["machine_names"] = routes.machines;
    for (const auto& [role, field] : kFields)
      if (const auto column = column_for(role)) json[field] = of_each_job(*column, routes);
    if (column_for(Role::kRank)) turn_ranks_round(json["weight"]);
    if (names_) {
      Json::array_t names;
      names.reserve(jobs.size());
      for (const std::size_t row : jobs) names.emplace_back(frame_.sheet.cell(row, *names_));
      json["job_names"] = std::move(names);
    }
    TableReading& reading = document_.table;
    reading.rows = is_long                              ? "operations"
                   : frame_.rows_were == RowsAre::kJobs ? "jobs"
                                                        : "machines";
    for (std::size_t column = 0; column < roles_.size(); ++column)
      reading.columns.emplace_back(frame_.heading(column), name_of(roles_[column]));
  }

 private:
  std::vector<std::size_t> numeric_columns() const {
    std::vector<std::size_t> columns = times_;
    for (const auto& field : kFields)
      std::ranges::copy(columns_with(roles_, field.first), std::back_inserter(columns));
    return columns;
  }

  std::optional<std::size_t> column_for(Role role) const {
    const std::vector<std::size_t> columns = columns_with(roles_, role);
    if (columns.size() > 1)
      frame_.sheet.refuse(
          0, fmt::format("{} and {} both have the role {}; drop one with --columns {}=ignore",
                         frame_.column_name(columns[0]), frame_.column_name(columns[1]),
                         name_of(role), columns[1] + 1));
    return columns.empty() ? std::nullopt : std::optional(columns[0]);
  }

  void turn_ranks_round(Json& ranks) const {
    if (column_for(Role::kWeight))
      frame_.sheet.refuse(
          0, "the table has both a weight and a rank; drop one with --columns HEADING=ignore");
    const double last = *std::max_element(ranks.begin(), ranks.end());
    for (Json& rank : ranks) rank = last + 1 - rank.get<double>();
  }

  // Beside h:mm, a plain number could be hours or minutes. In a workbook both count days.
  void check_clocks(const Routes& routes) {
    std::optional<std::pair<std::size_t, std::size_t>> plain;  // its row and column
    bool has_clocks = false;
    bool times_are_clocks = false;
    for (std::size_t column = 0; column < roles_.size(); ++column) {
      const bool is_time = roles_[column] == Role::kTime;
      if (!is_time && roles_[column] != Role::kDueDate && roles_[column] != Role::kReleaseDate)
        continue;
      for (const Rows& rows : routes.rows) {
        for (const std::size_t row : rows) {
          const std::string_view cell = frame_.sheet.cell(row, column);
          const bool is_clock = parse_clock(cell).has_value();
          has_clocks |= is_clock;
          times_are_clocks |= is_clock && is_time;
          if (!is_clock && !plain && notation_.value(cell).value_or(0) != 0) plain = {row, column};
        }
      }
    }
    const bool is_workbook = frame_.sheet.is_workbook();
    if (times_are_clocks) document_.json["time_unit"] = is_workbook ? "days" : "minutes";
    if (!has_clocks || !plain || (!is_workbook && !times_are_clocks)) return;
    const auto [row, column] = *plain;
    const std::string fault =
        fmt::format("{} is {}, but other cells are h:mm", frame_.column_name(column),
                    quote(frame_.sheet.cell(row, column)));
    if (!is_workbook) frame_.sheet.refuse(row, fault + "; write this one as h:mm too", column);
    document_.warnings.push_back(
        fmt::format("line {}: {}; a workbook counts both in days, so format them alike",
                    frame_.sheet.line(row, column), fault));
  }

  bool calls_it_time() const {
    const std::string_view heading = frame_.heading(times_[0]);
    return meaning_of(heading) == Meaning::kTime || heading_key(heading) == "processing" ||
           meaning_of_symbol(heading, hints_.model != "single-machine" &&
                                          numeric_columns().size() == 1) == Meaning::kTime;
  }

  bool is_one_machine(std::size_t machines) const {
    if (hints_.model == "single-machine" && machines > 1)
      frame_.sheet.refuse(
          0, fmt::format("a table with the times of {} machines does not fit single-machine; say "
                         "what the columns are with --columns, as in --columns job,time,weight,due",
                         machines));
    if (!hints_.model.empty()) return hints_.model == "single-machine";
    return machines == 1 &&
           (calls_it_time() || hints_.names_objective || numeric_columns().size() > 1);
  }

  Rows job_rows() {
    Rows rows(frame_.jobs());
    std::iota(rows.begin(), rows.end(), frame_.first_job);
    if (const auto total = find_total_row(frame_, times_, names_, hints_.rows == RowsAre::kJobs,
                                          document_.warnings))
      std::erase(rows, *total);
    if (!frame_.is_way_known && !frame_.has_header() && !names_ &&
        frame_.rows_were == RowsAre::kJobs && times_.size() > rows.size()) {
      const std::string shape = fmt::format("{} jobs on {} machines", rows.size(), times_.size());
      if (hints_.is_spaced)
        frame_.sheet.refuse(0, "the matrix could be " + shape +
                                   " or the other way round; say what its rows are with --rows "
                                   "jobs or --rows machines");
      document_.warnings.push_back("the matrix is read as " + shape +
                                   "; if its rows are machines, give --rows machines");
    }
    return rows;
  }

  Json value(std::size_t row, std::size_t column, const std::string& name, bool has_word) const {
    static const Range times;
    static const Range due_dates{.low = -kLargestInput};
    const std::string_view cell = frame_.sheet.cell(row, column);
    const bool is_due_date = roles_[column] == Role::kDueDate;
    if (is_due_date && is_blank_date(cell)) return nullptr;
    const std::optional<double> bare =
        has_word ? notation_.value(without_word(cell)) : std::nullopt;
    const double number = bare ? *bare : notation_.number(frame_.sheet, row, column, name);
    if (const Range& allowed = is_due_date ? due_dates : times; !allowed.holds(number))
      frame_.sheet.refuse(
          row, fmt::format("{} is {}; it must be {}", name, number, allowed.describe()), column);
    return number;
  }

  bool has_common_word(std::size_t column, const Rows& rows) const {
    if (roles_[column] != Role::kDueDate && roles_[column] != Role::kReleaseDate) return false;
    std::vector<std::string_view> cells;
    for (const std::size_t row : rows) cells.push_back(frame_.sheet.cell(row, column));
    return !common_word(cells).empty();
  }

  Json values(std::size_t column, const Rows& rows) const {
    const std::string name = frame_.column_name(column);
    const bool has_word = has_common_word(column, rows);
    Json::array_t numbers;
    numbers.reserve(rows.size());
    try {
      for (const std::size_t row : rows) numbers.emplace_back(value(row, column, name, has_word));
    } catch (const InputError& error) {
      throw InputError(fmt::format("{} (it has the role {}; --columns {}=ignore leaves it out)",
                                   error.what(), name_of(roles_[column]), column + 1));
    }
    return numbers;
  }

  // In a long table the field stands in a job's first row, and may be repeated in its others.
  Json of_each_job(std::size_t column, const Routes& routes) const {
    const Rows& firsts = routes.rows.front();
    for (std::size_t step = 1; step < routes.rows.size(); ++step) {
      for (std::size_t job = 0; job < firsts.size(); ++job) {
        const std::string_view cell = frame_.sheet.cell(routes.rows[step][job], column);
        if (!cell.empty() && cell != frame_.sheet.cell(firsts[job], column))
          frame_.sheet.refuse(routes.rows[step][job],
                              fmt::format("{} differs from the job's first row; give it once for "
                                          "each job, or --columns {}=ignore",
                                          frame_.column_name(column), column + 1));
      }
    }
    return values(column, firsts);
  }

  const Frame& frame_;
  const TableHints& hints_;
  Document& document_;
  std::vector<Role> roles_;
  std::vector<std::size_t> times_;
  Notation notation_;
  std::optional<std::size_t> names_;
};

}  // namespace

Document read_job_table(Sheet sheet, const TableHints& hints) {
  Document document{Json::object()};
  Frame frame = find_frame(std::move(sheet), hints.rows, document.warnings);
  if (!hints.rows) refuse_changeover_matrix(frame, document.warnings);
  if (hints.columns.empty()) check_lost_header(frame, document.warnings);
  drop_labelled_totals(frame, document.warnings);
  JobTable(frame, hints, document).read();
  return document;
}

}  // namespace wright
