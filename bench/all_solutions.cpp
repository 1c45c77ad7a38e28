// Lists, landscapes and fronts.
#include "bench/studies.hpp"
#include "host/report/names.hpp"

namespace wright::bench {
namespace {

const Options kTwoThreads = {.backend = Backend::kCpu, .threads = 2};

Instance twelve_jobs(bool is_classical) {
  return generate_instances({.model = "flow-shop",
                             .sizes = {{.jobs = 12, .machines = 5}},
                             .taillard = is_classical})
      .front();
}

Instance compositions_of(int parts, const std::string& due_date = "null") {
  return load("single-batch/paper.json",
              {{"parts", std::to_string(parts)}, {"due_date", due_date}});
}

std::string hundredths(double value) { return fmt::format("{:.2f}", value); }

}  // namespace

void landscapes() {
  Options exhaustive = kTwoThreads;
  exhaustive.method = "exhaustive";
  Rows rows = {{"instance", "solutions", "solve s", "landscape s", "ratio"}};
  for (const auto& [label, shop] : {std::pair{"32 parts", compositions_of(32)},
                                    {"32 parts, due at 25", compositions_of(32, "25")},
                                    {"12 x 5, classical", twelve_jobs(true)},
                                    {"12 x 5, forgetting", twelve_jobs(false)}}) {
    const Instance& instance = shop;
    Result best;
    Landscape all;
    const double solving = least_seconds(2, [&] { best = solve(instance, exhaustive); });
    const double surveying = least_seconds(2, [&] { all = landscape(instance, {}, kTwoThreads); });
    require_agreement(best.objective.value(), all.best.value());
    rows.push_back({label, std::to_string(all.total), hundredths(solving), hundredths(surveying),
                    hundredths(surveying / solving)});
  }
  print(rows);
}

void lists() {
  Rows rows = {{"instance", "asked", "status", "count", "last listed", "s"}};
  const auto add = [&](const Instance& instance, const std::string& label, std::uint64_t best) {
    Options options = kTwoThreads;
    options.time_limit = 60;
    options.best = best;
    options.all_optima = best == 0;
    const Result result = solve(instance, options);
    rows.push_back({label, best > 0 ? fmt::format("best {}", best) : "all optima",
                    name_of(result.status), result.count,
                    result.solutions.empty() ? "-" : hundredths(result.solutions.back().objective),
                    hundredths(result.stats.seconds)});
  };
  add(compositions_of(400), "400 parts", 100);
  for (int number = 1; number <= 20; ++number)
    add(taillard_instances({number}).front(), fmt::format("ta{:03}", number), 100);
  for (int number = 11; number <= 20; ++number)
    add(taillard_instances({number}).front(), fmt::format("ta{:03}", number), 0);
  print(rows);
}

void fronts() {
  constexpr const char* kFrontRow = "{:<20} {:>8} {:>6} {:>12} {:>8}\n";
  fmt::print(kFrontRow, "instance", "status", "points", "nodes", "s");
  const auto add = [&](const Instance& instance, const std::string& label) {
    Options options = kTwoThreads;
    options.time_limit = 60;
    const Front found = front(instance, "makespan", "total-completion", options);
    fmt::print(kFrontRow, label, name_of(found.status), found.points.size(), found.stats.nodes,
               hundredths(found.stats.seconds));
    static_cast<void>(std::fflush(stdout));
  };
  add(twelve_jobs(true), "12 x 5, classical");
  add(twelve_jobs(false), "12 x 5, forgetting");
  for (const int number : ten_from(1))
    add(taillard_instances({number}).front(), fmt::format("ta{:03}", number));
}

}  // namespace wright::bench
