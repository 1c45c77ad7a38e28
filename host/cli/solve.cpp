#include "host/api/read.hpp"
#include "host/cli/commands.hpp"
#include "host/cli/interrupt.hpp"
#include "host/cli/output.hpp"
#include "host/cli/progress_line.hpp"
#include "host/io/files.hpp"
#include "host/io/words.hpp"
#include "host/report/gantt.hpp"
#include "host/report/result_json.hpp"
#include "host/report/result_tables.hpp"
#include "host/report/text.hpp"
#include "host/study/shards.hpp"

namespace wright::cli {
namespace {

Shard parse_shard(const std::string& text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos)
    throw InputError(quote(text) + " is not allowed; give I/K with I from 1 to K, as in 3/8");
  const auto count = static_cast<int>(parse_whole(text.substr(slash + 1), 1, kMostShards));
  return {static_cast<int>(parse_whole(text.substr(0, slash), 1, count)), count};
}

struct SolveCommand {
  std::string file;
  std::string start_file;
  std::string gantt_file;
  std::string checkpoint_file;
  ReadOptions reading;
  Options options;
  Setting setting;
  Sweep sweep;
  bool summary_only = false;
  Output output;

  // Only the leader has the standard input, and perhaps only it has the files.
  std::string read_for_team(const std::string& path) const {
    return naming(display_name(path), [&] {
      return setting.team->from_leader(setting.team->leads() ? read_bytes(path) : "");
    });
  }

  void check_flags(std::size_t instances) const {
    if (instances > 1 &&
        (!start_file.empty() || !gantt_file.empty() || !checkpoint_file.empty() || setting.shard))
      throw InputError(
          "--start, --gantt, --checkpoint and --shard take one instance, and there are several; "
          "choose one with --instance, and use no --sweep");
    if (checkpoint_file == "-") throw InputError("--checkpoint must name a file");
    if (!checkpoint_file.empty() &&
        (checkpoint_file == output.file || checkpoint_file == gantt_file))
      throw InputError("--checkpoint must not name the file of another output");
  }

  Solved solve_one(const Instance& instance) {
    ProgressLine line(output.quiet);
    options.on_progress = [&](const Progress& progress) { line.show(progress); };
    return solve_in(setting, instance, options);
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
        if (summary_only && gantt_file != "-") solved.result.schedule.clear();
        if (writes_table())
          tables.add(Json::parse(to_json(instance, solved.result)));
        else
          write(instance, solved, &instance == &instances.front());
      };
      if (setting.team->leads()) deliver_beside(gantt_file, chart, result);
      for (const std::string& stopped :
           setting.team->all_gather(options.stop.stop_requested() ? "stopped" : ""))
        if (!stopped.empty()) return kExitInterrupted;
      solved.require_no_fault();
    }
    return kExitResult;
  }

  int run() {
    if (setting.shard && (summary_only || output.csv || output.latex))
      throw InputError(
          "a shard writes its whole result as JSON; leave out --summary, --csv and --latex");
    output.choose_format(setting.shard ? std::vector{Format::kJson} : kResultFormats);
    output.quiet |= !setting.team->leads();
    reading.on_warning = options.on_warning = output.warner();
    const std::vector<Instance> instances =
        parse_instances(read_for_team(file), display_name(file), reading, sweep);
    check_flags(instances.size());
    if (!start_file.empty())
      options.start =
          output.take_solution(instances.front(), start_file, read_for_team(start_file));
    options.checkpoint = checkpoint_file;
    options.stop = stop_on_interrupt();
    setting.save_requested = take_save_request;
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
  command->setting.team = &arguments.team();
  arguments.positional("FILE", command->file, "The instance file, or - for standard input");
  arguments.text("--method", "NAME", options.method,
                 "auto (default), exhaustive (score every solution), bnb (branch and bound), or "
                 "the name of a heuristic");
  arguments.searching(options);
  arguments.option(
      "--gap", "FRACTION", [&](const std::string& text) { options.gap = parse_number(text, 0, 1); },
      "Stop once the schedule is proved to be this close to the optimum. 0.01 means 1%");
  arguments.text("--start", "SOLUTION", command->start_file,
                 "Start from the schedule in this file: a solution, a result or a list of jobs");
  arguments.output_file(
      "--checkpoint", command->checkpoint_file,
      "Save the search in this file. Running the same command again resumes the search");
  arguments.option(
      "--checkpoint-every", "SECONDS",
      [&](const std::string& text) { options.checkpoint_every = parse_number(text, 0, 1e9); },
      "The time between two saves (default 60)");
  arguments.option(
      "--shard", "I/K",
      [=](const std::string& text) { command->setting.shard = parse_shard(text); },
      "Split the search into K parts and search part I. wright merge combines the results");
  arguments.svg_file("--gantt", command->gantt_file, "Also draw a Gantt chart, as SVG");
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
      "  wright solve data/flow-shop/shoes.json --method jih --json -o result.json");
  return [command] { return command->run(); };
}

}  // namespace wright::cli
