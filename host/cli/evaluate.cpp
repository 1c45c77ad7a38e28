#include "host/cli/commands.hpp"
#include "host/cli/output.hpp"
#include "host/io/files.hpp"
#include "host/report/gantt.hpp"
#include "host/report/result_tables.hpp"
#include "host/report/text.hpp"

namespace wright::cli {
namespace {

struct EvaluateCommand {
  std::string file;
  std::string solution_file;
  std::string gantt_file;
  ReadOptions reading;
  Output output;

  int run() {
    if (file == "-" && solution_file == "-")
      throw InputError("only one of FILE and SOLUTION can come from standard input");
    output.choose_format(kResultFormats);
    reading.on_warning = output.warner();
    const Instance instance = read_instance(file, reading);
    const Solution solution = output.take_solution(
        instance, solution_file,
        naming(display_name(solution_file), [&] { return read_bytes(solution_file); }));
    const Evaluation evaluation = evaluate(instance, solution);
    deliver_beside(
        gantt_file,
        [&] { return gantt_chart(instance, evaluation.schedule, verdict_text(evaluation)); },
        [&] {
          output.append(output.format == Format::kText
                            ? to_text(instance, solution, evaluation)
                            : result_file(to_json(instance, evaluation), output.format));
        });
    return kExitResult;
  }
};

}  // namespace

Action declare_evaluate(Arguments& arguments) {
  const auto command = std::make_shared<EvaluateCommand>();
  arguments.positional("FILE", command->file, "The instance file, or - for standard input");
  arguments.positional(
      "SOLUTION", command->solution_file,
      "A file with a solution, a result or a list of jobs, or - for standard input");
  arguments.svg_file("--gantt", command->gantt_file, "Also draw a Gantt chart, as SVG");
  arguments.reading(command->reading);
  command->output.declare(arguments);
  command->output.declare_tables(arguments);
  arguments.examples(
      "  echo '{\"batches\": [4, 1]}' | wright evaluate data/single-batch/paper.json -\n"
      "  wright evaluate data/single-batch/paper.json result.json --set setup_time=2");
  return [command] { return command->run(); };
}

}  // namespace wright::cli
