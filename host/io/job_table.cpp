#include "host/io/job_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/io/sheet.hpp"
#include "host/io/words.hpp"
#include "wright/wright.hpp"

namespace wright {
namespace {

bool is_one_of(const std::string& heading, std::string_view keys) {
  const std::string key = heading_key(heading);
  return std::ranges::count(split(keys, " "), key) > 0;
}

bool names_jobs(const std::string& heading) {
  return heading == "#" ||
         is_one_of(heading,
                   "job jobs jobname jobid jobno jobnumber name id no nr number index order "
                   "orderid task item product part jobmachine unnamed0");
}

bool is_summary(const std::string& heading) {
  return is_one_of(heading, "total totals sum grandtotal average mean");
}

// The single-machine field that a heading stands for, if any. Bare letters could name machines.
std::string field_for(const std::string& heading, bool letters_count) {
  const auto is = [&](std::string_view keys, std::string_view letter) {
    return is_one_of(heading, keys) || (letters_count && is_one_of(heading, letter));
  };
  if (is("processingtime processingtimes processing time duration", "p pj"))
    return "processing_time";
  if (is("weight weights", "w wj")) return "weight";
  if (is("duedate duedates due deadline", "d dj")) return "due_date";
  return is("positionweight", "beta") ? "position_weight" : "";
}

// "M" for "M12"; empty unless it ends in a number.
std::string stem_of(const std::string& name) {
  const std::string key = heading_key(name);
  const std::size_t length = key.find_last_not_of("0123456789") + 1;
  return length < key.size() ? key.substr(0, length) : "";
}

bool counts_up(const std::vector<std::string>& cells) {
  if (cells.size() < 3 || (cells[0] != "0" && cells[0] != "1")) return false;
  for (std::size_t i = 0; i < cells.size(); ++i)
    if (cells[i] != std::to_string(i + (cells[0] == "1" ? 1 : 0))) return false;
  return true;
}

class JobTable {
 public:
  explicit JobTable(std::string_view text) : sheet_(text), rows_(sheet_.rows()) {
    find_header();
    if (first_job_ == rows_.size())
      rows_.back().refuse("no job follows; the table needs a row of times for each job");
    sort_columns();
    sheet_.learn_notation(first_job_, value_columns_);
  }

  Json to_json(std::string_view model) const {
    const bool has_fields = std::ranges::any_of(value_columns_, [&](std::size_t column) {
      const std::string field = field_for(heading(column), false);
      return field == "processing_time" ? value_columns_.size() == 1 : !field.empty();
    });
    if (has_fields && model == "flow-shop" && value_columns_.size() > 1)
      header_->refuse("a flow-shop has no weights or due dates; leave only the machines' columns");
    Json json =
        model == "single-machine" || (model.empty() && has_fields) ? single_machine() : flow_shop();
    if (name_column_) json["job_names"] = job_names();
    return json;
  }

 private:
  std::string heading(std::size_t column) const {
    return header_ != nullptr ? header_->cells[column] : "";
  }

  static bool is_header(const Sheet::Row& row) {
    const std::vector<std::string>& cells = row.cells;
    if (cells[0].empty() ? counts_up({cells.begin() + 1, cells.end()})
                         : names_jobs(cells[0]) && stem_of(cells[0]).empty())
      return true;
    // A mistyped number must not turn the first job into a header.
    const auto is_word = [](const std::string& cell) {
      return !cell.empty() && !Sheet::looks_like_number(cell.substr(0, 1)) &&
             !Sheet::looks_like_number(cell);
    };
    return !Sheet::looks_like_number(cells[0]) &&
           std::all_of(cells.begin() + (cells.size() > 1 ? 1 : 0), cells.end(), is_word);
  }

  // A title does not reach the last column, or stands above a heading that is known.
  bool is_title(std::size_t index) const {
    if (index + 1 == rows_.size()) return false;
    const Sheet::Row& next = rows_[index + 1];
    const bool known_header_follows =
        is_header(next) &&
        (names_jobs(next.cells[0]) || !field_for(next.cells.back(), false).empty());
    const Sheet::Row& row = rows_[index];
    // Under a header, a row with numbers is a job, even one called "Item".
    const bool heads_a_job = row.filled() + 1 >= row.cells.size() && !row.cells.back().empty() &&
                             Sheet::looks_like_number(next.cells.back());
    return (known_header_follows && !heads_a_job) ||
           (row.cells.back().empty() && !Sheet::looks_like_number(row.cells[0]) &&
            (row.filled() == 1 || is_header(next) || next.cells.back().empty()));
  }

