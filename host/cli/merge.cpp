#include "host/cli/commands.hpp"
#include "host/cli/output.hpp"
#include "host/io/files.hpp"
#include "host/report/result_tables.hpp"
#include "host/report/survey_report.hpp"
#include "host/study/shards.hpp"

namespace wright::cli {
namespace {

struct MergeCommand {
  std::vector<std::string> files;
  std::string plot_file;
  Output output;

  int run() {
    output.choose_format(kResultFormats);
    ShardMerge merge;
    for (const std::string& file : files)
      naming(display_name(file), [&] { read_shards(read_bytes(file), merge); });
    if (!merge.shortfall().empty()) output.warn("no proof: " + merge.shortfall());
    if (lacks_schedule(merge)) {
      const Json document = Json::parse(merged_json(merge));
      deliver_beside(
          plot_file, [&] { return survey_plot(document); },
          [&] { output.append(survey_file({document}, output.format)); });
      return kExitResult;
    }
    if (!plot_file.empty()) throw InputError("--plot takes the shards of a landscape or a front");
    output.append(output.format == Format::kText
                      ? merged_text(merge)
                      : result_file(merged_json(merge), output.format, merge.result().count));
    return kExitResult;
  }
};

}  // namespace

Action declare_merge(Arguments& arguments) {
  const auto command = std::make_shared<MergeCommand>();
  arguments.positionals("RESULT", command->files,
                        "The files that --shard wrote, or - for standard input");
  arguments.svg_file("--plot", command->plot_file, "Also draw a landscape or a front, as SVG");
  command->output.declare(arguments);
  command->output.declare_tables(arguments);
  arguments.examples(
      "  wright solve data/flexible-flow-shop/paper.json --shard 1/2 -o part1.json\n"
      "  wright solve data/flexible-flow-shop/paper.json --shard 2/2 -o part2.json\n"
      "  wright merge part1.json part2.json");
  return [command] { return command->run(); };
}

}  // namespace wright::cli
