#include "tests/support/random_instances.hpp"

#include <rapidcheck.h>

#include <sstream>

#include "tests/support/random_formulas.hpp"

namespace wright::test {
namespace {

unsigned long from_environment(const char* name, unsigned long fallback) {
  const char* text = std::getenv(name);  // NOLINT(concurrency-mt-unsafe)
  return text == nullptr ? fallback : std::stoul(text);
}

double hundredths(int low, int high) { return any_whole(low, high) / 100.0; }

template <class Make>
Json list_of(int count, const Make& make) {
  Json list = Json::array();
  for (int i = 0; i < count; ++i) list.push_back(make());
  return list;
}

// Few distinct values make ties, zeros are allowed, and fractions fall between a table's knots.
std::function<double()> any_kind_of_time() {
  const int kind = any_whole(0, 4);
  if (kind == 0) return [] { return any_whole(0, 3); };
  if (kind == 1) return [] { return hundredths(1, 9999); };
  if (kind == 2) return [] { return any_of({0.01, 1, 30, 7000}); };
  return [] { return any_whole(1, 100); };
}

// Mostly large, as a small instance exercises little.
int any_size(int most) { return std::max(any_whole(1, most), any_whole(1, most)); }

Json flexible_flow_shop_of(int jobs, const std::vector<int>& machines, int workers) {
  const auto any_times = [](int shortest) -> std::function<double()> {
    if (any_whole(0, 3) == 0) return any_kind_of_time();
    return [=] { return any_whole(shortest, 9); };
  };
  const auto processing_time = any_times(1);
  const auto setup_time = any_times(any_whole(0, 1));
  const auto matrix = [&](int rows, const std::function<double()>& entry) {
    return list_of(rows, [&] { return list_of(jobs, entry); });
  };
  const auto setups = [&](int rows) {
    return list_of(workers, [&] { return matrix(rows, setup_time); });
  };
  Json stages = Json::array();
  for (const int count : machines) {
    const Json times = matrix(count, [&] { return std::max(processing_time(), 0.001); });
    stages.push_back({{"processing_time", any_whole(0, 1) == 0 ? times : times[0]},
                      {"initial_setup", setups(count)},
                      {"changeover", setups(jobs)}});
  }
  const double due_date_unit = any_of({1, 1, 1, 0.37, 500});
  return {{"model", "flexible-flow-shop"},
          {"tardiness_weight", any_of({0, 0.3, 0.8, 0.8, 1})},
          {"due_date", list_of(jobs, [&] { return any_whole(0, 40) * due_date_unit; })},
          {"learning_exponent", matrix(workers, [] { return any_of({0, -0.3, -1, -3}); })},
          {"forgetting_exponent", matrix(workers, [] { return any_of({0, 0.5, 1, 3}); })},
          {"stages", stages}};
}

// `length` is about the makespan.
void add_any_objective(Json& document, int jobs, double length) {
  const auto name = [] { return kObjectives[any_whole(0, kObjectives.size() - 1)]; };
  document["objective"] = name();
  if (any_whole(0, 3) == 0) {
    document["objective"] = Json::object();
    for (int i = any_whole(2, 4); i-- > 0;) document["objective"][name()] = any_of({0.25, 1, 3});
  }
  const int heaviest = static_cast<int>(any_of({1, 3, 10}));
  const double unit = any_of({1, 1, 1, 0.01});
  document["weight"] = list_of(jobs, [&] { return any_whole(0, heaviest); });
  document["due_date"] =
      list_of(jobs, [&] { return std::round(length * hundredths(0, 100) / unit) * unit; });
  if (any_whole(0, 3) > 0) return;
  // Some jobs are late already, and some have no due date.
  for (int job = 0; job < jobs; ++job) {
    Json& due_date = document["due_date"][job];
    const int kind = any_whole(0, 3);
    if (kind == 0) due_date = -due_date.get<double>();
    if (kind == 1 && job > 0) due_date = nullptr;
  }
}

}  // namespace

std::uint64_t test_seed() { return from_environment("WRIGHT_TEST_SEED", 1); }

int test_scale() { return static_cast<int>(from_environment("WRIGHT_TEST_SCALE", 1)); }

void for_random(int runs, const std::function<Json()>& make,
                const std::function<void(const Json&)>& property) {
  rc::detail::TestParams parameters;
  parameters.seed = test_seed();
  parameters.maxSuccess = (kIsSanitized ? runs / 10 + 1 : runs) * test_scale();
  const auto outcome = rc::detail::checkTestable(
      [&] {
        const Json document = make();
        RC_LOG() << document.dump() << '\n';
        property(document);
      },
      rc::detail::TestMetadata{}, parameters);
  std::ostringstream message;
  rc::detail::printResultMessage(outcome, message);
  EXPECT_TRUE(outcome.is<rc::detail::SuccessResult>()) << message.str();
}

int any_whole(int low, int high) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1));
}

double any_of(const std::vector<double>& values) {
  return values[any_whole(0, static_cast<int>(values.size()) - 1)];
}

