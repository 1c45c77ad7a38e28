#include "host/io/tables/long_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "host/io/tables/headings.hpp"
#include "host/io/tables/notation.hpp"
#include "host/io/words.hpp"

namespace wright {
namespace {

using Route = std::vector<std::size_t>;  // a job's rows

// Puts `M2` before `M10`.
std::pair<std::size_t, std::string_view> natural_order(std::string_view name) {
  return {name.size(), name};
}

class RouteFinder {
 public:
  RouteFinder(const Frame& frame, const std::vector<Role>& roles)
      : sheet_(frame.sheet),
        job_column_(only(roles, Role::kJob)),
        machine_column_(only(roles, Role::kMachine)) {
    only(roles, Role::kTime);
    std::unordered_map<std::string_view, std::size_t> places;
    std::string_view job;
    for (std::size_t row = frame.first_job; row < sheet_.rows(); ++row) {
      // A merged cell names the job in its first row only.
      if (!sheet_.cell(row, job_column_).empty()) job = sheet_.cell(row, job_column_);
      const std::size_t place = places.emplace(job, places.size()).first->second;
      if (place == routes_.size()) routes_.emplace_back();
      is_grouped_ &= place + 1 == routes_.size();
      routes_[place].push_back(row);
    }
    for (const std::size_t column : columns_with(roles, Role::kStep)) {
      const Notation notation(sheet_, frame.first_job, {column});
      sort_routes([&](std::size_t row) {
        return notation.number(sheet_, row, column, frame.column_name(column));
      });
      has_steps_ = true;
    }
  }

  Routes find() {
    if (!has_steps_ && has_numbered_machines() && (!is_grouped_ || are_sorted_as_text()))
      sort_routes([&](std::size_t row) { return natural_order(machine(row)); });
    const Route& first = routes_.front();
    Routes routes;
    for (const Route& route : routes_) require_like(route, first);
    for (std::size_t step = 0; step < first.size(); ++step) {
      if (step >= kMostSteps || std::ranges::count(routes.machines, machine(first[step])) > 0)
        sheet_.refuse(first[step], fmt::format("the job is on the machine {} a second time, or on "
                                               "over {} machines; it must visit each once",
                                               quote(machine(first[step])), kMostSteps));
      routes.machines.emplace_back(machine(first[step]));
      std::vector<std::size_t>& rows = routes.rows.emplace_back();
      for (const Route& route : routes_) rows.push_back(route[step]);
    }
    return routes;
  }

 private:
  static constexpr std::size_t kMostSteps = 1000;

  std::size_t only(const std::vector<Role>& roles, Role role) const {
    const std::vector<std::size_t> columns = columns_with(roles, role);
    if (columns.size() != 1)
      sheet_.refuse(
          0, fmt::format("a table with a row for each operation needs one {0} column, and this has "
                         "{1}; settle it with --columns HEADING={0} or HEADING=ignore",
                         name_of(role), columns.size()));
    return columns[0];
  }

  std::string_view machine(std::size_t row) const { return sheet_.cell(row, machine_column_); }

  template <class Key>
  void sort_routes(Key key) {
    for (Route& route : routes_) std::ranges::stable_sort(route, {}, key);
  }

  bool has_numbered_machines() const {
    const std::string stem = stem_of(machine(routes_[0][0]));
    return std::ranges::all_of(routes_[0], [&](std::size_t row) {
      return stem.empty() ? looks_like_number(machine(row)) : stem_of(machine(row)) == stem;
    });
  }

  bool are_sorted_as_text() const {
    return std::ranges::all_of(routes_, [&](const Route& route) {
      return std::ranges::is_sorted(route, {}, [&](std::size_t row) { return machine(row); });
    });
  }

  void require_like(const Route& route, const Route& first) const {
    const auto machine_in = [&](std::size_t row) { return machine(row); };
    if (!std::ranges::equal(route, first, {}, machine_in, machine_in))
      sheet_.refuse(route[0],
                    fmt::format("the job {} visits other machines than {} does, or in another "
                                "order; in a flow shop all jobs take one route. If the rows are "
                                "only unsorted, number them and give --columns HEADING=step",
                                quote(sheet_.cell(route[0], job_column_)),
                                quote(sheet_.cell(first[0], job_column_))));
  }

  const Sheet& sheet_;
  std::size_t job_column_;
  std::size_t machine_column_;
  std::vector<Route> routes_;
  bool is_grouped_ = true;  // each job's rows follow one another
  bool has_steps_ = false;
};

}  // namespace

Routes find_routes(const Frame& frame, const std::vector<Role>& roles) {
  return RouteFinder(frame, roles).find();
}

}  // namespace wright
