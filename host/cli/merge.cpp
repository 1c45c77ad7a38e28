#include "host/cli/commands.hpp"
#include "host/cli/output.hpp"
#include "host/io/files.hpp"
#include "host/report/result_tables.hpp"
#include "host/study/shards.hpp"

namespace wright::cli {
namespace {

struct MergeCommand {
  std::vector<std::string> files;
  Output output;

  int run() {
    output.choose_format(kResultFormats);
    ShardMerge merge;
    for (const std::string& file : files)
      naming(display_name(file), [&] { read_shards(read_bytes(file), merge); });
    if (!merge.shortfall().empty()) output.warn("no proof: " + merge.shortfall());
    output.append(output.format == Format::kText ? merged_text(merge)
                                                 : result_file(merged_json(merge), output.format));
    return kExitResult;
  }
};

}  // namespace

Action declare_merge(Arguments& arguments) {
  const auto command = std::make_shared<MergeCommand>();
  arguments.positionals("RESULT", command->files,
                        "The files that solve --shard wrote, or - for standard input");
  command->output.declare(arguments);
  command->output.declare_tables(arguments);
  arguments.examples(
      "  wright solve data/flexible-flow-shop/paper.json --shard 1/2 -o part1.json\n"
      "  wright solve data/flexible-flow-shop/paper.json --shard 2/2 -o part2.json\n"
      "  wright merge part1.json part2.json");
  return [command] { return command->run(); };
}

}  // namespace wright::cli
