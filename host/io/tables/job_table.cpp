#include "host/io/tables/job_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "host/io/tables/headings.hpp"
#include "host/io/tables/long_table.hpp"
#include "host/io/tables/notation.hpp"
#include "host/io/tables/totals.hpp"
#include "host/io/words.hpp"
#include "wright/wright.hpp"

namespace wright {
namespace {

constexpr std::size_t kMostJobs = 1'000'000;
constexpr std::array kFields = {std::pair{Role::kWeight, "weight"},
                                std::pair{Role::kDueDate, "due_date"},
                                std::pair{Role::kReleaseDate, "release_date"},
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
    if (!hints_.rows && !frame_.has_header() && !names_ && frame_.rows_were == RowsAre::kJobs &&
        times_.size() > rows.size()) {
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

  double value(std::size_t row, std::size_t column, const std::string& name) const {
    static const Range allowed;
    const double number = notation_.number(frame_.sheet, row, column, name);
    if (!allowed.holds(number))
      frame_.sheet.refuse(
          row, fmt::format("{} is {}; it must be {}", name, number, allowed.describe()), column);
    return number;
  }

  Json values(std::size_t column, const Rows& rows) const {
    const std::string name = frame_.column_name(column);
    Json::array_t numbers;
    numbers.reserve(rows.size());
    try {
      for (const std::size_t row : rows) numbers.emplace_back(value(row, column, name));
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
  drop_labelled_totals(frame, document.warnings);
  JobTable(frame, hints, document).read();
  return document;
}

}  // namespace wright
