#include "host/report/gantt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "host/io/clock_text.hpp"
#include "host/io/words.hpp"
#include "host/problem/instance_data.hpp"
#include "host/problem/tolerance.hpp"
#include "host/report/names.hpp"
#include "host/report/svg.hpp"

namespace wright {
namespace {

constexpr double kPageWidth = 1000;
constexpr double kLaneHeight = 50;
constexpr double kBarHeight = 30;
constexpr const char* kSetupStyle = R"-(fill="url(#hatch)" stroke="#777" stroke-width="0.5")-";
constexpr const char* kIdleStyle = R"(fill="#f1f1f1")";
constexpr const char* kSavedStyle = R"(fill="#1b9e77")";
constexpr const char* kLostStyle = R"(fill="#d7301f")";
constexpr const char* kLateStyle = R"(fill="none" stroke="#d7301f" stroke-width="3")";

struct DateStyle {
  const char* line;
  const char* colour;
  const char* word;
  double height;  // of the labels, above the first lane
};
constexpr DateStyle kDueMarks{R"(stroke="#d7301f" stroke-dasharray="5 3")", "#d7301f", "due", 14};
constexpr DateStyle kReleaseMarks{R"(stroke="#2166ac" stroke-dasharray="2 2")", "#2166ac",
                                  "released", 29};

class Gantt {
 public:
  Gantt(const Instance& instance, const std::vector<Activity>& schedule) : data_(instance.data()) {
    Outline outline = data_.problem->outline();
    due_dates_ = std::move(outline.due_dates);
    release_dates_ = std::move(outline.release_dates);
    if (outline.jobs > 0 && !due_dates_.empty()) find_late_jobs(schedule);
    add_lanes(schedule);
    for (const Activity& activity : schedule) {
      earliest_ = std::min(earliest_, activity.start);
      latest_ = std::max(latest_, activity.end);
    }
    if (!release_dates_.empty()) {
      earliest_ = std::min(earliest_, std::ranges::min(release_dates_));
      top_ += kReleaseMarks.height - kDueMarks.height;
    }
    if (due_dates_.size() == 1) latest_ = std::max(latest_, due_dates_[0]);
    for (const Lane& lane : lanes_)
      left_ =
          std::max(left_, 24 + Svg::kCharacterWidth * static_cast<double>(characters(lane.label)));
  }

  std::string draw(const std::string& title, const std::string& verdict) {
    svg_.define(
        R"-(<defs><pattern id="hatch" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="5" height="5" fill="#fff"/><rect width="1.5" height="5" fill="#c4c4c4"/></pattern></defs>)-");
    svg_.text(16, 26, shortened(title, 100), R"(font-size="16" font-weight="bold")");
    svg_.text(16, 45, shortened(verdict, 140));
    if (lanes_.empty()) return svg_.document(kPageWidth, 60, title);
    const double bottom = top_ + kLaneHeight * static_cast<double>(lanes_.size());
    for (const double tick : ticks()) {
      svg_.line(x(tick), top_ - 6, x(tick), bottom, R"(stroke="#e2e2e2")");
      svg_.text(x(tick), bottom + 14,
                data_.seconds_per_unit > 0 ? time_text(tick) : fmt::format("{:.10g}", tick),
                R"(text-anchor="middle")");
    }
    for (double y = top_; const Lane& lane : lanes_) {
      draw_lane(lane, y);
      y += kLaneHeight;
    }
    draw_dates(release_dates_, kReleaseMarks, top_ + kBarHeight);
    draw_due_dates(bottom);
    for (const auto& [area, tooltip] : late_frames_)
      svg_.rect(area[0], area[1], area[2], kBarHeight, kLateStyle, tooltip);
    draw_legend(bottom + 42);
    return svg_.document(kPageWidth, bottom + 58, title);
  }

 private:
  struct Lane {
    std::string label;
    std::vector<const Activity*> activities;
    bool is_worker;
  };

  // A worker who stays at one machine is named there; one who moves gets a lane.
  void add_lanes(const std::vector<Activity>& schedule) {
    std::map<std::pair<int, int>, std::vector<const Activity*>> machines;
    std::map<int, std::vector<const Activity*>> workers;
    for (const Activity& activity : schedule) {
      machines[{activity.stage, activity.machine}].push_back(&activity);
      if (activity.worker != 0 && activity.stage != 0)
        workers[activity.worker].push_back(&activity);
    }
    for (const auto& [place, activities] : machines) {
      const auto [stage, machine] = place;
      std::string label = shortened(data_.machine_name(machine), 24);
      if (label.empty())
        label = machine == 0 ? "Pre-processor" : fmt::format("Machine {}", machine);
      if (stage != 0)
        label = fmt::format("Stage {}, machine {}", stage, machine);
      else if (activities[0]->worker != 0)
        label += fmt::format(", operator {}", activities[0]->worker);
      lanes_.push_back({label, activities, false});
    }
    for (const auto& [worker, activities] : workers)
      lanes_.push_back({fmt::format("Worker {}", worker), activities, true});
  }

  void find_late_jobs(const std::vector<Activity>& schedule) {
    for (const Activity& activity : schedule) {
      if (activity.end <= with_tolerance(due_dates_[activity.job - 1])) continue;
      const Activity*& last = late_ends_[activity.job];
      if (last == nullptr || activity.end >= last->end) last = &activity;
    }
  }

  std::string time_text(double time) const {
    return data_.seconds_per_unit > 0 ? clock_text(time * data_.seconds_per_unit)
                                      : fmt::format("{:.3f}", time);
  }

  // Clock times are marked at round hours, or at round minutes in a short schedule.
  std::vector<double> ticks() const {
    const double seconds = data_.seconds_per_unit;
    const double unit =
        seconds == 0
            ? 1
            : ((latest_ - earliest_) * seconds > 5 * 3600 ? 3600 : kSecondsInMinute) / seconds;
    std::vector<double> ticks = round_ticks(earliest_ / unit, latest_ / unit, 10);
    for (double& tick : ticks) tick *= unit;
    return ticks;
  }

  double x(double time) const {
    return left_ + (kPageWidth - 36 - left_) *
                       (latest_ > earliest_ ? (time - earliest_) / (latest_ - earliest_) : 0);
  }

  std::string name_of_item(const Activity& activity) const {
    if (activity.job == 0) return fmt::format("B{}", activity.batch);
    return data_.job_name(activity.job).empty() ? fmt::format("J{}", activity.job)
                                                : std::string(data_.job_name(activity.job));
  }

  void draw_lane(const Lane& lane, double y) {
    svg_.text(left_ - 10, y + kBarHeight / 2 + 4, lane.label, R"(text-anchor="end")");
    const double first = (*std::ranges::min_element(lane.activities, {}, &Activity::start))->start;
    const double last = (*std::ranges::max_element(lane.activities, {}, &Activity::end))->end;
    svg_.rect(x(first), y, x(last) - x(first), kBarHeight, kIdleStyle, "idle");
    for (const Activity* activity : lane.activities) draw_activity(*activity, y, lane.is_worker);
  }

  void draw_activity(const Activity& activity, double y, bool on_worker_lane) {
    const double left = x(activity.start);
    const double width = x(activity.end) - left;
    const double duration = activity.end - activity.start;
    const double change =
        activity.normal_duration > 0 ? duration / activity.normal_duration - 1 : 0;
    const bool changed = std::abs(change) >= 0.005;
    const bool is_setup = activity.kind == Activity::Kind::kSetup;
    const std::string item = name_of_item(activity);
    const std::string tooltip =
        fmt::format("{} {}{}: {} to {}, takes {} of a normal {}", item, name_of(activity.kind),
                    activity.worker != 0 ? fmt::format(" by worker {}", activity.worker) : "",
                    time_text(activity.start), time_text(activity.end), time_text(duration),
                    time_text(activity.normal_duration));
    const std::string fill =
        fmt::format(R"(fill="{}" stroke="white" stroke-width="{}")",
                    series_colour(activity.job + activity.batch - 1), width > 4 ? 1 : 0);
    svg_.rect(left, y, width, kBarHeight, is_setup ? kSetupStyle : fill, tooltip);
    if (const auto late = late_ends_.find(activity.job);
        late != late_ends_.end() && late->second == &activity)
      late_frames_.push_back({{left, y, width},
                              fmt::format("{} is late by {}", item,
                                          time_text(activity.end - due_dates_[activity.job - 1]))});

    const auto room = static_cast<std::size_t>(std::max(width - 2, 0.0) / Svg::kCharacterWidth);
    const std::string label = !is_setup || on_worker_lane ? item
                              : activity.stage != 0       ? fmt::format("W{}", activity.worker)
                                                          : "";
    if (!label.empty() && room >= std::min<std::size_t>(characters(label), 4))
      svg_.text(left + width / 2, y + kBarHeight / 2 + 4, shortened(label, room),
                is_setup ? R"(text-anchor="middle")" : R"(text-anchor="middle" fill="white")");
    if (!changed || on_worker_lane) return;
    // The strip is as long as the share of the normal time that was saved, or of this that was
    // added.
    svg_.rect(left, y + kBarHeight + 1, width * (change < 0 ? -change : change / (1 + change)), 3,
              change < 0 ? kSavedStyle : kLostStyle);
    if (room >= 4)
      svg_.text(left + 1, y + kBarHeight + 14, fmt::format("{:+.0f}%", 100 * change),
                R"(font-size="10" fill="#555")");
  }

  void draw_due_dates(double bottom) {
    if (due_dates_.size() != 1) return draw_dates(due_dates_, kDueMarks, bottom);
    svg_.line(x(due_dates_[0]), top_ - 10, x(due_dates_[0]), bottom, kDueMarks.line);
    svg_.text(x(due_dates_[0]) + 20, top_ - 14, fmt::format("due {:.10g}", due_dates_[0]),
              R"(text-anchor="end" fill="#d7301f")");
  }

  // Many lines would hide the bars, so those end above them.
  void draw_dates(const std::vector<double>& dates, const DateStyle& style, double bottom) {
    std::map<double, std::vector<std::string>> marks;
    for (std::size_t job = 0; job < dates.size(); ++job)
      if (dates[job] <= latest_)
        marks[std::max(dates[job], earliest_)].push_back(
            name_of_item({.job = static_cast<int>(job) + 1}));
    double free_from = 0;
    for (const auto& [time, jobs] : marks) {
      const std::string label = fmt::to_string(fmt::join(jobs, " "));
      svg_.line(x(time), top_ - style.height + 4, x(time), marks.size() <= 12 ? bottom : top_,
                style.line, fmt::format("{} {}", label, style.word));
      const double half = Svg::kCharacterWidth *
                          static_cast<double>(std::min<std::size_t>(characters(label), 12)) / 2;
      if (x(time) - half < free_from) continue;
      svg_.text(x(time), top_ - style.height, shortened(label, 12),
                fmt::format(R"(text-anchor="middle" font-size="11" fill="{}")", style.colour));
      free_from = x(time) + half;
    }
  }

  void draw_legend(double y) {
    double left = 16;
    const auto entry = [&](std::string_view label) {
      svg_.text(left + 24, y, label);
      left += 44 + 6.4 * static_cast<double>(label.size());
    };
    const auto swatch = [&](std::string_view style, double height, std::string_view label) {
      svg_.rect(left, y - 4 - height / 2, 18, height, style);
      entry(label);
    };
    swatch(fmt::format(R"(fill="{}")", series_colour(0)), 12, "work");
    swatch(kSetupStyle, 12, "setup");
    swatch(kIdleStyle, 12, "idle");
    swatch(kSavedStyle, 3, "shortened by learning");
    swatch(kLostStyle, 3, "longer than normal");
    const auto stroke = [&](const DateStyle& style, std::string_view label) {
      svg_.line(left, y - 4, left + 18, y - 4, style.line);
      entry(label);
    };
    if (!release_dates_.empty()) stroke(kReleaseMarks, "release");
    if (!due_dates_.empty()) stroke(kDueMarks, "due date");
    if (!late_ends_.empty()) swatch(kLateStyle, 12, "late");
  }

  const Instance::Data& data_;
  std::vector<double> due_dates_, release_dates_;
  std::map<int, const Activity*> late_ends_;  // the last activity of each late job
  // Drawn last, or the next bar would cover them: left, top and width, and the tooltip.
  std::vector<std::pair<std::array<double, 3>, std::string>> late_frames_;
  double top_ = 78;
  std::vector<Lane> lanes_;
  double earliest_ = INFINITY;
  double latest_ = -INFINITY;
  double left_ = 0;
  Svg svg_;
};

}  // namespace

std::string gantt_chart(const Instance& instance, const std::vector<Activity>& schedule,
                        const std::string& verdict) {
  return Gantt(instance, schedule)
      .draw(fmt::format("{} ({})", instance.name(), instance.model()), verdict);
}

}  // namespace wright
