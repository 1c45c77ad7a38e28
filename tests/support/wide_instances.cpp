#include "tests/support/wide_instances.hpp"

#include "host/api/read.hpp"
#include "host/problem/enumeration.hpp"

namespace wright::test {
namespace {

class WideDraw {
 public:
  explicit WideDraw(Random& random) : random_(random) {
    // Half the instances keep to a part of the range, where more of their times interact.
    if (one_in(2)) return;
    const double centre = log_uniform(1e-12, 1e12);
    const double spread = log_uniform(2, 1e8);
    low_ = std::max(centre / spread, 1e-12);
    high_ = std::min(centre * spread, 1e12);
  }

  Json single_batch() {
    std::array times = {time(), time(), time(), time()};
    std::ranges::sort(times);
    Json document = {{"model", "single-batch"},      {"parts", random_.between(1, 9)},
                     {"min_unit_time", times[0]},    {"unit_time", times[1]},
                     {"max_unit_time", times[2]},    {"total_forgetting_time", times[3]},
                     {"setup_time", time_or_zero()}, {"learning_rate", learning_rate()}};
    if (!one_in(4)) document["due_date"] = limit_near(lead_of(document));
    return document;
  }

  Json flow_shop() {
    Json document = {{"model", "flow-shop"},
                     {"processing_time", matrix(random_.between(1, 4), random_.between(1, 6),
                                                &WideDraw::time_or_zero)}};
    if (one_in(8)) return document;
    add_position_learning(document);
    document["work_exponent"] = share_exponent();
    document["forgetting_rate"] = one_in(2) ? time_or_zero() : 1 / time();
    return document;
  }

  Json single_machine() {
    const int jobs = random_.between(1, 6);
    const bool share = one_in(2);
    Json document = {{"model", "single-machine"},
                     {"processing_time", list(jobs, &WideDraw::time_or_zero)},
                     {"work_curve", share ? "remaining-share" : "power"},
                     {"work_exponent", share ? share_exponent() : -exponent(100)},
                     {"work_counted", one_in(2) ? "actual" : "normal"}};
    add_position_learning(document);
    if (one_in(2)) {
      std::vector<double> weights = list(jobs, &WideDraw::time_or_zero);
      std::ranges::sort(weights);
      document["position_weight"] = weights;
    }
    document["due_date"] = due_dates(document, jobs);
    document["weight"] = list(jobs, &WideDraw::time_or_zero);
    document["objective"] = std::array{"makespan", "total-completion", "weighted-completion",
                                       "max-lateness", "total-tardiness"}[random_.below(5)];
    return document;
  }

  Json sequencing() {
    const bool is_flow_shop = one_in(2);
    Json document = is_flow_shop ? flow_shop() : single_machine();
    const Json& times = document["processing_time"];
    const auto jobs = static_cast<int>((is_flow_shop ? times[0] : times).size());
    if (one_in(2)) document["release_date"] = list(jobs, &WideDraw::time_or_zero);
    document["due_date"] = due_dates(document, jobs);
    document["weight"] = list(jobs, &WideDraw::time_or_zero);
    const auto name = [&] { return kObjectives[random_.below(kObjectives.size())]; };
    document["objective"] = name();
    if (one_in(4)) document["objective"] = {{name(), time()}, {name(), 1}};
    return document;
  }

  Json operator_batch() {
    const int machines = random_.between(1, 3);
    const int operators = machines + (machines < 3 && one_in(3) ? 1 : 0);
    const int steps = random_.between(1, 7 - machines);
    const double step = one_in(2) ? log_uniform(1e-12, 1e11) : log_uniform(0.1, 1000);
    Json document = {{"model", "operator-batch"},
                     {"parts", steps * step},
                     {"step", step},
                     {"due_date", 1e12},
                     {"setup_time", matrix(machines, operators, &WideDraw::time_or_zero)},
                     {"unit_time", matrix(machines, operators, &WideDraw::time)},
                     {"learning_rate", list(operators, &WideDraw::learning_rate)},
                     {"total_forgetting_time", time_or_zero()}};
    if (one_in(2)) document["due_date"] = limit_near(lead_of(document));
    return document;
  }

  Json preprocess_batch() {
    const int machines = random_.between(1, 3);
    const int steps_in_one_part = random_.between(1, 2);
    Json document = {{"model", "preprocess-batch"},
                     {"parts", random_.between(1, 7 - machines - steps_in_one_part)},
                     {"step", 1.0 / steps_in_one_part},
                     {"due_date", 1e12},
                     {"setup_time", list(machines, &WideDraw::time_or_zero)},
                     {"unit_time", list(machines, &WideDraw::time)},
                     {"learning_slope", list(machines, &WideDraw::share)},
                     {"deterioration_rate", one_in(2) ? time_or_zero() : share()},
                     {"preprocess_time", time_or_zero()},
                     {"preprocess_setup_time", time_or_zero()},
                     {"processable_time", 1e12},
                     {"batch_time", one_in(2) ? "paper" : "per-part"}};
    if (one_in(2)) {
      const std::vector<Activity> schedule = any_schedule(document);
      const Activity& activity = schedule[random_.below(schedule.size())];
      document["processable_time"] = limit_near(activity.normal_duration);
    }
    if (one_in(2)) document["due_date"] = limit_near(lead_of(document));
    return document;
  }

