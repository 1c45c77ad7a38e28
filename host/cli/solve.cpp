#include "host/cli/commands.hpp"
#include "host/cli/interrupt.hpp"
#include "host/cli/output.hpp"
#include "host/cli/progress_line.hpp"
#include "host/report/text.hpp"

namespace wright::cli {
namespace {

void require_one(const std::vector<Instance>& instances, const std::string& flag) {
  if (instances.size() > 1)
    throw InputError(flag +
                     " takes one instance, and the file has several; choose one with --instance");
}

struct SolveCommand {
  std::string file;
  std::string start_file;
  ReadOptions reading;
  Options options;
  Output output;

  Result solve_one(const Instance& instance) {
    ProgressLine line(output.quiet);
    options.on_progress = [&](const Progress& progress) { line.show(progress); };
    return solve(instance, options);
  }

  int run() {
    const std::vector<Instance> instances = read_instances(file, reading);
    if (!start_file.empty()) {
      require_one(instances, "--start");
      options.start = read_solution(instances.front(), start_file);
    }
    options.stop = stop_on_interrupt();
    options.on_warning = [this](const std::string& message) { output.warn(message); };
    for (const Instance& instance : instances) {
      const Result result = solve_one(instance);
      const char* spacer = &instance == &instances.front() ? "" : "\n";
      output.append(output.json ? to_json(instance, result) + "\n"
                                : spacer + to_text(instance, result));
      if (options.stop.stop_requested()) return kExitInterrupted;
    }
    return kExitResult;
  }
};

}  // namespace

Action declare_solve(Arguments& arguments) {
  const auto command = std::make_shared<SolveCommand>();
  arguments.positional("FILE", command->file, "The instance; - is standard input");
  arguments.text("--method", "NAME", command->options.method,
                 "auto (default), exhaustive, bnb or a heuristic of the model");
  arguments.searching(command->options);
  arguments.option(
      "--gap", "FRACTION",
      [=](const std::string& text) { command->options.gap = parse_number(text, 0, 1); },
      "Stop once the schedule is proved within this share of the optimum");
  arguments.text("--start", "SOLUTION", command->start_file, "A solution or result to start from");
  arguments.reading(command->reading);
  command->output.declare(arguments);
  arguments.examples(
      "  wright solve data/single-batch/paper.json\n"
      "  wright solve data/single-batch/paper.json --method lagrange\n"
      "  wright solve data/single-batch/paper.json --set parts=32 --set due_date=null \\\n"
      "      --method exhaustive --json -o result.json");
  return [command] { return command->run(); };
}

}  // namespace wright::cli