  void find_header() {
    while (is_title(first_job_)) ++first_job_;
    const Sheet::Row& row = rows_[first_job_];
    if (is_header(row)) {
      header_ = &row;
      ++first_job_;
    } else if (first_job_ > 0 && rows_[first_job_ - 1].filled() > 1) {
      rows_[first_job_ - 1].refuse(fmt::format("it has {} cells, but the rows below have {}",
                                               rows_[first_job_ - 1].filled(), row.cells.size()));
    } else if (counts_up(row.cells)) {
      row.refuse(
          "this row could number the machines or be a job; put a header such as M1, M2 at the top");
    }
  }

  std::vector<std::string> column_cells(std::size_t column) const {
    std::vector<std::string> cells;
    for (std::size_t row = first_job_; row < rows_.size(); ++row)
      cells.push_back(rows_[row].cells[column]);
    return cells;
  }

  bool holds_names(std::size_t column) const {
    if (names_jobs(heading(column))) return true;
    if (column != 0 || rows_[0].cells.size() == 1 || !field_for(heading(0), false).empty())
      return false;
    if (header_ != nullptr && heading(0).empty()) return true;
    const std::vector<std::string> cells = column_cells(0);
    if (std::ranges::none_of(cells, Sheet::looks_like_number)) return true;
    if (counts_up(cells) && stem_of(heading(0)).empty())
      rows_[first_job_].refuse(
          "the first column could number the jobs or be a machine's times; head it `job` or `M1`");
    return false;
  }

  void sort_columns() {
    for (std::size_t column = 0; column < rows_[0].cells.size(); ++column) {
      if (is_one_of(heading(column), "note notes remark remarks comment comments description"))
        continue;
      if (is_summary(heading(column)))
        header_->refuse(fmt::format("the column {} is a summary, not a machine; remove it",
                                    quote(heading(column))));
      if (holds_names(column))
        name_column_ = column;
      else if (header_ != nullptr && heading(column).empty())
        header_->refuse(fmt::format("column {} has values but no heading", column + 1));
      else
        value_columns_.push_back(column);
    }
    if (value_columns_.empty()) rows_[first_job_].refuse("there is no column of times");
  }

  std::vector<std::string> job_names() const {
    const std::vector<std::string> names = column_cells(*name_column_);
    for (std::size_t job = 0; job < names.size(); ++job)
      if (is_summary(names[job]))
        rows_[first_job_ + job].refuse(
            fmt::format("the row {} is a summary, not a job; remove it", quote(names[job])));
    const auto is_machine = [](const std::string& name) {
      return stem_of(name) == "m" || stem_of(name) == "machine";
    };
    const std::string stem = stem_of(heading(value_columns_[0]));
    if (is_one_of(heading(*name_column_), "machine machines") ||
        (std::ranges::all_of(names, is_machine) && (stem == "j" || stem == "job")))
      header_->refuse(
          "the rows are machines; the table must have a row for each job and a column for each "
          "machine");
    return names;
  }

  std::vector<double> values(std::size_t column) const {
    const std::string name =
        header_ != nullptr ? quote(heading(column)) : fmt::format("column {}", column + 1);
    std::vector<double> values;
    for (std::size_t row = first_job_; row < rows_.size(); ++row) {
      values.push_back(sheet_.number(rows_[row], column, name));
      if (!Range{}.holds(values.back()))
        rows_[row].refuse(
            fmt::format("{} is {}; it must be {}", name, values.back(), Range{}.describe()));
    }
    return values;
  }

  Json flow_shop() const {
    Json json = {{"model", "flow-shop"}};
    for (const std::size_t column : value_columns_) {
      json["processing_time"].push_back(values(column));
      if (header_ != nullptr) json["machine_names"].push_back(heading(column));
    }
    return json;
  }

  Json single_machine() const {
    Json json = {{"model", "single-machine"}};
    for (const std::size_t column : value_columns_) {
      std::string field = field_for(heading(column), true);
      if (field.empty() && column == value_columns_[0]) {
        field = "processing_time";
        if (header_ != nullptr) json["machine_names"] = Json::array({heading(column)});
      }
      if (field.empty() || json.contains(field))
        rows_[first_job_ - (header_ != nullptr ? 1 : 0)].refuse(
            fmt::format("column {} does not fit single-machine; the headings are job, "
                        "processing_time, weight, due_date and position_weight, each once",
                        column + 1));
      json[field] = values(column);
    }
    return json;
  }

  Sheet sheet_;
  const std::vector<Sheet::Row>& rows_;
  const Sheet::Row* header_ = nullptr;
  std::size_t first_job_ = 0;
  std::optional<std::size_t> name_column_;
  std::vector<std::size_t> value_columns_;
};

}  // namespace

Document read_job_table(std::string_view text, std::string_view model) {
  return {JobTable(text).to_json(model)};
}

}  // namespace wright
