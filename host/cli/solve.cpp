#include <fmt/core.h>

#include "host/api/survey.hpp"
#include "host/cli/commands.hpp"
#include "host/cli/search_command.hpp"
#include "host/io/words.hpp"
#include "host/report/gantt.hpp"
#include "host/report/result_json.hpp"
#include "host/report/result_tables.hpp"
#include "host/report/text.hpp"
#include "host/study/shards.hpp"

namespace wright::cli {
namespace {

// "2%" or "0.02".
double parse_margin(const std::string& text) {
  constexpr double kLargest = 1e9;
  if (text.ends_with('%'))
    return parse_number(std::string(trim(text.substr(0, text.size() - 1))), 0, kLargest) / 100;
  const double share = parse_number(text, 0, kLargest);
  if (share >= 1)
    throw InputError(
        quote(text) +
        " is not clear; give a percentage, as in 2%, or a fraction below 1, as in 0.02");
  return share;
}

struct SolveCommand : SearchCommand {
  std::string start_file;
  bool summary_only = false;
  bool limits_list = false;

  Solved solve_one(const Instance& instance) {
    return with_progress([&] { return solve_in(setting, instance, options); });
  }

  // A table is written once, when it has all its rows.
  bool writes_table() const {
    return output.format != Format::kJson && (summary_only || output.format != Format::kText);
  }

  void write(const Instance& instance, const Solved& solved, bool is_first) {
    const bool is_json = output.format == Format::kJson;
    if (solved.shard) return output.append(shard_json(instance, solved) + "\n");
    output.append([&](const Sink& sink) {
      if (!is_json && !is_first) sink("\n");
      if (is_json)
        write_json(instance, solved.result, sink);
      else
        write_text(instance, solved.result, sink);
      if (is_json) sink("\n");
    });
  }

  int solve_all(const std::vector<Instance>& instances, ResultTables& tables) {
    for (const Instance& instance : instances) {
      Solved solved = solve_one(instance);
      const auto chart = [&] {
        return gantt_chart(instance, solved.result.schedule, verdict_text(solved.result));
      };
      const auto result = [&] {
        if (summary_only && chart_file != "-") solved.result.schedule.clear();
        if (writes_table())
          tables.add(Json::parse(to_json(instance, solved.result)), solved.result.count);
        else
          write(instance, solved, &instance == &instances.front());
      };
      if (setting.team->leads()) deliver_beside(chart_file, chart, result);
      if (is_interrupted()) return kExitInterrupted;
      solved.require_no_fault();
    }
    return kExitResult;
  }

  int run() {
    if (setting.shard && summary_only)
      throw InputError("a shard writes its whole result as JSON; leave out --summary");
    if (limits_list && !asks_for_list(options))
      throw InputError("--max-solutions needs --best, --all-optima or --within");
    const std::vector<Instance> instances = begin("--start, --gantt", !start_file.empty());
    if (!start_file.empty())
      options.start =
          output.take_solution(instances.front(), start_file, read_for_team(start_file));
    if (options.best > options.max_solutions && !limits_list)
      output.warn(fmt::format("the list is cut at {} solutions; --max-solutions allows more",
                              options.max_solutions));
    ResultTables tables(summary_only);
    const auto write_tables = [&] {
      if (!tables.empty()) output.append(tables.file(output.format));
    };
    int exit_code = kExitResult;
    try {
      exit_code = solve_all(instances, tables);
    } catch (...) {
      write_tables();  // the instances before the fault
      throw;
    }
    write_tables();
    return exit_code;
  }
};

}  // namespace

Action declare_solve(Arguments& arguments) {
  const auto command = std::make_shared<SolveCommand>();
  Options& options = command->options;
  command->declare_file(arguments);
  arguments.text("--method", "NAME", options.method,
                 "auto (default), exhaustive (score every solution), bnb (branch and bound), or "
                 "the name of a heuristic");
  arguments.searching(options);
  arguments.option(
      "--gap", "FRACTION", [&](const std::string& text) { options.gap = parse_number(text, 0, 1); },
      "Stop once the schedule is proved to be this close to the optimum. 0.01 means 1%");
  arguments.text("--start", "SOLUTION", command->start_file,
                 "Start from the schedule in this file: a solution, a result or a list of jobs");
  arguments.option(
      "--best", "K",
      [&](const std::string& text) { options.best = parse_whole(text, 1, kMostListed); },
      "List the K best solutions");
  arguments.flag("--all-optima", options.all_optima, "List and count the optimal solutions");
  arguments.option(
      "--within", "X%", [&](const std::string& text) { options.within = parse_margin(text); },
      "List and count the solutions that are at most this far above the optimum");
  arguments.option(
      "--max-solutions", "N",
      [=](const std::string& text) {
        command->options.max_solutions = parse_whole(text, 0, kMostListed);
        command->limits_list = true;
      },
      "Cut the list after N solutions (default 1000). The count is not cut");
  command->declare_long_runs(arguments);
  arguments.svg_file("--gantt", command->chart_file, "Also draw a Gantt chart, as SVG");
  arguments.reading(command->reading);
  arguments.sweep(command->sweep);
  arguments.flag("--summary", command->summary_only,
                 "Show one line for each instance, and no schedules");
  command->output.declare(arguments);
  command->output.declare_tables(arguments);
  arguments.examples(
      "  wright solve data/single-batch/paper.json\n"
      "  wright solve data/single-batch/paper.json --set parts=400 --set due_date=null\n"
      "  wright solve data/flow-shop/shoes.csv --set position_exponent=-0.322 --gantt shoes.svg\n"
      "  wright solve data/flow-shop/shoes.json --best 5\n"
      "  wright solve data/flow-shop/shoes.json --method jih --json -o result.json");
  return [command] { return command->run(); };
}

}  // namespace wright::cli
