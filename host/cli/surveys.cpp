// The commands landscape and front.
#include "host/api/survey.hpp"
#include "host/cli/commands.hpp"
#include "host/cli/search_command.hpp"
#include "host/io/words.hpp"
#include "host/report/survey_report.hpp"
#include "host/study/shards.hpp"

namespace wright::cli {
namespace {

struct SurveyCommand : SearchCommand {
  void declare_rest(Arguments& arguments, const char* plot_help) {
    arguments.svg_file("--plot", chart_file, plot_help);
    arguments.searching(options);
    declare_long_runs(arguments);
    arguments.reading(reading);
    arguments.sweep(sweep);
    output.declare(arguments);
    output.declare_tables(arguments);
  }

  int answer_all(const std::vector<Instance>& instances,
                 const std::function<Solved(const Instance&)>& answer) {
    // A table is written once, when it has all its rows.
    const bool writes_table = output.format != Format::kText && output.format != Format::kJson;
    std::vector<Json> held;
    const auto write_table = [&] {
      if (!held.empty()) output.append(survey_file(std::exchange(held, {}), output.format));
    };
    try {
      for (const Instance& instance : instances) {
        const Solved solved = with_progress([&] { return answer(instance); });
        const Json document = survey_json(instance, solved);
        const auto write = [&] {
          if (solved.shard) return output.append(shard_json(instance, solved) + "\n");
          if (writes_table) return held.push_back(document);
          const bool follows_text =
              output.format == Format::kText && &instance != &instances.front();
          output.append((follows_text ? "\n" : "") + survey_file({document}, output.format));
        };
        if (setting.team->leads())
          deliver_beside(chart_file, [&] { return survey_plot(document); }, write);
        if (is_interrupted()) {
          write_table();
          return kExitInterrupted;
        }
        solved.require_no_fault();
      }
    } catch (...) {
      write_table();  // the instances before the fault
      throw;
    }
    write_table();
    return kExitResult;
  }
};

struct LandscapeCommand : SurveyCommand {
  std::vector<std::string> ranked;
  LandscapeOptions wanted;

  double value_to_rank(const Instance& instance, const std::string& text) {
    if (const std::optional<double> value = parse_decimal(text)) return *value;
    const Evaluation evaluation =
        evaluate(instance, output.take_solution(instance, text, read_for_team(text)));
    if (!evaluation.feasible)
      throw InputError(text + ": it has no rank, because it is infeasible: " + evaluation.reason);
    return evaluation.objective;
  }

  int run() {
    return answer_all(begin("--plot", false), [&](const Instance& instance) {
      LandscapeOptions own = wanted;
      for (const std::string& text : ranked) own.ranks.push_back(value_to_rank(instance, text));
      if (own.heuristics == std::vector<std::string>{"all"} ||
          (own.heuristics.empty() && !chart_file.empty()))
        own.heuristics = instance.heuristics();
      std::erase(own.heuristics, "none");
      return landscape_in(setting, instance, own, options);
    });
  }
};

struct FrontCommand : SurveyCommand {
  std::vector<std::string> objectives;

  int run() {
    if (objectives.empty())
      throw InputError("--objectives is required, as in --objectives makespan,total-completion");
    // The instance's own objective plays no part, so it leaves no field without effect.
    reading.on_warning = [&](const std::string& message) {
      if (message.find("has no effect: the objective is") == std::string::npos)
        output.warn(message);
    };
    return answer_all(begin("--plot", false), [&](const Instance& instance) {
      return front_in(setting, instance, objectives, options);
    });
  }
};

Arguments::Take appending_names(std::vector<std::string>& names) {
  return [&names](const std::string& list) {
    for (const std::string_view name : split(list, ", ")) names.emplace_back(name);
  };
}

}  // namespace

Action declare_landscape(Arguments& arguments) {
  const auto command = std::make_shared<LandscapeCommand>();
  command->declare_file(arguments);
  arguments.several(
      "--rank", "VALUE|FILE", [=](const std::string& text) { command->ranked.push_back(text); },
      "Count the solutions that are better than this value, or than the solution in this file");
  arguments.repeatable(
      "--heuristic", "NAME,...", appending_names(command->wanted.heuristics),
      "Run these heuristics and rank them too: names, all or none (default: all with --plot)");
  arguments.option(
      "--bins", "N",
      [=](const std::string& text) {
        command->wanted.bins = static_cast<int>(parse_whole(text, 1, kMostBins));
      },
      "The number of bins (default: one for each whole value, or else 50)");
  arguments.text("--method", "NAME", command->options.method,
                 "auto or exhaustive, which are the same here");
  command->declare_rest(arguments, "Also draw the histogram with the ranked values marked, as SVG");
  arguments.examples(
      "  wright landscape data/single-batch/paper.json --rank 12\n"
      "  wright landscape data/flow-shop/shoes.json --plot landscape.svg");
  return [command] { return command->run(); };
}

Action declare_front(Arguments& arguments) {
  const auto command = std::make_shared<FrontCommand>();
  command->declare_file(arguments);
  arguments.option("--objectives", "A,B", appending_names(command->objectives),
                   "The two objectives, such as makespan,total-tardiness");
  arguments.text("--method", "NAME", command->options.method,
                 "auto (default), exhaustive (score every order) or bnb (branch and bound)");
  command->declare_rest(arguments, "Also draw the front, as SVG");
  arguments.examples(
      "  wright front data/flow-shop/shoes.json --objectives makespan,total-completion --plot "
      "front.svg");
  return [command] { return command->run(); };
}

}  // namespace wright::cli
