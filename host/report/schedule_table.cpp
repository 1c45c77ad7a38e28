#include "host/report/schedule_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/io/clock_text.hpp"
#include "host/io/words.hpp"
#include "host/report/names.hpp"

namespace wright {
namespace {

// The widths come from the extremes, so that no cell is written twice.
struct Column {
  std::string_view heading;
  int Activity::* index;
  const std::vector<std::string>* names = nullptr;  // to show in place of the index
  std::size_t width = 0;
};

std::vector<Column> columns_for(const Instance::Data& instance,
                                const std::vector<Activity>& schedule) {
  std::vector<Column> columns = {
      {"job", &Activity::job},
      {"name", &Activity::job, &instance.job_names},
      {"batch", &Activity::batch},
      {"stage", &Activity::stage},
      {"machine", &Activity::machine,
       instance.machine_names.empty() ? nullptr : &instance.machine_names},
      {"worker", &Activity::worker}};
  for (Column& column : columns) {
    if (column.names != nullptr) {
      for (const std::string& name : *column.names)
        column.width = std::max({column.width, characters(name), column.heading.size()});
      continue;
    }
    int largest = 0;
    for (const Activity& activity : schedule) largest = std::max(largest, activity.*column.index);
    if (largest > 0) column.width = std::max(column.heading.size(), std::to_string(largest).size());
  }
  std::erase_if(columns, [](const Column& column) { return column.width == 0; });
  return columns;
}

// Writes a column of times, as numbers or as h:mm.
class TimeColumn {
 public:
  template <class Items, class Time>
  TimeColumn(const Instance::Data& instance, std::string_view heading, const Items& items,
             Time time)
      : heading_(heading), seconds_per_unit_(instance.seconds_per_unit), width_(heading.size()) {
    double least = 0;
    double most = 0;
    for (const auto& item : items) {
      const double value = std::optional<double>(std::invoke(time, item)).value_or(0);
      least = std::min(least, value);
      most = std::max(most, value);
      if (seconds_per_unit_ > 0)
        width_ = std::max(width_, clock_text(value * seconds_per_unit_).size());
    }
    if (seconds_per_unit_ == 0)
      width_ = std::max(
          {width_, fmt::formatted_size("{:.3f}", least), fmt::formatted_size("{:.3f}", most)});
    width_ += 2;
  }

  void write_heading(TextWriter& out) const { out.to_right(heading_, width_); }
  void write(std::optional<double> time, TextWriter& out) const {
    if (time && seconds_per_unit_ == 0)
      out.thousandths_to_right(*time, width_);
    else
      out.to_right(time ? clock_text(*time * seconds_per_unit_) : "-", width_);
  }

 private:
  std::string_view heading_;
  double seconds_per_unit_;
  std::size_t width_;
};

}  // namespace

void write_schedule_table(const Instance::Data& instance, const std::vector<Activity>& schedule,
                          TextWriter& out) {
  if (schedule.empty()) return;
  const std::vector<Column> columns = columns_for(instance, schedule);
  const std::size_t kind_width =
      std::string_view(name_of(std::ranges::max(schedule, {}, &Activity::kind).kind)).size();
  const bool has_setups = std::ranges::count(schedule, Activity::Kind::kSetup, &Activity::kind) > 0;
  const std::size_t first_width = std::max<std::size_t>(kind_width, has_setups ? 5 : 4);
  const TimeColumn starts(instance, "start", schedule, &Activity::start);
  const TimeColumn ends(instance, "end", schedule, &Activity::end);
  out.text("\n").to_left("kind", first_width);
  for (const Column& column : columns) {
    if (column.names != nullptr)
      out.text("  ").to_left(column.heading, column.width);
    else
      out.to_right(column.heading, column.width + 2);
  }
  starts.write_heading(out);
  ends.write_heading(out);
  out.text("\n");
  for (const Activity& activity : schedule) {
    instance.prefetch_job_name(schedule, activity);
    out.to_left(name_of(activity.kind), first_width);
    for (const Column& column : columns) {
      const int index = activity.*column.index;
      if (column.names != nullptr)
        out.text("  ").to_left((*column.names)[index - 1], column.width);
      else if (index == 0)
        out.to_right("-", column.width + 2);
      else
        out.whole_to_right(index, column.width + 2);
    }
    starts.write(activity.start, out);
    ends.write(activity.end, out);
    out.text("\n");
  }
}

void write_job_table(const Instance::Data& instance, const std::vector<JobEnd>& jobs,
                     TextWriter& out) {
  if (jobs.empty()) return;
  const bool has_names = !instance.job_names.empty();
  const bool has_due_dates =
      std::ranges::any_of(jobs, [](const JobEnd& job) { return job.due_date.has_value(); });
  const std::size_t number_width = std::max<std::size_t>(std::to_string(jobs.size()).size(), 3);
  std::size_t name_width = 4;
  for (const std::string& name : instance.job_names)
    name_width = std::max(name_width, characters(name));
  const TimeColumn ends(instance, "end", jobs, &JobEnd::end);
  const TimeColumn due_dates(instance, "due", jobs, &JobEnd::due_date);
  const TimeColumn lateness(instance, "lateness", jobs, &JobEnd::lateness);
  out.text("\n").to_right("job", number_width);
  if (has_names) out.text("  ").to_left("name", name_width);
  ends.write_heading(out);
  if (has_due_dates) {
    due_dates.write_heading(out);
    lateness.write_heading(out);
  }
  for (const JobEnd& job : jobs) {
    out.text("\n").whole_to_right(job.job, number_width);
    if (has_names) out.text("  ").to_left(instance.job_name(job.job), name_width);
    ends.write(job.end, out);
    if (!has_due_dates) continue;
    due_dates.write(job.due_date, out);
    lateness.write(job.lateness(), out);
  }
  out.text("\n");
}

}  // namespace wright
