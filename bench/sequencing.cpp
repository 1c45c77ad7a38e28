// Formulas, objectives and release dates, in the kinds of shop that published studies solve.
#include <fmt/format.h>

#include "bench/studies.hpp"

namespace wright::bench {
namespace {

struct StudyKind {
  const char* name;
  int machines;
  const char* objective;
  const char* formula;
  bool has_releases;
  int jobs;
};

// The exponent and the spread of the release dates go round with the seed.
std::vector<Instance> ten_of(const StudyKind& kind) {
  const int jobs = kind.jobs;
  const std::string_view formula = kind.formula;
  std::vector<Instance> instances;
  for (int seed = 1; seed <= 10; ++seed) {
    const double exponent =
        std::array{-0.152, -0.322, -0.515}[seed % 3] / (formula.find('W') == formula.npos ? 1 : 3);
    GenerateRequest request{
        .model = kind.machines == 1 ? "single-machine" : "flow-shop",
        .sizes = {{.jobs = jobs, .machines = kind.machines == 1 ? 0 : kind.machines}},
        .seed = static_cast<std::uint64_t>(seed),
        .overrides = {{"objective", kind.objective},
                      {"actual_time", kind.formula},
                      {"parameters.a", fmt::to_string(exponent)}},
        .dates = {{.tardiness_factor = 0.65, .due_range = 0.45}}};
    if (kind.has_releases)
      request.dates[0].release_range = std::array{0.1, 0.25, 0.5, 0.75, 1.0}[seed % 5];
    if (Random random(seed); formula.find('b') != formula.npos)
      request.overrides.emplace_back("job_parameters.b", random_list(random, jobs, 0, 270, 1000));
    instances.push_back(generate_instances(request).front());
  }
  return instances;
}

}  // namespace

void sequencing_sizes() {
  const std::vector<StudyKind> kinds = {
      {"makespan, releases, work done", 1, "makespan", "p * (1 + W)^a", true, 36},
      {"makespan, releases, deterioration", 1, "makespan", "(p + b * t) * r^a", true, 34},
      {"weighted completion, releases", 1, "weighted-completion", "p * (1 + W)^a", true, 30},
      {"2 machines, completion, releases", 2, "total-completion", "p * max((1 + W)^a, 0.6)", true,
       28},
      {"2 machines, two criteria", 2, R"({"total-completion": 0.5, "makespan": 0.5})", "p * r^a",
       false, 40},
      {"5 machines, makespan", 5, "makespan", "p * r^a", false, 26},
      {"5 machines, completion", 5, "total-completion", "p * r^a", false, 24},
      {"5 machines, tardiness", 5, "total-tardiness", "p * r^a", false, 20}};
  ProofTable table;
  for (const StudyKind& kind : kinds)
    table.add(fmt::format("{}, {} jobs", kind.name, kind.jobs), ten_of(kind), 60);
}

void sequencing() {
  ProofTable table;
  table.add("ta001 to ta010, total completion",
            taillard_instances(ten_from(1), {{"objective", "total-completion"}}), 60);
  std::vector<DateShares> pairs;
  for (int factor = 1; factor <= 5; ++factor)
    for (int range = 1; range <= 5; ++range)
      pairs.push_back({.tardiness_factor = factor / 5.0, .due_range = range / 5.0});
  for (const auto& [objective, jobs] :
       {std::pair{"total-tardiness", 100}, {"total-tardiness", 300}, {"weighted-tardiness", 50}})
    table.add(fmt::format("{}, {} jobs, 25 pairs", objective, jobs),
              generate_instances({.model = "single-machine",
                                  .sizes = {{.jobs = jobs}},
                                  .overrides = {{"actual_time", "p"}, {"objective", objective}},
                                  .dates = pairs}),
              10);
  for (const auto& learning :
       Overrides{{"position_exponent", "-0.322"}, {"actual_time", "p * r^-0.322"}})
    table.add("ta001 to ta010, " + learning.first, taillard_instances(ten_from(1), {learning}), 60);
}

}  // namespace wright::bench