std::unique_ptr<SearchTree> any_tree(Run& run) {
  const int number = any_whole(0, run.problem().other_trees());
  auto other = number == 0 ? nullptr : run.problem().other_tree(number, run);
  return other ? std::move(other) : run.problem().search_tree(run);
}

Json random_single_batch(int most_parts) {
  const int parts = any_size(most_parts);
  const double unit_time = any_of({0.5, 1, hundredths(10, 300), hundredths(10, 300)});
  const double setup_time = any_of({0, 1, hundredths(1, 100), hundredths(1, 1000), 2000});
  const double slowest = unit_time * any_of({1, 1.3, 2, 10});
  Json document = {{"model", "single-batch"},
                   {"parts", parts},
                   {"unit_time", unit_time},
                   {"setup_time", setup_time},
                   {"learning_rate", any_of({1, hundredths(51, 99), hundredths(65, 95)})},
                   {"min_unit_time", unit_time * any_of({1, 0.5, 0.2, 0.001})},
                   {"max_unit_time", slowest},
                   {"total_forgetting_time", slowest * any_of({1, 2.5, 10, 100})}};
  if (any_whole(0, 1) == 1)
    document["due_date"] = parts * unit_time * hundredths(50, 120) + setup_time * any_whole(0, 3);
  return document;
}

Json random_flow_shop(int most_jobs) {
  const int effects = any_whole(0, 4);
  const int jobs = any_size(most_jobs);
  const auto machines = static_cast<int>(any_of({2, 2, 2, 2, 3, 3, 5, 5, 1, 9, 21}));
  const auto time = any_kind_of_time();
  Json document = {{"model", "flow-shop"},
                   {"processing_time", list_of(machines, [&] { return list_of(jobs, time); })}};
  if (effects == 0) return document;
  document["experience"] = any_of({0, 0.15, 0.6});
  document["threshold"] = any_of({0, 0.25, 0.5, 0.75});
  document["position_exponent"] = any_of({0, -0.152, -0.322, -1.5});
  if (effects == 1) return document;
  document["work_exponent"] = any_of({0, 1, 1.1, 3});
  document["forgetting_rate"] = any_of({0, 0.01, 0.02, 0.3});
  return document;
}

Json random_shaped_flow_shop(int most_jobs) {
  Json document = random_flow_shop(most_jobs);
  Json& rows = document["processing_time"];
  const double unit = any_of({1, 1, 0.01, 60, 1.0 / 3});
  for (std::size_t job = 0; job < rows[0].size(); ++job) {
    const double size = any_of({1, 1, 1, 2, 5, 40});
    const std::size_t like = any_whole(0, 3) == 0 ? any_whole(0, static_cast<int>(job)) : job;
    for (Json& row : rows)
      row[job] = like < job ? row[like].get<double>() : any_whole(1, 9) * size * unit;
  }
  return document;
}

Json random_single_machine(int most_jobs) {
  const int jobs = any_size(most_jobs);
  const Json times = list_of(jobs, any_kind_of_time());
  double total = 0;
  for (const double time : times) total += time;
  const bool share = any_whole(0, 1) == 1;
  const std::array objectives = {"makespan", "total-completion", "weighted-completion",
                                 "max-lateness", "total-tardiness"};
  Json document = {
      {"model", "single-machine"},
      {"objective", objectives[any_whole(0, 4)]},
      {"processing_time", times},
      {"weight", list_of(jobs, [] { return any_whole(0, 6); })},
      {"due_date", list_of(jobs, [&] { return total * hundredths(0, 70); })},
      {"experience", any_of({0, 0.15})},
      {"threshold", any_of({0, 0, 0.25, 0.6})},
      {"position_exponent", any_of({0, -0.152, -0.8})},
      {"work_curve", share ? "remaining-share" : "power"},
      {"work_exponent", share ? any_of({0, 1, 1.1, 4}) : any_of({0, -0.05, -0.3, -1.5})},
      {"work_counted", any_whole(0, 1) == 1 ? "actual" : "normal"}};
  if (any_whole(0, 1) == 1) {
    double weight = 0;
    document["position_weight"] = list_of(jobs, [&] { return weight += any_of({0, 0.1, 0.5, 2}); });
  }
  return document;
}

Json random_classical_machine(int most_jobs) {
  const int jobs = any_size(most_jobs);
  const auto longest = static_cast<int>(any_of({3, 10, 100}));
  Json document = {{"model", "single-machine"},
                   {"processing_time", list_of(jobs, [&] { return any_whole(1, longest); })}};
  add_any_objective(document, jobs, jobs * longest * any_of({0.3, 0.5}));
  return document;
}

