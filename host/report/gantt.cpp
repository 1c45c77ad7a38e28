#include "host/report/gantt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "host/api/instance_data.hpp"
#include "host/io/words.hpp"
#include "host/report/names.hpp"
#include "host/report/svg.hpp"

namespace wright {
namespace {

constexpr double kPageWidth = 1000;
constexpr double kTop = 78;
constexpr double kLaneHeight = 50;
constexpr double kBarHeight = 30;
constexpr const char* kSetupStyle = R"-(fill="url(#hatch)" stroke="#777" stroke-width="0.5")-";
constexpr const char* kIdleStyle = R"(fill="#f1f1f1")";
constexpr const char* kSavedStyle = R"(fill="#1b9e77")";
constexpr const char* kLostStyle = R"(fill="#d7301f")";
constexpr const char* kDueStyle = R"(stroke="#d7301f" stroke-dasharray="5 3")";

class Gantt {
 public:
  Gantt(const Instance& instance, const std::vector<Activity>& schedule)
      : data_(instance.data()), due_dates_(data_.problem->outline().due_dates) {
    add_lanes(schedule);
    for (const Activity& activity : schedule) {
      earliest_ = std::min(earliest_, activity.start);
      latest_ = std::max(latest_, activity.end);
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
    const double bottom = kTop + kLaneHeight * static_cast<double>(lanes_.size());
    for (const double tick : round_ticks(earliest_, latest_, 10)) {
      svg_.line(x(tick), kTop - 6, x(tick), bottom, R"(stroke="#e2e2e2")");
      svg_.text(x(tick), bottom + 14, fmt::format("{:.10g}", tick), R"(text-anchor="middle")");
    }
    for (double y = kTop; const Lane& lane : lanes_) {
      draw_lane(lane, y);
      y += kLaneHeight;
    }
    draw_due_dates(bottom);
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
    const std::string tooltip = fmt::format(
        "{} {}{}: {:.3f} to {:.3f}, takes {:.3f} of a normal {:.3f}", item, name_of(activity.kind),
        activity.worker != 0 ? fmt::format(" by worker {}", activity.worker) : "", activity.start,
        activity.end, duration, activity.normal_duration);
    const std::string fill =
        fmt::format(R"(fill="{}" stroke="white" stroke-width="{}")",
                    series_colour(activity.job + activity.batch - 1), width > 4 ? 1 : 0);
    svg_.rect(left, y, width, kBarHeight, is_setup ? kSetupStyle : fill, tooltip);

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
    if (due_dates_.size() == 1) {
      svg_.line(x(due_dates_[0]), kTop - 10, x(due_dates_[0]), bottom, kDueStyle);
      svg_.text(x(due_dates_[0]) + 20, kTop - 14, fmt::format("due {:.10g}", due_dates_[0]),
                R"(text-anchor="end" fill="#d7301f")");
      return;
    }
    std::map<double, std::vector<std::string>> due;
    for (std::size_t job = 0; job < due_dates_.size(); ++job)
      if (due_dates_[job] <= latest_)
        due[due_dates_[job]].push_back(name_of_item({.job = static_cast<int>(job) + 1}));
    double free_from = 0;
    for (const auto& [time, jobs] : due) {
      const std::string label = fmt::to_string(fmt::join(jobs, " "));
      svg_.line(x(time), kTop - 10, x(time), due.size() <= 12 ? bottom : kTop, kDueStyle,
                label + " due");
      const double half = Svg::kCharacterWidth *
                          static_cast<double>(std::min<std::size_t>(characters(label), 12)) / 2;
      if (x(time) - half < free_from) continue;
      svg_.text(x(time), kTop - 14, shortened(label, 12),
                R"(text-anchor="middle" font-size="11" fill="#d7301f")");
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
    if (due_dates_.empty()) return;
    svg_.line(left, y - 4, left + 18, y - 4, kDueStyle);
    entry("due date");
  }

  const Instance::Data& data_;
  std::vector<double> due_dates_;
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
