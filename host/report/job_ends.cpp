#include "host/report/job_ends.hpp"

#include <algorithm>

#include "host/problem/tolerance.hpp"

namespace wright {

std::vector<JobEnd> job_ends(const Outline& outline, const std::vector<Activity>& schedule) {
  if (outline.jobs == 0 || (outline.machines == 1 && outline.due_dates.empty())) return {};
  std::vector<JobEnd> ends;
  std::vector<int> places(outline.jobs + 1, -1);
  for (const Activity& activity : schedule) {
    int& place = places.at(activity.job);
    if (place < 0) {
      place = static_cast<int>(ends.size());
      const double due_date =
          outline.due_dates.empty() ? kNoDueDate : outline.due_dates[activity.job - 1];
      ends.push_back(
          {activity.job, 0, due_date < kNoDueDate ? std::optional(due_date) : std::nullopt});
    }
    ends[place].end = std::max(ends[place].end, activity.end);
  }
  if (!std::ranges::is_sorted(ends, {}, &JobEnd::end))
    std::ranges::stable_sort(ends, {}, &JobEnd::end);
  return ends;
}

}  // namespace wright