  Json flexible_flow_shop() {
    const int workers = random_.between(1, 2);
    const int stage_count = random_.between(1, 2);
    const int jobs = random_.between(1, 4 - stage_count + (workers == 1 ? 1 : 0));
    Json document = {{"model", "flexible-flow-shop"},
                     {"tardiness_weight", one_in(4) ? 1 : share()},
                     {"due_date", std::vector<double>(jobs)}};
    for (int worker = 0; worker < workers; ++worker) {
      for (int job = 0; job < jobs; ++job) {
        document["learning_exponent"][worker][job] = -exponent(20);
        document["forgetting_exponent"][worker][job] = exponent(20);
      }
    }
    for (int s = 0; s < stage_count; ++s) {
      const int machines = random_.between(1, 2);
      Json& stage = document["stages"][s];
      stage["processing_time"] = matrix(machines, jobs, &WideDraw::time);
      for (int worker = 0; worker < workers; ++worker) {
        stage["initial_setup"][worker] = matrix(machines, jobs, &WideDraw::time_or_zero);
        stage["changeover"][worker] = matrix(jobs, jobs, &WideDraw::time_or_zero);
      }
    }
    document["due_date"] = due_dates(document, jobs);
    return document;
  }

 private:
  using Entry = double (WideDraw::*)();

  bool one_in(int count) { return random_.below(count) == 0; }
  double log_uniform(double low, double high) {
    return std::clamp(low * std::pow(high / low, random_.fraction()), low, high);
  }

  double time() {
    if (!times_.empty() && one_in(5)) return times_[random_.below(times_.size())];
    double value = one_in(20) ? (one_in(2) ? low_ : high_) : log_uniform(low_, high_);
    if (one_in(4)) {
      const double unit = std::pow(10, std::floor(std::log10(value)));
      value = std::clamp(std::round(value / unit) * unit, 1e-12, 1e12);
    }
    return times_.emplace_back(value);
  }

  double time_or_zero() { return one_in(6) ? 0 : time(); }

  // From 0 to below 1, and often very near either.
  double share() {
    const double tiny = log_uniform(1e-15, 1);
    return std::array{0.0, tiny, 1 - tiny, random_.fraction()}[random_.below(4)] * (1 - 1e-16);
  }

  double learning_rate() { return std::max(1 - share() / 2, std::nextafter(0.5, 1)); }
  double exponent(double most) {
    return std::array{0.0, most, log_uniform(1e-12, most), log_uniform(0.05, most),
                      random_.fraction()}[random_.below(5)];
  }
  double share_exponent() { return std::array{0.0, 1.0, 1 + exponent(99)}[random_.below(3)]; }

  void add_position_learning(Json& document) {
    document["experience"] = share();
    document["threshold"] = share();
    document["position_exponent"] = -exponent(100);
  }

  std::vector<double> list(int count, Entry entry) {
    std::vector<double> values(count);
    for (double& value : values) value = (this->*entry)();
    return values;
  }

  Matrix matrix(int rows, int columns, Entry entry) {
    Matrix values(rows);
    for (std::vector<double>& row : values) row = list(columns, entry);
    return values;
  }

  std::vector<Activity> any_schedule(const Json& document) {
    const Instance instance = make_instance(document, "");
    const auto solutions = instance.data().problem->enumeration();
    for (;;)
      if (const auto entry = solutions->at(random_.below(solutions->ranks())))
        return evaluate(instance, entry->solution).schedule;
  }

  // Of some schedule, from its first work. With a due date near 0 no digits are lost.
  double lead_of(const Json& document) {
    double lead = 0;
    for (const Activity& activity : any_schedule(with(document, {{"due_date", 1e-12}})))
      if (activity.kind != Activity::Kind::kSetup || document["model"] == "operator-batch")
        lead = std::max(lead, 1e-12 - activity.start);
    return lead;
  }

  double limit_near(double needed) {
    const double miss = log_uniform(1e-16, 0.5) * (one_in(2) ? 1 : -1);
    const double limit = std::array{needed, needed, needed * (1 + miss), time()}[random_.below(4)];
    return std::clamp(limit, 1e-12, 1e12);
  }

  std::vector<double> due_dates(const Json& document, int jobs) {
    std::vector<double> dates(jobs);
    for (const Activity& activity : any_schedule(document))
      dates[activity.job - 1] = one_in(8) ? 0 : limit_near(activity.end);
    return dates;
  }

  Random& random_;
  double low_ = 1e-12;
  double high_ = 1e12;
  std::vector<double> times_;
};

}  // namespace

Json wide_instance(std::string_view model, Random& random) {
  const std::map<std::string_view, Json (WideDraw::*)()> makers = {
      {"single-batch", &WideDraw::single_batch},
      {"flow-shop", &WideDraw::flow_shop},
      {"single-machine", &WideDraw::single_machine},
      {"sequencing", &WideDraw::sequencing},
      {"operator-batch", &WideDraw::operator_batch},
      {"preprocess-batch", &WideDraw::preprocess_batch},
      {"flexible-flow-shop", &WideDraw::flexible_flow_shop}};
  return (WideDraw(random).*makers.at(model))();
}

}  // namespace wright::test
