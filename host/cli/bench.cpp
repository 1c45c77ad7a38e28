#include "host/cli/commands.hpp"
#include "host/cli/interrupt.hpp"
#include "host/cli/output.hpp"
#include "host/cli/progress_line.hpp"
#include "host/report/bench_report.hpp"
#include "host/study/hardware_bench.hpp"

namespace wright::cli {
namespace {

struct BenchCommand {
  BenchRequest request;
  std::vector<std::string> files;
  ReadOptions reading;
  std::string plot_file;
  Output output;

  BenchReport measure() {
    ProgressLine line(output.quiet);
    request.on_progress = [&](const std::string& text) { line.show(text); };
    return compare_back_ends(request);
  }

  int run() {
    const std::string& method = request.options.method;
    if (method != "auto" && method != "exhaustive" && method != "bnb")
      throw InputError("--method must be exhaustive or bnb");
    output.choose_format({Format::kText, Format::kJson});
    reading.on_warning = output.warner();
    for (const std::string& file : files)
      std::ranges::move(read_instances(file, reading), std::back_inserter(request.instances));
    if (!files.empty() && !request.models.empty())
      throw InputError("give files or --model, but not both");
    request.seconds = request.options.time_limit.value_or(request.seconds);
    request.options.stop = stop_on_interrupt();
    const BenchReport report = measure();
    deliver_beside(
        plot_file, [&] { return bench_svg(report); },
        [&] {
          output.append(output.format == Format::kJson ? bench_json(report) : bench_text(report));
        });
    return request.options.stop.stop_requested() ? kExitInterrupted : kExitResult;
  }
};

}  // namespace

Action declare_bench(Arguments& arguments) {
  const auto command = std::make_shared<BenchCommand>();
  arguments.optional_positionals(
      "FILE", command->files,
      "Your own instances to time (default: generated ones of growing size)");
  arguments.repeatable(
      "--model", "NAME", [=](const std::string& name) { command->request.models.push_back(name); },
      "Time only this model (default: all)");
  arguments.text("--method", "NAME", command->request.options.method,
                 "Time only exhaustive or only bnb (default: both)");
  arguments.searching(command->request.options);
  arguments.reading(command->reading);
  arguments.svg_file("--plot", command->plot_file, "Also plot the speeds, as SVG");
  command->output.declare(arguments);
  arguments.examples(
      "  wright bench --plot bench.svg\n"
      "  wright bench --model single-batch --method exhaustive --time-limit 5 --json\n"
      "The time limit applies to each run (default 0.5). A longer limit reaches larger sizes.");
  return [command] { return command->run(); };
}

}  // namespace wright::cli