Json random_sequencing(int most_jobs) {
  const int kind = any_whole(0, 9);
  if (kind == 0) return random_classical_machine(most_jobs);
  const bool is_flow_shop = any_whole(0, 1) == 0;
  Json document = is_flow_shop ? random_flow_shop(most_jobs) : random_single_machine(most_jobs);
  const Json times = document["processing_time"];
  const Json rows = is_flow_shop ? times : Json::array({times});
  const auto jobs = static_cast<int>(rows[0].size());
  const auto machines = static_cast<int>(rows.size());
  double length = 0;
  for (const double time : rows[0]) length += time * (jobs + machines - 1) / jobs;
  if (kind > 2)
    document = {
        {"model", document["model"]},
        {"processing_time", times},
        {"actual_time", random_formula()},
        {"parameters", {{"a", any_of({0, -0.1, -0.322, -1.5})}, {"b", hundredths(0, 90)}}},
        {"job_parameters", {{"u", list_of(jobs, [] { return any_of({0, 0.5, 2}); })}}},
        {"machine_parameters", {{"v", list_of(machines, [] { return hundredths(0, 200); })}}}};
  // Such a formula would be undefined with times of 0.
  const std::string formula = document.value("actual_time", "");
  const bool takes_logs = formula.find('L') != std::string::npos;
  if (takes_logs || formula.find("/ P") != std::string::npos) {
    Json raised = rows;
    for (Json& row : raised)
      for (int job = 0; job < (takes_logs ? jobs : 1); ++job)
        if (row[job] == 0) row[job] = 0.1;
    document["processing_time"] = is_flow_shop ? raised : raised[0];
  }
  add_any_objective(document, jobs, length);
  if (const double spread = length * any_of({0, 0, 0.3, 1}); spread > 0)
    document["release_date"] =
        list_of(jobs, [&] { return std::round(spread * hundredths(0, 100)); });
  return document;
}

Json random_operator_batch(int most_steps) {
  const int machines = any_whole(1, 3);
  const int operators = machines + any_whole(0, 1);
  const double step = any_of({1, 1, 0.5, 0.3, 2, 10});
  const double parts = any_size(most_steps) * step;
  const int variety = any_whole(0, 5) == 0 ? 1 : 30;  // none makes identical operators
  const auto matrix = [&](int low) {
    return list_of(machines,
                   [&] { return list_of(operators, [&] { return any_whole(low, variety); }); });
  };
  return {{"model", "operator-batch"},
          {"parts", parts},
          {"step", step},
          {"due_date",
           any_whole(0, 1) == 0 ? 1e6 : (parts + 2) * machines * variety * hundredths(10, 50)},
          {"setup_time", matrix(variety == 1 ? 1 : 0)},
          {"unit_time", matrix(1)},
          {"learning_rate",
           list_of(operators, [&] { return variety == 1 ? 0.8 : any_of({0.55, 0.7, 0.9, 1}); })},
          {"total_forgetting_time", any_of({0, 0, 0, 15, 300, 3000})}};
}

Json random_preprocess_batch(int most_parts) {
  const int machines = any_whole(1, 3);
  const int steps_in_one_part = static_cast<int>(any_of({1, 1, 2, 3}));
  const int parts = any_size(most_parts + 3 - machines - (steps_in_one_part > 1 ? 2 : 0));
  return {{"model", "preprocess-batch"},
          {"parts", parts},
          {"step", 1.0 / steps_in_one_part},
          {"due_date", any_whole(0, 1) == 0 ? 1e6 : (parts + machines) * any_whole(4, 20)},
          {"setup_time", list_of(machines, [] { return any_whole(0, 30); })},
          {"unit_time", list_of(machines, [] { return any_whole(1, 6); })},
          {"learning_slope", list_of(machines, [] { return any_of({0, 0.2, 0.35, 0.8}); })},
          {"deterioration_rate", any_of({0, 0.01, 0.5})},
          {"preprocess_time", any_of({0, 2, 20})},
          {"preprocess_setup_time", any_of({0, 2})},
          {"processable_time", any_of({10, 25, 100})},
          {"batch_time", any_whole(0, 1) == 0 ? "paper" : "per-part"}};
}

Json random_flexible_flow_shop(double most_lists) {
  const int workers = any_whole(1, 3);
  std::vector<int> machines(any_whole(1, 3));
  for (int& count : machines) count = any_whole(1, 2 + (machines.size() == 1 ? 1 : 0));
  int jobs = 0;
  for (double lists = 1; lists <= most_lists; ++jobs)
    for (std::size_t s = 0; s < machines.size(); ++s)
      lists *= (jobs * machines.size() + s + 1.0) / (s + 1) * machines[s] * workers;
  return flexible_flow_shop_of(std::max(jobs - 1, 1), machines, workers);
}

Json random_wide_flexible_flow_shop() {
  const bool at_the_limits = any_whole(0, 9) == 0;
  std::vector<int> machines(any_whole(1, at_the_limits ? 8 : 3));
  for (int& count : machines) count = any_whole(1, std::min<int>(16 / machines.size(), 4));
  return flexible_flow_shop_of(at_the_limits ? any_size(16) : any_whole(4, 8), machines,
                               any_whole(1, at_the_limits ? 6 : 3));
}

}  // namespace wright::test
