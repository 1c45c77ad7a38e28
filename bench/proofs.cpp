// How far branch and bound gets, model by model.
#include <algorithm>

#include "bench/studies.hpp"
#include "host/study/shapes.hpp"

namespace wright::bench {
namespace {

constexpr const char* kRowFormat = "{:<44} {:>9} {:>7} {:>9} {:>9} {:>13} {:>11}\n";

std::vector<Instance> drawn(const char* model, Sizes sizes, int count, Overrides overrides = {}) {
  return generate_instances(
      {.model = model, .sizes = {sizes}, .count = count, .overrides = std::move(overrides)});
}

std::vector<Instance> data_sets(const std::string& model, int count, const Overrides& overrides) {
  std::vector<Instance> instances;
  for (int set = 1; set <= count; ++set)
    instances.push_back(load(fmt::format("{}/set{:02}.json", model, set), overrides));
  return instances;
}

}  // namespace

std::vector<Instance> taillard_instances(const std::vector<int>& numbers,
                                         const Overrides& overrides) {
  std::vector<Instance> instances;
  for (const int number : numbers) {
    GenerateRequest request = taillard_instance(number);
    request.overrides = overrides;
    instances.push_back(generate_instances(request).front());
  }
  return instances;
}

std::vector<int> ten_from(int first) {
  std::vector<int> numbers(10);
  for (int& number : numbers) number = first++;
  return numbers;
}

ProofTable::ProofTable() {
  fmt::print(kRowFormat, "instances", "proved", "limit s", "total s", "longest s", "mean nodes",
             "worst gap %");
}

void ProofTable::add(const std::string& label, const std::vector<Instance>& instances,
                     double time_limit, int threads) {
  int proved = 0;
  double total = 0;
  double longest = 0;
  double nodes = 0;
  double worst_gap = 0;
  for (const Instance& instance : instances) {
    const Result result =
        solve(instance, {.backend = Backend::kCpu, .threads = threads, .time_limit = time_limit});
    proved += result.status == Status::kOptimal || result.status == Status::kInfeasible ? 1 : 0;
    total += result.stats.seconds;
    longest = std::max(longest, result.stats.seconds);
    nodes += static_cast<double>(result.stats.nodes) / static_cast<double>(instances.size());
    worst_gap = std::max(worst_gap, 100 * result.gap.value_or(0));
  }
  fmt::print(kRowFormat, label, fmt::format("{}/{}", proved, instances.size()), time_limit,
             fmt::format("{:.2f}", total), fmt::format("{:.2f}", longest),
             fmt::format("{:.0f}", nodes), fmt::format("{:.3g}", worst_gap));
  static_cast<void>(std::fflush(stdout));
}

void single_batch_sizes() {
  ProofTable table;
  for (const char* parts : {"100", "400", "1000", "2000"})
    table.add(fmt::format("{} parts", parts),
              {load("single-batch/paper.json", {{"parts", parts}, {"due_date", "null"}})}, 60);
  table.add("400 parts, binding due date 109",
            {load("single-batch/paper.json", {{"parts", "400"}, {"due_date", "109"}})}, 60);
}

void two_machines() {
  ProofTable table;
  table.add("12 jobs, whole grid",
            generate_instances(
                {.model = "flow-shop", .sizes = {{.jobs = 12}}, .count = 20, .whole_grid = true}),
            10, 1);
  table.add("20 jobs", drawn("flow-shop", {.jobs = 20}, 100), 10);
  for (const int jobs : {30, 50})
    table.add(fmt::format("{} jobs", jobs), drawn("flow-shop", {.jobs = jobs}, 10), 10);
}

void five_machines() {
  ProofTable table;
  table.add("12 jobs, whole grid",
            generate_instances(
                {.model = "flow-shop", .sizes = {{.jobs = 12, .machines = 5}}, .whole_grid = true}),
            60);
  table.add("12 jobs", drawn("flow-shop", {.jobs = 12, .machines = 5}, 50), 60);
  table.add("15 jobs", drawn("flow-shop", {.jobs = 15, .machines = 5}, 10), 60);
  table.add("20 jobs", drawn("flow-shop", {.jobs = 20, .machines = 5}, 5), 60);
}

void heuristic_times() {
  const std::vector<Instance> instances = drawn("flow-shop", {.jobs = 400}, 10);
  Rows rows = {{"heuristic", "longest s on ten instances of 400 jobs"}};
  for (const char* name : {"johnson", "greedy", "jih", "jsh", "gih", "gsh", "neh"}) {
    double longest = 0;
    for (const Instance& instance : instances)
      longest = std::max(longest, solve(instance, {.method = name}).stats.seconds);
    rows.push_back({name, fmt::format("{:.4f}", longest)});
  }
  print(rows);
}

void single_machine() {
  ProofTable table;
  table.add("100,000 jobs, makespan, by spt",
            drawn("single-machine", {.jobs = 100'000}, 1, {{"objective", "makespan"}}), 10);
  for (const std::string objective :
       {"makespan", "total-completion", "weighted-completion", "max-lateness", "total-tardiness"}) {
    table.add("20 jobs, actual work, " + objective,
              drawn("single-machine", {.jobs = 20}, 10,
                    {{"objective", objective}, {"work_counted", "actual"}}),
              10);
    if (objective != "makespan" && objective != "total-completion")
      table.add("20 jobs, normal work, " + objective,
                drawn("single-machine", {.jobs = 20}, 10, {{"objective", objective}}), 10);
  }
}

void taillard() {
  ProofTable table;
  for (const int first : {1, 11, 21, 31, 41})
    table.add(fmt::format("ta{:03} to ta{:03}", first, first + 9),
              taillard_instances(ten_from(first)), 240);
  table.add("ta011 to ta020 without ta017, one thread",
            taillard_instances({11, 12, 13, 14, 15, 16, 18, 19, 20}), 30, 1);
  table.add("ta001 to ta010, position_exponent -0.322",
            taillard_instances(ten_from(1), {{"position_exponent", "-0.322"}}), 60);
}

void shapes() {
  ProofTable table;
  for (const std::string shape : kShapes) {
    const auto add = [&](const char* effects, Sizes sizes, Overrides overrides) {
      table.add(shape + ", " + effects,
                generate_instances({.model = "flow-shop",
                                    .sizes = {sizes},
                                    .count = 4,
                                    .overrides = std::move(overrides),
                                    .shape = shape}),
                10);
    };
    add("no effects", {.jobs = 20, .machines = shape == "decimal" ? 10 : 5}, {});
    add("position", {.jobs = 15, .machines = 5}, {{"position_exponent", "-0.322"}});
    add("forgetting", {.jobs = 14, .machines = 3},
        {{"position_exponent", "-0.2"},
         {"work_exponent", "1.01"},
         {"experience", "0.1"},
         {"threshold", "0.5"},
         {"forgetting_rate", "0.01"}});
  }
}

void large_shops() {
  Rows rows = {{"instance", "makespan after 10 s", "lower bound"}};
  for (const int number : {51, 81, 101, 111}) {
    const Result result = solve(taillard_instances({number}).front(),
                                {.backend = Backend::kCpu, .threads = 2, .time_limit = 10});
    rows.push_back({fmt::format("ta{:03}", number), fmt::to_string(result.objective.value()),
                    fmt::to_string(result.lower_bound.value())});
  }
  print(rows);
}

void batch_flow_shops() {
  ProofTable table;
  for (const std::string step : {"1", "0.1"}) {
    std::vector<Instance> sets = data_sets("operator-batch", 18, {{"step", step}});
    for (const std::string name : {"01a", "12a", "14a"})
      sets.push_back(load("operator-batch/set" + name + ".json", {{"step", step}}));
    table.add("operator-batch, step " + step, sets, 30);
  }
  table.add("preprocess-batch, step 0.01", data_sets("preprocess-batch", 16, {{"step", "0.01"}}),
            30);
}

void partial_forgetting() {
  ProofTable table;
  for (const std::string time : {"300", "3000"})
    for (int set = 0; const Instance& instance :
                      data_sets("operator-batch", 18, {{"total_forgetting_time", time}}))
      table.add(fmt::format("set {}, total_forgetting_time {}", ++set, time), {instance}, 60);
}

void flexible_flow_shop() {
  ProofTable table;
  table.add("10 jobs", drawn("flexible-flow-shop", {.jobs = 10}, 10), 10);
  table.add("50 jobs, heuristic", drawn("flexible-flow-shop", {.jobs = 50}, 1), 5);
  table.add("12 jobs", drawn("flexible-flow-shop", {.jobs = 12}, 10), 60);
  table.add("16 jobs", drawn("flexible-flow-shop", {.jobs = 16}, 5), 10);
}

}  // namespace wright::bench
