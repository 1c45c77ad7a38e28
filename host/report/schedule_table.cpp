#include "host/report/schedule_table.hpp"

#include <fmt/core.h>

#include <algorithm>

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

std::size_t width_of(const std::vector<Activity>& schedule, double Activity::* time) {
  double least = 0;
  double most = 0;
  for (const Activity& activity : schedule) {
    least = std::min(least, activity.*time);
    most = std::max(most, activity.*time);
  }
  return std::max(fmt::formatted_size("{:.3f}", least), fmt::formatted_size("{:.3f}", most));
}

}  // namespace

void write_schedule_table(const Instance::Data& instance, const std::vector<Activity>& schedule,
                          TextWriter& out) {
  if (schedule.empty()) return;
  const std::vector<Column> columns = columns_for(instance, schedule);
  const std::size_t kind_width =
      std::string_view(name_of(std::ranges::max(schedule, {}, &Activity::kind).kind)).size();
  const bool has_setups = std::ranges::count(schedule, Activity::Kind::kSetup, &Activity::kind) > 0;
  const std::size_t first_width = std::max<std::size_t>(kind_width, has_setups ? 5 : 4);
  const std::size_t start_width = width_of(schedule, &Activity::start);
  const std::size_t end_width = width_of(schedule, &Activity::end);
  out.text("\n").to_left("kind", first_width);
  for (const Column& column : columns) {
    if (column.names != nullptr)
      out.text("  ").to_left(column.heading, column.width);
    else
      out.to_right(column.heading, column.width + 2);
  }
  out.to_right("start", start_width + 2).to_right("end", end_width + 2).text("\n");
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
    out.thousandths_to_right(activity.start, start_width + 2)
        .thousandths_to_right(activity.end, end_width + 2)
        .text("\n");
  }
}

}  // namespace wright
